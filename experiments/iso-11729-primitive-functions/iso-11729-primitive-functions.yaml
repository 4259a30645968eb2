# yaml-language-server: $schema=../../docs/spec.schema.json
name: iso-11729-primitive-functions
description: Exactness, exceptions and cost of the 15 floating-point primitives, from GNAT's attributes, from bits and from plain arithmetic.
citation: ISO/IEC 11729, "Generic package of primitive functions for Ada", 1994
matrix:
  primitive:
    [
      exponent,
      fraction,
      decompose,
      compose,
      scale,
      floor,
      ceiling,
      round,
      truncate,
      remainder,
      adjacent,
      successor,
      predecessor,
      copy_sign,
      leading_part,
    ]
variants:
  GNAT's attributes:
    use: program
    with: &program
      sources: [primitives.adb, ../common/ada/timing.ads]
      flags: [-O2, -gnatwa, -gnatwe]
      args: [attributes, $primitive]
      output:
        time: { type: distribution, unit: ns }
        inputs: &count { type: integer }
        wrong: *count
        errors_due: *count
        errors_missed: *count
        underflows: *count
        underflows_raised: *count
  bits: { use: program, with: { <<: *program, args: [bits, $primitive] } }
  arithmetic: { use: program, with: { <<: *program, args: [arithmetic, $primitive] } }

views:
  gnat: from trials where variant = 'GNAT''s attributes'

figures:
  time:
    caption: The time of a call on ordinary numbers. Medians, with 95% intervals.
    plot: points
    from: observations
    x: primitive
    y: value
    statistic: median
    log: y
    titles: { value: Time per call (ns) }
tables:
  wrong:
    caption: Wrong results among the inputs that have an exact one, and exceptions that were not raised among those that were due.
    sql: |
      select primitive, variant, max(wrong) as wrong, max(inputs) as inputs, max(errors_missed) as errors_missed, max(errors_due) as errors_due
      from trials group by all order by all

# The standard sets requirements. GNAT's attributes, which took the package's place in Ada 95, are held to them.
claims:
  results-are-exact:
    statement: Each of the 15 primitives gives the exact result wherever that is a machine number. The value counts GNAT's wrong results.
    source: ISO/IEC 11729:1994, Clauses 5 and 9
    <<: &of-gnat { basis: exact, cause: stand-in, noise: none, tools: { gnatmake: "12.2" } }
    sql: select sum(wrong) from gnat
    expect: { equals: 0 }
  zero-divisor-raises:
    statement: REMAINDER raises Constraint_Error when its second argument is zero. The value is the share of such calls in which GNAT does.
    source: ISO/IEC 11729:1994, Clause 8
    <<: *of-gnat
    sql: select 1 - sum(errors_missed) / sum(errors_due) from gnat where primitive = 'remainder'
    expect: { equals: 1 }
  last-neighbour-raises:
    statement: SUCCESSOR and PREDECESSOR raise Constraint_Error at the ends of the range. The value is the share of such calls in which GNAT does.
    source: ISO/IEC 11729:1994, Clause 8
    <<: *of-gnat
    sql: select 1 - sum(errors_missed) / sum(errors_due) from gnat where primitive in ('successor', 'predecessor')
    expect: { equals: 1 }
  overflow-raises:
    statement: SCALE and COMPOSE raise Constraint_Error when the result overflows. The value is the share of such calls in which GNAT does.
    source: ISO/IEC 11729:1994, Clause 8
    <<: *of-gnat
    sql: select 1 - sum(errors_missed) / sum(errors_due) from gnat where primitive in ('scale', 'compose')
    expect: { equals: 1 }
    verdict: differs
    cause: version
    reason: For the attributes, Ada 95 (A.5.3) made this exception optional, and GNAT returns an infinity.
  underflow-does-not-raise:
    statement: A result of SCALE or COMPOSE that is too small to be exact raises nothing. The value is the share of such calls in which GNAT raises.
    source: ISO/IEC 11729:1994, Clause 8
    <<: *of-gnat
    sql: select sum(underflows_raised) / sum(underflows) from gnat where primitive in ('scale', 'compose')
    expect: { equals: 0 }
  bits-conform:
    statement: Our bodies on bits are exact, and raise just where the standard says. The value counts their faults.
    basis: own
    noise: none
    sql: select sum(wrong + errors_missed + underflows_raised) from trials where variant = 'bits'
    expect: { equals: 0 }
  arithmetic-does-not:
    statement: Each of our obvious portable bodies gives a wrong result or misses an exception. The value is the least count of faults.
    basis: own
    noise: none
    sql: select min(wrong + errors_missed) from trials where variant = 'arithmetic'
    expect: { min: 1 }
  bits-are-quicker:
    statement: Taking a number apart by its bits takes less time than by a logarithm. The value is the ratio.
    basis: own
    sql: |
      select unnest(median_interval(bits.value / logs.value)) from observations bits join observations logs using (primitive, sample, position)
      where bits.variant = 'bits' and logs.variant = 'arithmetic' and primitive in ('exponent', 'fraction', 'decompose')
    expect: { max: 1 }

scales:
  quick: {}
  paper: { samples: 10 } # The standard has no measurements, so the size is ours.
