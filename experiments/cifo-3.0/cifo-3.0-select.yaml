# yaml-language-server: $schema=../../docs/spec.schema.json
name: cifo-3.0-select
description: How many lesser calls a select under GNAT serves before an urgent one that waits at another alternative.
citation: Ada Runtime Environment Working Group, "Catalogue of Interface Features and Options for the Ada Runtime Environment", 1991
matrix:
  callers: [1, 4, 16]
  urgent_at: [first, last]
variants:
  No discipline:
    use: program
    with: &program
      sources: [open_alternatives.adb, fifo.adc]
      flags: [-O0, -gnatwa, -gnatwe]
      args: [$callers, $urgent_at]
      timeout: 20
      output: { served_before: { type: integer } }
  Priority: { use: program, with: { <<: *program, sources: [open_alternatives.adb, priority.adc] } }

tables:
  served-before:
    caption: Lesser calls served before the urgent one. All are queued before the select starts.
    sql: |
      pivot (select urgent_at as "urgent alternative", callers, variant, served_before from trials)
      on variant using first(served_before) order by all

claims:
  priority-select:
    statement: With no priority discipline among open alternatives, an urgent call can wait for every lesser one, however many.
    source: ARTEWG 1991, Priority Inheritance Discipline
    basis: analogue
    sql: select bool_and(served_before = callers) from trials where variant = 'No discipline' and urgent_at = 'last'
    expect: { equals: true }
    cause: stand-in
    noise: none
    tools: { gnatmake: "12.2" }
  priority-ends-the-wait:
    statement: With one, it waits for none of them.
    source: ARTEWG 1991, Priority Inheritance Discipline
    basis: analogue
    sql: select max(served_before) from trials where variant = 'Priority'
    expect: { equals: 0 }
    cause: stand-in
    noise: none
    tools: { gnatmake: "12.2" }

scales: # The counts are exact, so one size serves.
  quick: {}
  paper: {}
