# yaml-language-server: $schema=../docs/spec.schema.json
name: bench-threads-timing
description: Real threads against the simulator, at 70% load with periods of 20 ms and more.
samples: 5
matrix:
  policy: [fp, edf]
  dispatcher: [own, os]
variants:
  threads: { use: ./against-simulator.ts, with: { policy: $policy, dispatcher: $dispatcher } }
views:
  errors: |
    select dispatcher, policy, 100 * error.value as error, simulated.value / 1000 as simulated_ms
    from observations error join observations simulated using (dispatcher, policy, sample, position)
    where error.metric = 'error' and simulated.metric = 'simulated'
tables:
  responses:
    caption: How far each task's median response is from the simulator's.
    sql: |
      select dispatcher, policy, count(*) as tasks, round(median(error), 1) as "median error (%)",
        count(*) filter (error <= 10) as "within 10%", round(max(error), 1) as "largest (%)"
      from errors group by all order by dispatcher desc, policy desc
  jitter:
    caption: Release jitter in microseconds.
    sql: |
      select dispatcher, policy, count(*) as jobs, quantile_disc(value, 0.5) as p50, quantile_disc(value, 0.99) as p99, max(value) as max
      from observations where metric = 'release_jitter' group by all order by dispatcher desc, policy desc
  held:
    caption: The jobs that used up their budget under SCHED_DEADLINE.
    sql: select sum(jobs) as jobs, sum(held_jobs) as held from trials where dispatcher = 'os' and policy = 'edf'
claims:
  medians-agree:
    statement: With our own dispatcher, median responses are within 10% of the simulator's. The value is the median over tasks, under the worse policy.
    sql: select max(error) from (select median(error) as error from errors where dispatcher = 'own' group by policy)
    expect: { max: 10 }
  every-median-agrees:
    statement: That is so for every task. The value is the largest error.
    sql: select max(error) from errors where dispatcher = 'own'
    expect: { max: 10 }
    verdict: differs
    reason: A release is late by some 60 us, which is a large part of the response of a job of 0.1 or 0.2 ms.
