# yaml-language-server: $schema=../../docs/spec.schema.json
name: state-abstraction-synchronization-masks
description: What masks, guards, notification and after-daemons cost as they grow.
citation: Kuno, "Solving Inheritance Anomaly Problems by State Abstraction-Based Synchronization", 2000
samples: 10
matrix:
  operation: [mask, maskPerMixin]
  size: [3, 32, 33, 256]
  include:
    - { operation: guard, size: 1 }
    - { operation: guard, size: 4 }
    - { operation: guard, size: 16 }
    - { operation: stateSetting, size: 1 }
    - { operation: lazyStateSetting, size: 1 }
    - { operation: daemons, size: 1 }
    - { operation: daemons, size: 4 }
    - { operation: cascade, size: 1 }
    - { operation: cascade, size: 4 }
variants:
  timed: { use: micro, with: { module: primitives.ts, function: $operation, setup: fixture, args: [$size] } }

views:
  cases: |
    select sample, time, case operation
      when 'mask' then 'mask of ' || size || ' states' when 'maskPerMixin' then 'mask per mix-in, ' || size || ' states'
      when 'guard' then size || '-term guard' when 'daemons' then 'setting with daemons, depth ' || size
      when 'cascade' then 'setting at each level, depth ' || size when 'stateSetting' then 'setting'
      else 'setting, notifying only a sleeper' end as "case"
    from trials
  ratios: select a."case" as a, b."case" as b, a.time as a_time, b.time as b_time from cases a join cases b using (sample)

figures:
  costs:
    caption: One test of a condition that holds, or one state setting. Each includes the call that times it.
    plot: points
    from: cases
    x: case
    y: time
    by: []
    statistic: median
    titles: { case: "", time: Time (ns) }

claims:
  masks-beat-guards:
    statement: A guard of 16 terms takes longer than a one-word mask.
    basis: own
    sql: select unnest(ratio_interval(a_time, b_time)) from ratios where a = '16-term guard' and b = 'mask of 32 states'
    expect: { min: 1 }
  wide-masks-are-slower:
    statement: A mask of several words takes longer than one of a word.
    basis: own
    sql: select unnest(ratio_interval(a_time, b_time)) from ratios where a = 'mask of 256 states' and b = 'mask of 32 states'
    expect: { min: 1 }
  notification-dominates-setting:
    statement: Most of a state setting is the notification, so without it less than half remains.
    source: Kuno 2000, Section 5
    basis: analogue
    sql: |
      select unnest(ratio_interval(a_time, b_time)) from ratios where a = 'setting, notifying only a sleeper' and b = 'setting'
    expect: { max: 0.5 }
    cause: stand-in
  daemons-add-no-wake-up:
    statement: Four levels of daemons together cost less than a second state setting would.
    basis: own
    sql: select unnest(ratio_interval(a_time, b_time)) from ratios where a = 'setting with daemons, depth 4' and b = 'setting'
    expect: { max: 2 }

scales:
  quick:
    samples: 3
    matrix:
      operation: [mask]
      size: [32, 256]
      include:
        - { operation: guard, size: 16 }
        - { operation: stateSetting, size: 1 }
        - { operation: lazyStateSetting, size: 1 }
        - { operation: daemons, size: 4 }
    variants: { timed: { with: { time: 15ms, warmup: 15ms } } }
  paper: {}
