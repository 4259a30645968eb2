# yaml-language-server: $schema=../../docs/spec.schema.json
name: ada2005-rationale-exceptions-generics
description: What each way of rounding to an index costs a table-driven function, under GNAT.
citation: 'Barnes, "Rationale for Ada 2005: 5 Exceptions, generics etc", 2005'
matrix:
  degree: [0, 3, 7]
variants:
  Machine_Rounding:
    use: program
    with: &program
      sources: [rounding.adb, ../common/ada/timing.ads]
      flags: [-O2, -gnatp, -gnatwa, -gnatwe]
      args: [machine, $degree]
      output:
        { time: { type: distribution, unit: ns }, not_nearest: { type: integer }, ties_toward_zero: { type: integer } }
  conversion: { use: program, with: { <<: *program, args: [conversion, $degree] } }
  Rounding: { use: program, with: { <<: *program, args: [away, $degree] } }
  Unbiased_Rounding: { use: program, with: { <<: *program, args: [unbiased, $degree] } }

views:
  slowdowns: |
    select degree, other.variant, other.value / machine.value as slowdown
    from observations other join observations machine using (degree, sample, position)
    where other.variant <> 'Machine_Rounding' and machine.variant = 'Machine_Rounding'

figures:
  slowdown:
    caption: Time over that with Machine_Rounding. Medians, with 95% intervals. The rationale's figure is of a Pentium.
    plot: points
    from: slowdowns
    x: degree
    y: slowdown
    statistic: median
    titles: { degree: Degree, slowdown: Time over that with Machine_Rounding }
    published: { source: Section 3, values: [{ value: 1.2 }] }
  time:
    caption: Time for one evaluation, with arguments of both signs. Medians, with 95% intervals.
    plot: points
    from: observations
    x: degree
    y: value
    statistic: median
    titles: { degree: Degree of the polynomial, value: Time per evaluation (ns) }

claims:
  exact-rounding-costs-a-fifth:
    statement: >-
      With the rounding that Ada 95 requires, a table-driven function is perhaps 20% slower. The value is the time with a plain
      conversion over that with Machine_Rounding, at degree 3; anything from 10% counts.
    source: Barnes 2005, Section 3
    basis: analogue
    sql: select unnest(median_interval(slowdown)) from slowdowns where variant = 'conversion' and degree = 3
    expect: { min: 1.1 }
    cause: stand-in
  all-round-to-nearest:
    statement: The modes differ only on ties. The value counts the results that are not a nearest integer.
    source: Barnes 2005, Section 3
    basis: exact
    sql: select sum(not_nearest) from trials
    expect: { equals: 0 }
    noise: none
    tools: { gnatmake: "12.2" }
    cause: stand-in
  ties:
    statement: Of 128 ties, conversion and Rounding take none toward zero, and Unbiased_Rounding half.
    source: Barnes 2005, Section 3
    basis: exact
    sql: select bool_and(ties_toward_zero = if(variant = 'Unbiased_Rounding', 64, 0)) from trials where variant <> 'Machine_Rounding'
    expect: { equals: true }
    noise: none
    tools: { gnatmake: "12.2" }
    cause: stand-in

scales:
  quick: {}
  paper: { samples: 10 } # The paper has no measurements, so the size is ours.
