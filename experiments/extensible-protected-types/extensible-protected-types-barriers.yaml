# yaml-language-server: $schema=../../docs/spec.schema.json
name: extensible-protected-types-barriers
description: What a change of state costs as calls queue up, with and without parameters in the condition.
citation: Wellings, Johnson, Sanden, Kienzle, Wolf and Michell, "Integrating Object-Oriented Programming and Protected Objects in Ada 95", 2000
samples: $repeats
matrix:
  waiters: [1, 4, 16, 64, 256]
  other_entries: [0]
  include: [{ waiters: 1, other_entries: 7 }, { waiters: 1, other_entries: 63 }]
derive:
  repeats: "other_entries == 0 ? 10 : 1" # Only GNAT's times vary, and its program has no other entries.
  rounds: ceil(2000 / waiters)
variants:
  parameter-free:
    use: ./barrier-cost.ts
    with: &model { waiting: parameter-free, waiters: $waiters, other_entries: $other_entries }
  affected only: { use: ./barrier-cost.ts, with: { <<: *model, skip_unaffected: true } }
  guard per call: { use: ./barrier-cost.ts, with: { <<: *model, waiting: guard-per-call } }
  two-queue requeue: { use: ./barrier-cost.ts, with: { <<: *model, waiting: requeue } }
  GNAT parameter-free:
    use: program
    with: &ada
      sources: controller.adb
      flags: [-O2, -gnatwa, -gnatwe]
      args: [parameter_free, $waiters, $rounds]
      timeout: 60
      output: { time: { unit: ns } }
  GNAT requeue: { use: program, with: { <<: *ada, args: [requeued, $waiters, $rounds] } }

views:
  growth: |
    select variant, many.time as many, one.time as one from trials many join trials one using (variant, sample, other_entries)
    where many.waiters = 256 and one.waiters = 1 and other_entries = 0

figures:
  work:
    caption: Barriers tested and bodies run for a deallocation that releases nobody, in the model.
    plot: scaling
    from: select *, barrier_tests + bodies_run as work from trials where other_entries = 0 and sample = 0 and work > 0 and variant != 'affected only'
    x: waiters
    y: work
    log: both
    titles: { waiters: Queued calls, work: Barriers tested and bodies run }
  time:
    caption: The same deallocation under GNAT.
    plot: scaling
    where: other_entries = 0 and variant like 'GNAT%'
    x: waiters
    y: time
    statistic: median
    log: both
    titles: { waiters: Queued calls, time: Time of a deallocation (ns) }
tables:
  other-entries:
    caption: Barriers tested for a deallocation, beside entries that it cannot affect.
    sql: |
      select other_entries as "other entries", max(barrier_tests) filter (variant = 'parameter-free') as "all barriers",
        max(barrier_tests) filter (variant = 'affected only') as "affected only"
      from trials where waiters = 1 group by all order by 1

claims:
  barriers-ignore-queue-length:
    statement: Without parameters, a change of state tests one barrier at any length of its queue.
    basis: own
    sql: select bool_and(barrier_tests = 1) from trials where variant = 'parameter-free' and other_entries = 0
    expect: { equals: true }
  parameters-cost-a-test-per-call:
    statement: With parameters, it tests a barrier for each queued call.
    basis: own
    sql: select bool_and(barrier_tests = waiters) from trials where variant = 'guard per call' and other_entries = 0
    expect: { equals: true }
  requeue-costs-a-body-per-call:
    statement: The workaround by requeue saves nothing. Besides the deallocation, it runs a body for each queued call.
    basis: own
    sql: select bool_and(bodies_run = waiters + 1) from trials where variant = 'two-queue requeue'
    expect: { equals: true }
  gnat-ignores-queue-length:
    statement: Barriers have no parameters for the sake of efficiency. Under GNAT, 256 times the queued calls do not double the time.
    source: Wellings et al. 2000, Section 9.2; Ben-Ari, "Ada for Software Engineers", 2009, Section 18.8.1
    basis: analogue
    variants: [GNAT parameter-free]
    sql: select unnest(ratio_interval(many, one)) from growth where variant = 'GNAT parameter-free'
    expect: { max: 2 }
    cause: stand-in
  gnat-requeue-grows:
    statement: With the workaround they take at least 16 times as long.
    basis: own
    variants: [GNAT requeue]
    sql: select unnest(ratio_interval(many, one)) from growth where variant = 'GNAT requeue'
    expect: { min: 16 }
  skipping-unaffected-barriers-saves-tests:
    statement: Skipping the barriers that an operation cannot affect saves a test for each such entry with a queued call.
    basis: own
    variants: [parameter-free, affected only]
    sql: |
      select bool_and(every.barrier_tests - affected.barrier_tests = other_entries)
      from trials every join trials affected using (waiters, other_entries, sample)
      where every.variant = 'parameter-free' and affected.variant = 'affected only'
    expect: { equals: true }

scales:
  quick:
    matrix: { waiters: [1, 256], include: [{ waiters: 1, other_entries: 63 }] }
    derive: { repeats: "other_entries == 0 ? 4 : 1", rounds: ceil(200 / waiters) }
  paper: {}
