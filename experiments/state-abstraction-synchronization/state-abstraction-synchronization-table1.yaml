# yaml-language-server: $schema=../../docs/spec.schema.json
name: state-abstraction-synchronization-table1
description: The six primitives of Table 1 on worker threads, beside the published times.
citation: Kuno, "Solving Inheritance Anomaly Problems by State Abstraction-Based Synchronization", 2000
samples: 20
variants:
  plain call:
    use: micro
    with:
      &micro {
        module: primitives.ts,
        function: plainCall,
        setup: fixture,
        args: [1],
        time: $duration,
        warmup: $duration,
      }
  synchronised call: { use: micro, with: { <<: *micro, function: synchronisedCall } }
  state setting: { use: micro, with: { <<: *micro, function: stateSetting } }
  blocking: { use: ./blocking.ts, with: { rounds: $rounds } }
matrix: { duration: [200ms], rounds: [2000] }

views:
  printed: |
    from (values ('plain call', 0.2), ('synchronised call', 0.6), ('state setting', 2.2), ('suspension (queuing only)', 28.2),
      ('scheduling', 14.7), ('resumption', 21.3)) printed(operation, us)
  times: |
    select sample, max(time) filter (variant = 'plain call') as plain,
      max(time) filter (variant = 'synchronised call') as synchronised, max(time) filter (variant = 'state setting') as setting,
      max(suspension) as suspension, max(scheduling) as scheduling, max(resumption) as resumption
    from trials group by sample
  steps: |
    select sample, operation, ns, ns / base as plain_calls from (select *, plain as base from times)
    unpivot (ns for operation in (plain as 'plain call', synchronised as 'synchronised call', setting as 'state setting',
      suspension as 'suspension (queuing only)', scheduling, resumption))

figures:
  table1:
    caption: Each primitive in plain calls. Table 1 is from a 50 MHz SuperSPARC+, where suspension also saves a frame.
    plot: points
    from: steps
    x: operation
    y: plain_calls
    by: []
    statistic: median
    log: y
    titles: { operation: "", plain_calls: Time (plain calls) }
    order:
      operation: [plain call, synchronised call, state setting, suspension (queuing only), scheduling, resumption]
    published:
      source: Table 1
      from: select operation, us / min(us) over () as value from printed
tables:
  times:
    caption: Median times on this machine.
    sql: select operation, round(median(ns), 1) as ns from steps group by all order by 2

claims:
  synchronisation-costs-more-than-a-call:
    statement: A synchronised call takes longer than a plain one. Only the order is tested, not the published ratio of 3.
    source: Kuno 2000, Table 1
    basis: analogue
    sql: select unnest(ratio_interval(synchronised, plain)) from times
    expect: { min: 1 }
    cause: stand-in
  setting-costs-more-than-matching:
    statement: Setting a state takes longer than a synchronised call. Only the order is tested, not the published ratio of 3.7.
    source: Kuno 2000, Table 1
    basis: analogue
    sql: select unnest(ratio_interval(setting, synchronised)) from times
    expect: { min: 1 }
    cause: stand-in
  blocking-costs-more-than-setting:
    statement: Scheduling and resumption each take longer than a state setting. Only the order is tested, not the least published ratio of 6.7.
    source: Kuno 2000, Table 1
    basis: analogue
    sql: select unnest(ratio_interval(least(scheduling, resumption), setting)) from times
    expect: { min: 1 }
    cause: stand-in
  suspension-costs-far-more:
    statement: Suspension takes 12.8 state settings.
    source: Kuno 2000, Table 1
    basis: analogue
    verdict: not-run
    reason: The paper's runtime saves the caller's frames and runs on. Here the thread sleeps, and only its queuing can be timed.
  absolute-times:
    statement: The six primitives take 0.2, 0.6, 2.2, 28.2, 14.7 and 21.3 microseconds.
    source: Kuno 2000, Table 1
    basis: exact
    verdict: not-run
    reason: They are times of the p6 compiler's code under Solaris on four 50 MHz SuperSPARC+ processors.

scales:
  quick: { samples: 4, matrix: { duration: [15ms], rounds: [100] } }
  paper: {}
