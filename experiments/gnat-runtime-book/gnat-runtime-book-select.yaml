# yaml-language-server: $schema=../../docs/spec.schema.json
name: gnat-runtime-book-select
description: GNAT's instructions per select against its alternatives, and per queue operation against the queue's length.
citation: Miranda, "A Detailed Description of the GNU Ada Run Time", 2002
matrix:
  operation: [select, queue]
  size: [2, 8, 32] # The program has a select statement for each of these.
  rounds: [200000]
variants:
  FIFO:
    use: program
    with: &program
      sources: [tasking_costs.adb]
      flags: [-O2, -gnatwa, -gnatwe, -bargs, -static, -largs, -static]
      args: [$operation, $size, $rounds]
      timeout: 120
    metrics: [instructions]
  Priority:
    { use: program, with: { <<: *program, sources: [tasking_costs.adb, priority.adc] }, metrics: [instructions] }

views:
  costs: select operation, size, variant, instructions / rounds as cost from trials
  growth: select operation, variant, arg_max(cost, size) / arg_min(cost, size) as growth from costs group by all

figures:
  costs:
    caption: Instructions for a select that finds no caller, and for accepting and requeuing the first of the queued calls.
    plot: scaling
    from: costs
    x: size
    y: cost
    facet: operation
    titles: { size: Alternatives or queued calls, cost: Instructions, operation: Operation, variant: Queuing policy }

claims:
  select-grows:
    statement: A select costs more with more alternatives. The value is the cost of 32 over that of 2.
    source: Miranda 2002, Section 3.2.7
    basis: analogue
    sql: select growth from growth where variant = 'FIFO' and operation = 'select'
    expect: { min: 1.05 }
    noise: none
    tools: { gnatmake: "12.2" }
    cause: version
  queue-is-constant:
    statement: Insertion and deletion cost the same with 32 queued calls as with 2, within 5%.
    source: Miranda 2002, Section 3.2.4
    basis: analogue
    sql: select growth from growth where variant = 'FIFO' and operation = 'queue'
    expect: { equals: 1, within: 0.05 }
    noise: none
    tools: { gnatmake: "12.2" }
    cause: version
  priority-queue-is-constant:
    statement: So they do under priority queuing.
    basis: own
    sql: select growth from growth where variant = 'Priority' and operation = 'queue'
    expect: { equals: 1, within: 0.05 }
    verdict: differs
    reason: An insertion walks past every queued call of the same or a higher priority.
    noise: none
    tools: { gnatmake: "12.2" }

scales:
  quick: # Priority queuing needs a build of its own.
    matrix: { size: [2, 32], rounds: [20000] }
    variants: { Priority: null }
    claims: { priority-queue-is-constant: null }
  paper: {}
