# yaml-language-server: $schema=../docs/spec.schema.json
name: bench-simulator-scaling
description: What a job costs under global EDF at a load of 0.8 a CPU, from 1 to 64 CPUs and from 10 to 1,000 tasks.
samples: 3
matrix:
  include:
    - { cpus: 1, tasks: 10 }
    - { cpus: 4, tasks: 10 }
    - { cpus: 1, tasks: 100 }
    - { cpus: 4, tasks: 100 }
    - { cpus: 16, tasks: 100 }
    - { cpus: 64, tasks: 100 }
    - { cpus: 1, tasks: 1000 }
    - { cpus: 4, tasks: 1000 }
    - { cpus: 16, tasks: 1000 }
    - { cpus: 64, tasks: 1000 }
variants:
  plain:
    { use: ./several-cpus.ts, with: { source: bare-loop.c, policy: edf, cpus: $cpus, tasks: $tasks, jobs: 5000000 } }
  general:
    use: ./several-cpus.ts
    with: { source: bare-loop.c, policy: edf, cpus: $cpus, tasks: $tasks, jobs: 2000000, engine: general }
views:
  costs: select variant, cpus, tasks, 1e9 / max(simulator) as ns from trials group by all
tables:
  costs:
    caption: Nanoseconds a job, in the quickest of the samples, since a busy host only adds to them.
    sql: |
      select cpus, tasks, round(min(ns) filter (variant = 'plain')) as "plain loops", round(min(ns) filter (variant = 'general')) as "general engine"
      from costs group by all order by tasks, cpus
claims:
  logarithmic:
    statement: From 4 CPUs and 10 tasks upwards, the cost of a job grows no faster than log(CPUs) + log(tasks).
    sql: |
      select max(large.ns / small.ns / (ln(large.cpus * large.tasks) / ln(small.cpus * small.tasks)))
      from costs large join costs small using (variant)
      where small.cpus = 4 and small.tasks = 10 and large.tasks > 10
    expect: { max: 1 }
