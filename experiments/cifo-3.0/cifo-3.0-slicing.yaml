# yaml-language-server: $schema=../../docs/spec.schema.json
name: cifo-3.0-slicing
description: What time slicing does to three background tasks' shares and switches, and to an urgent task that shares a lock with one.
citation: Ada Runtime Environment Working Group, "Catalogue of Interface Features and Options for the Ada Runtime Environment", 1991
matrix:
  slice: [100, 300, 1000, 3000, 10000, 30000, 100000]
generator:
  use: inline
  with:
    unit: us
    horizon: 5000000
    tasks: # One long job for each background task. No slice is near a multiple of the distance between a's sections.
      - { name: a, priority: 1, period: 5000000, wcet: 700000, sections: [{ resource: lock, length: 4500, count: 83 }] }
      - { name: b, priority: 1, period: 5000000, wcet: 1400000 }
      - { name: c, priority: 1, period: 5000000, wcet: 2800000 }
      - { name: urgent, priority: 2, period: 7300, body: [{ resource: lock, length: 10 }] }
variants:
  Unsliced: { use: simulator, with: { policy: fp, protocol: none }, task_results: true }
  Sliced: { use: simulator, with: { policy: fp, protocol: none, quantum: $slice }, task_results: true }
  Sliced with inheritance: { use: simulator, with: { policy: fp, protocol: pip, quantum: $slice }, task_results: true }
  Own slices: { use: simulator, with: { policy: ./own-slices.ts, protocol: none, quantum: 1000 }, task_results: true }

views:
  blocking: |
    select slice / 1000 as slice_ms, variant, max_blocking / 1000 as blocking
    from task_results where task = 'urgent' and variant != 'Own slices'
  shares: select variant, task, task_wcet / max_response as share from task_results where task != 'urgent' and slice = 1000
  expiries: | # The urgent task preempts about as often with slices as without.
    select slice, s.preemptions - u.preemptions as expiries
    from trials s join trials u using (slice) where s.variant = 'Sliced' and u.variant = 'Unsliced'

figures:
  blocking:
    caption: The urgent task's longest wait for a lock that a background task holds for 4.5 ms. Unsliced and inheritance coincide.
    plot: scaling
    from: blocking
    x: slice_ms
    y: blocking
    log: both
    titles: { slice_ms: Time slice (ms), blocking: Worst blocking (ms), variant: Background tasks }
tables:
  shares:
    caption: Each background task's share of the CPU until it ends, with equal slices of 1 ms and its own of 1, 2 and 4 ms.
    sql: pivot shares on task using round(first(share), 3) order by variant

claims:
  slices-divide-the-cpu:
    statement: Slices of 1, 2 and 4 ms give shares of 1/7, 2/7 and 4/7. The value is the largest error.
    basis: own
    sql: select max(abs(share - (case task when 'a' then 1 when 'b' then 2 else 4 end) / 7)) from shares where variant = 'Own slices'
    expect: { max: 0.01 }
  slicing-lengthens-blocking:
    statement: Slicing a task that holds a lock blocks others for longer. The value is the least ratio to the unsliced blocking.
    source: ARTEWG 1991, Time Slicing
    basis: analogue
    variants: [Sliced, Unsliced]
    sql: |
      select min(s.blocking / u.blocking) from blocking s join blocking u using (slice_ms)
      where s.variant = 'Sliced' and u.variant = 'Unsliced'
    expect: { min: 1.05 }
  inheritance-undoes-it:
    statement: With inheritance the blocking stays within one critical section.
    basis: own
    sql: select max(blocking) from blocking where variant = 'Sliced with inheritance'
    expect: { max: 4.5 }
  switches-follow-the-slice:
    statement: For slices up to 3 ms, the added switches go as one over the slice. The value is the exponent.
    basis: own
    variants: [Sliced, Unsliced]
    sql: select regr_slope(ln(expiries), ln(slice)) from expiries where slice <= 3000
    expect: { equals: -1, within: 0.1 }

scales: # The counts are exact, so one size serves.
  quick: {}
  paper: {}
