# yaml-language-server: $schema=../../docs/spec.schema.json
name: extended-ravenscar-queues
description: Schedulability against the length of an entry queue, and both bounds against simulated responses.
citation: Rogers, Ruiz, Gingold and Bernardi, "A New Ravenscar-Based Profile", 2017
samples: 300
matrix:
  utilization: { from: 0.5, to: 0.95, step: 0.05 }
  design:
    - { name: Ravenscar, rank: 1, profile: ravenscar, waiters: 1, lengths: {} }
    - { name: Length 2, rank: 2, profile: extended, waiters: 2, lengths: { gate.wait: 2 } }
    - { name: Length 4, rank: 3, profile: extended, waiters: 4, lengths: { gate.wait: 4 } }
    - { name: Length 8, rank: 4, profile: extended, waiters: 8, lengths: { gate.wait: 8 } }
    - { name: Undeclared, rank: 5, profile: extended, waiters: 8, lengths: {} }
generator: # The paper has no such experiment. Every design gets the same periods and wcets.
  use: uunifast
  with: { tasks: 16, utilization: $utilization, periods: { min: 10ms, max: 100ms } }
variants:
  printed:
    use: ./analysis.ts
    transform: &waiters { use: ./add-waiters.ts, with: { waiters: $design.waiters, body: 500us } }
    with: &analysis { profile: $design.profile, queue_lengths: $design.lengths, bound: printed }
    task_results: true
  safe: { use: ./analysis.ts, transform: *waiters, with: { <<: *analysis, bound: safe }, task_results: true }
  simulated:
    { use: ./simulation.ts, transform: *waiters, with: { horizon: 500ms, offsets: random }, task_results: true }

views:
  verdicts: |
    select utilization, sample, variant, schedulable, design ->> 'name' as queue, (design ->> 'rank')::int as rank
    from trials where variant != 'simulated'
  seen: select *, design ->> 'name' as queue from task_results where variant = 'simulated'
  ratios: |
    select bounds.variant, seen.queue, seen.max_response / bounds.response as ratio, (seen.max_response - bounds.response) / 500 as bodies
    from seen join task_results bounds using (utilization, design, sample, task)
    where bounds.response is not null and seen.max_response is not null
  steps: |
    select schedulable::int - lag(schedulable::int) over (partition by utilization, sample, variant order by rank) as change
    from verdicts

figures:
  acceptance:
    caption: >-
      Sets of 16 tasks that each bound accepts. Two tasks open one entry, at which 1, 2, 4 or 8 others wait; a body takes
      0.5 ms. Undeclared has 8 waiters and no Max_Queue_Length.
    plot: acceptance
    from: verdicts
    x: utilization
    by: queue
    facet: variant
    order: { queue: [Ravenscar, Length 2, Length 4, Length 8, Undeclared] }
    titles: { utilization: Utilisation, queue: Entry queue, variant: Bound }
  bounds:
    caption: Worst simulated response over the bound, for every task that has one. Anything right of 1 beats the bound.
    plot: exceedance
    from: ratios
    x: ratio
    rule: 1
    titles: { ratio: Simulated response / bound, share: Tasks at or above, variant: Bound }

tables:
  excess:
    caption: How often a simulated response exceeds the printed bound, and by how many bodies of 0.5 ms at most.
    sql: |
      select queue, count(*) as bounds, count(*) filter (bodies > 0) as exceeded, round(greatest(0, max(bodies)), 2) as "largest excess (bodies)"
      from ratios where variant = 'printed' group by queue order by queue

claims:
  blocked-once:
    statement: A job is still blocked by at most one protected action of a less urgent task. The value is the most seen.
    source: Rogers et al. 2017, Section 5.1
    basis: exact
    sql: select max(max_blockings) from seen
    expect: { equals: 1 }
  blocked-longer:
    statement: It is blocked for longer. The value is the longest blocking with 8 waiters over that under Ravenscar.
    basis: own
    sql: select max(max_blocked) filter (queue = 'Length 8') / max(max_blocked) filter (queue = 'Ravenscar') from seen
    expect: { min: 1.001 }
  schedulability-can-fall:
    statement: Longer queues can cost schedulability. The value counts the steps to a longer queue that lose a set.
    basis: own
    sql: select count(*) from steps where change < 0
    expect: { min: 1 }
  schedulability-never-rises:
    statement: No step to a longer queue gains a set.
    sql: select count(*) from steps where change > 0
    expect: { equals: 0 }
  printed-bound-is-safe:
    statement: No simulated response exceeds the bound from Eqs. 1 to 5. The value is the largest excess, in bodies.
    source: Rogers et al. 2017, Section 5.1, Eqs. 3 to 5
    basis: exact
    sql: |
      select max(bodies) from ratios where variant = 'printed'
    variants: [printed, simulated]
    expect: { max: 0 }
    verdict: differs
    cause: document
    reason: >-
      A protected action runs the body that opens a barrier and then the waiters' bodies, but Eq. 3 counts one body and Eq.
      4 only the waiters'. So the blocking term can be one body short. It seldom shows, in about 0.1% of the simulated tasks.
  stays-analysable:
    statement: No simulated response exceeds the bound that counts both. The value is the largest ratio.
    sql: select max(ratio) from ratios where variant = 'safe'
    variants: [safe, simulated]
    expect: { max: 1 }

scales:
  quick: { samples: 30, matrix: { utilization: { from: 0.5, to: 0.9, step: 0.1 } } }
  paper: { samples: 300 }
