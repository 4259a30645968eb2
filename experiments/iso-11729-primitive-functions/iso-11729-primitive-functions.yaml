# yaml-language-server: $schema=../../docs/spec.schema.json
name: iso-11729-primitive-functions
description: Exactness and cost of three floating-point primitives, from GNAT's attributes, from bits and from logarithms.
citation: ISO/IEC 11729, "Generic package of primitive functions for Ada", 1994
matrix:
  primitive: [exponent, fraction, successor]
variants:
  GNAT's attributes:
    use: program
    with: &program
      sources: [primitives.adb, ../common/ada/timing.ads]
      flags: [-O2, -gnatp, -gnatwa, -gnatwe]
      args: [attributes, $primitive]
      output: { time: { type: distribution, unit: ns }, wrong: { type: integer }, inputs: { type: integer } }
  bits: { use: program, with: { <<: *program, args: [bits, $primitive] } }
  logarithms: { use: program, with: { <<: *program, args: [logarithms, $primitive] } }

figures:
  time:
    caption: Medians, with 95% intervals.
    plot: points
    from: observations
    x: primitive
    y: value
    statistic: median
    log: y
    titles: { value: Time per call (ns) }
tables:
  wrong:
    caption: Wrong results, among the powers of two, their neighbours and random doubles.
    sql: select primitive, variant, max(wrong) as wrong, max(inputs) as inputs from trials group by all

claims:
  results-are-exact:
    statement: The primitives are exact. The value counts the wrong results of GNAT's attributes and of the versions on bits.
    source: ISO/IEC 11729:1994, Clause 1
    basis: exact
    sql: select sum(wrong) from trials where variant <> 'logarithms'
    expect: { equals: 0 }
  logarithms-are-not:
    statement: The obvious portable bodies, on logarithms and powers, get each primitive wrong somewhere.
    sql: select min(wrong) from trials where variant = 'logarithms'
    expect: { min: 1 }
  bits-are-quicker:
    statement: The versions on bits take less time than those on logarithms. The value is the ratio.
    sql: |
      select unnest(median_interval(bits.value / logs.value)) from observations bits join observations logs using (primitive, sample, position)
      where bits.variant = 'bits' and logs.variant = 'logarithms'
    expect: { max: 1 }

scales:
  quick: {}
  paper: { samples: 10 } # The standard has no measurements, so the size is ours.
