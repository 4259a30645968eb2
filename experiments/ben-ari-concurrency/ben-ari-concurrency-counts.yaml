# yaml-language-server: $schema=../../docs/spec.schema.json
name: ben-ari-concurrency-counts
description: Context switches, overtaking and futile wake-ups at a bounded buffer, counted on a model of one CPU.
citation: Ben-Ari, "Ada for Software Engineers, Chapter 18", 2009
samples: 100
matrix:
  capacity: [1, 7, 64]
  producers: [1, 2, 4]
  consumers: [1, 2, 3, 5, 9]
variants:
  proxy:
    use: ./model-buffer.ts
    with: &traffic { design: proxy, capacity: $capacity, producers: $producers, consumers: $consumers }
  self-service: { use: ./model-buffer.ts, with: { <<: *traffic, design: self-service } }
  server task: { use: ./model-buffer.ts, with: { <<: *traffic, design: server } }
  notify-all: { use: ./model-buffer.ts, with: { <<: *traffic, design: notify-all } }

views:
  paired: |
    select * from (select capacity, producers, consumers, sample, variant, switches from trials)
    pivot (first(switches) for variant in ('proxy' as proxy, 'self-service' as self_service, 'server task' as server))

palette: [proxy, self-service, server task, notify-all]
figures:
  counts:
    caption: A model of one CPU, with one producer and 7 slots. Neither proxy service nor a server task has an overtake or a futile wake-up.
    plot: scaling
    from: |
      select * from trials
      unpivot (per_item for event in (switches as 'context switches', overtakes, futile_wake_ups as 'futile wake-ups'))
      where capacity = 7 and producers = 1
    x: consumers
    y: per_item
    facet: event
    titles: { consumers: Consumers, per_item: Events per item, event: "" }
    chart: { width: 170 }
tables:
  full-buffer:
    caption: Context switches in the scenario of Section 18.3.
    sql: select distinct variant as design, full_buffer_switches as switches from trials order by 2, 1

claims:
  two-more-switches:
    statement: With a producer blocked on a full buffer, a buffer task costs two more switches than a protected object.
    source: Ben-Ari 2009, Section 18.3
    basis: analogue
    sql: |
      select avg(full_buffer_switches) filter (variant = 'server task') - avg(full_buffer_switches) filter (variant = 'proxy')
      from trials
    expect: { equals: 2 }
  server-switches-more:
    statement: In steady traffic too, a buffer task switches more often. The value is the ratio.
    source: Ben-Ari 2009, Section 18.2.2
    basis: analogue
    sql: select unnest(ratio_interval(server, proxy)) from paired
    expect: { min: 1 }
  proxy-saves-switches:
    statement: Callers that run their own queued bodies switch more often than under proxy service. The value is the ratio.
    basis: own
    sql: select unnest(ratio_interval(self_service, proxy)) from paired
    expect: { min: 1 }
  queued-calls-go-first:
    statement: At a protected object no newcomer overtakes a queued call, and no caller is woken in vain.
    basis: own
    sql: select sum(overtakes + futile_wake_ups) from trials where variant = 'proxy'
    expect: { equals: 0 }
  no-starvation:
    statement: At a protected object a consumer waits for each other consumer at most once.
    basis: own
    sql: select bool_and(worst_wait < consumers) from trials where variant = 'proxy'
    expect: { equals: true }
  notify-all-lets-newcomers-in:
    statement: A Java-style monitor has overtakes, futile wake-ups, and waits beyond that bound.
    basis: own
    sql: |
      select sum(overtakes) > 0 and sum(futile_wake_ups) > 0 and bool_or(worst_wait >= consumers)
      from trials where variant = 'notify-all'
    expect: { equals: true }

scales:
  quick: { samples: 5, matrix: { capacity: [7], producers: [1] } }
  paper: {}
