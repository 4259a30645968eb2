# yaml-language-server: $schema=../../docs/spec.schema.json
name: sparcompiler-ada-runtime-passive
description: The time of a call to a semaphore on real threads, as a passive task and as an active one.
citation: Sun Microsystems, "SPARCompiler Ada Runtime System Guide", 1995
matrix:
  batches: [100]
  uses: [500]
variants:
  Passive task:
    use: ../common/direct-or-served.ts
    with: &load { mechanism: resource, by_server: false, batches: $batches, uses: $uses }
  Active task: { use: ../common/direct-or-served.ts, with: { <<: *load, by_server: true } }

tables:
  times:
    caption: The median time per call, with two clients. A protected object stands in for the passive task.
    sql: select variant as semaphore, round(median(value), 2) as "time (µs)" from observations group by all order by 2

claims:
  passive-is-faster:
    statement: A rendezvous with a passive task is faster than one with an active task. The value is the ratio of the times.
    source: Sun 1995, Section 2.2
    basis: analogue
    sql: |
      select unnest(median_interval(passive.value / active.value)) from observations passive join observations active using (position)
      where passive.variant = 'Passive task' and active.variant = 'Active task'
    expect: { max: 1 }
    cause: stand-in

scales:
  quick: { matrix: { batches: [12], uses: [100] } }
  paper: {}
