# yaml-language-server: $schema=../../docs/spec.schema.json
name: ravenscar-edf-locking
description: Fig. 8 on the simulator, the protected calls that a lone task completes under IPCP and under DFP.
citation: 'Carletto and Vardanega, "Ravenscar-EDF: Comparative Benchmarking of an EDF Variant of a Ravenscar Runtime", 2017'
matrix:
  length: [20000, 50000, 100000, 200000, 500000, 1000000, 2000000, 5000000, 10000000]
generator: # Times are CPU cycles. The task is always behind, so it calls back to back for the emulator's 2^32 cycles.
  use: inline
  with:
    horizon: 4294967296
    tasks: [{ period: $length, deadline: 4294967296, body: [{ resource: object, length: $length }] }]
variants: # The cost of a call is an input, from the first author's task-set engine. Nothing here measures it.
  IPCP: { use: simulator, with: { policy: fp, protocol: ipcp, lock: 405317 } }
  DFP: { use: simulator, with: { policy: edf, protocol: dfp, lock: 492894 } }

views:
  leads: |
    select length, max(completed) filter (variant = 'IPCP') - max(completed) filter (variant = 'DFP') as lead from trials group by all

figures:
  fig8:
    caption: Completed protected calls in 2^32 cycles, in a model with a fixed cost per call.
    plot: scaling
    x: length
    y: completed
    log: x
    titles: { length: Length of the protected procedure (cycles), completed: Completed calls }

claims:
  ipcp-completes-more:
    statement: IPCP completes more calls than DFP at every length. The value is its least lead.
    basis: own
    sql: select min(lead) from leads
    expect: { min: 1 }
    reason: This follows from the two costs, which are inputs.
  gap-closes:
    statement: The gap closes as the procedure grows. The value is the least fall from one length to the next.
    basis: own
    sql: select min(fall) from (select lag(lead) over (order by length) - lead as fall from leads)
    expect: { min: 1 }
  fixed-cost-explains-it:
    statement: Any fixed extra cost gives that shape, as completions are floor(2^32 / (length + cost)). The value counts the 18 trials that agree.
    basis: own
    sql: select count(*) from trials where completed = 4294967296 // (length + if(variant = 'IPCP', 405317, 492894))
    expect: { equals: 18 }

scales: # Nothing is random.
  quick: {}
  paper: {}
