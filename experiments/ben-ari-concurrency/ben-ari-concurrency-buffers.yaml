# yaml-language-server: $schema=../../docs/spec.schema.json
name: ben-ari-concurrency-buffers
description: A protected buffer against a buffer task and two other monitors, on worker threads and under GNAT.
citation: Ben-Ari, "Ada for Software Engineers, Chapter 18", 2009
samples: 6
matrix:
  capacity: [7]
  clients: [2]
  bookkeeping: [1, 1000, 10000, 100000]
  include:
    - { capacity: 1, clients: 2, bookkeeping: 1 }
    - { capacity: 64, clients: 2, bookkeeping: 1 }
    - { capacity: 7, clients: 4, bookkeeping: 1 }
    - { capacity: 7, clients: 8, bookkeeping: 1 }
    - { capacity: 7, clients: 0, bookkeeping: 1 } # one for each core
derive:
  pairs: "clients == 0 ? min(127, max(1, floor(cores / 2))) : clients / 2"
  # A buffer task does the bookkeeping of both clients. It can only gain if each of them has more to do than that of one.
  client_work: 2 * bookkeeping
  items: ceil(min(20000 / pairs, 20000000 / bookkeeping))
  spare_core: cores > 2 * pairs
variants:
  proxy:
    use: ./thread-buffer.ts
    with:
      &load {
        design: proxy,
        capacity: $capacity,
        pairs: $pairs,
        items: $items,
        bookkeeping: $bookkeeping,
        client_work: $client_work,
      }
  self-service: { use: ./thread-buffer.ts, with: { <<: *load, design: self-service } }
  server task: { use: ./thread-buffer.ts, with: { <<: *load, design: server } }
  notify-all: { use: ./thread-buffer.ts, with: { <<: *load, design: notify-all } }
  state masks: { use: ./thread-buffer.ts, with: { <<: *load, design: state-masks } }
  GNAT protected:
    use: program
    with: &ada
      sources: buffers.adb
      flags: [-O2, -gnatwa, -gnatwe]
      args: [object, $capacity, $pairs, $items, $bookkeeping, $client_work]
      timeout: 60
      output: { throughput: { unit: items/s }, switches: { unit: per item }, oversubscribed: { type: boolean } }
  GNAT server task:
    use: program
    with: { <<: *ada, args: [server, $capacity, $pairs, $items, $bookkeeping, $client_work] }

views:
  gnat: |
    select bookkeeping, spare_core, task.throughput as task_rate, object.throughput as object_rate,
      task.switches as task_switches, object.switches as object_switches
    from trials task join trials object using (capacity, clients, bookkeeping, spare_core, sample)
    where task.variant = 'GNAT server task' and object.variant = 'GNAT protected' and capacity = 7 and clients = 2

figures:
  throughput:
    caption: One producer, one consumer and 7 slots. Before each call, a client works for twice the bookkeeping.
    plot: scaling
    where: capacity = 7 and clients = 2
    x: bookkeeping
    y: throughput
    statistic: median
    log: both
    titles: { bookkeeping: Bookkeeping per call (steps), throughput: Throughput (items/s) }
tables:
  medians:
    caption: Medians at every point. Switches are the operating system's.
    sql: |
      select bookkeeping, capacity, pairs, variant, round(median(throughput)) as "items/s",
        round(median(switches), 2) as "switches per item", round(median(p99_latency)) as "p99 (us)"
      from trials group by all order by all

claims:
  gnat-task-switches-more:
    statement: Under GNAT a buffer task causes more context switches. The value is the excess per item.
    source: Ben-Ari 2009, Section 18.2.2
    basis: analogue
    variants: &both [GNAT protected, GNAT server task]
    sql: select unnest(mean_interval(task_switches - object_switches)) from gnat where bookkeeping = 1
    expect: { min: 0 }
    cause: stand-in
  task-loses-on-short-bookkeeping:
    statement: With next to no bookkeeping, a buffer task is slower. The value is the ratio of throughputs under GNAT.
    source: Ben-Ari 2009, Sections 18.2 and 18.2.2
    basis: analogue
    variants: *both
    sql: select unnest(ratio_interval(task_rate, object_rate)) from gnat where bookkeeping = 1
    expect: { max: 1 }
    cause: stand-in
  task-wins-on-long-bookkeeping:
    statement: With much bookkeeping, a buffer task is faster. It needs a third core, and has no value without one.
    basis: own
    variants: *both
    sql: select unnest(ratio_interval(task_rate, object_rate)) from gnat where bookkeeping = 100000 and spare_core
    expect: { min: 1 }

scales:
  quick:
    samples: $repeats
    matrix: { bookkeeping: [1, 100000], include: null }
    derive: { items: "ceil(min(1000, 4000000 / bookkeeping))", repeats: "bookkeeping == 1 ? 4 : 2" }
    claims:
      task-wins-on-long-bookkeeping: { verdict: inconclusive, reason: It needs a third core and more than two samples. }
  paper: {}
