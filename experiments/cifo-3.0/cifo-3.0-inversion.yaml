# yaml-language-server: $schema=../../docs/spec.schema.json
name: cifo-3.0-inversion
description: How long the top task is blocked at a resource under each discipline, against medium-priority work and queued callers.
citation: Ada Runtime Environment Working Group, "Catalogue of Interface Features and Options for the Ada Runtime Environment", 1991
matrix:
  callers: [1, 2, 4, 8]
  medium_work: [100, 400, 1600]
generator: { use: ./inversion-set.ts, with: { callers: $callers, medium_work: $medium_work, section: 100 } }
variants:
  Neither: { use: ./resource.ts, with: { inheritance: false, queue: fifo }, task_results: true }
  Priority queue: { use: ./resource.ts, with: { inheritance: false, queue: priority }, task_results: true }
  Inheritance: { use: ./resource.ts, with: { inheritance: true, queue: fifo }, task_results: true }
  Both: { use: ./resource.ts, with: { inheritance: true, queue: priority }, task_results: true }
  Ceiling: { use: simulator, with: { policy: fp, protocol: ipcp }, metrics: [max_blocking], task_results: true }

views:
  top: select callers, medium_work, variant, max_blocking / 100 as sections from task_results where task = 'top'
  slopes: |
    select variant, regr_slope(sections, medium_work / 100) as per_work, regr_slope(sections, callers) as per_caller,
      max(sections) as worst
    from top group by variant

figures:
  blocking:
    caption: The top task's blocking. A critical section takes 100 ticks. Ceiling and Both nearly coincide.
    plot: scaling
    from: top
    x: callers
    y: sections
    facet: medium_work
    titles:
      {
        callers: Low-priority callers,
        sections: Blocking (critical sections),
        medium_work: Medium work (ticks),
        variant: Discipline,
      }
    chart: { width: 170 }

claims:
  unbounded-without-inheritance:
    statement: A priority queue alone leaves the inversion unbounded. The value is the blocking added by a tick of medium-priority work.
    source: ARTEWG 1991, Priority Inheritance Discipline
    basis: analogue
    sql: select per_work from slopes where variant = 'Priority queue'
    expect: { equals: 1, within: 0.01 }
  inheritance-alone-is-limited:
    statement: Inheritance with a FIFO queue has a limited effect. The value is the critical sections of blocking that each queued caller adds.
    source: ARTEWG 1991, Priority Inheritance Discipline
    basis: analogue
    sql: select per_caller from slopes where variant = 'Inheritance'
    expect: { equals: 1, within: 0.05 }
  both-bound-it:
    statement: Inheritance with a priority queue bounds the blocking, here by one critical section.
    source: ARTEWG 1991, Priority Inheritance Discipline
    basis: analogue
    sql: select worst from slopes where variant = 'Both'
    expect: { max: 1 }
  ceiling-bounds-it:
    statement: So does a ceiling.
    basis: own
    sql: select worst from slopes where variant = 'Ceiling'
    expect: { max: 1 }

scales: # The counts are exact, so one size serves.
  quick: {}
  paper: {}
