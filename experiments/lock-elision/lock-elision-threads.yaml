# yaml-language-server: $schema=../../docs/spec.schema.json
name: lock-elision-threads
description: One lock, striped locks and a software optimistic scheme, timed on this machine's cores.
citation: Jeong, Yang and Burgstaller, "Lock Elision for Protected Objects Using Intel Transactional Synchronization Extensions", 2017
matrix:
  program: [philosophers, insert, lookup, k-means]
  share: [0, 1] # of the cores
  operations: [20000]
  repetitions: [6]
derive:
  threads: max(1, ceil(share * cores))
variants:
  Coarse lock:
    use: program
    with: &common
      sources: [threads.c]
      flags: [-O2, -Wall, -Wextra, -Werror, -pthread]
      args: [coarse, $program, $threads, $operations, $repetitions]
      output: { time: { type: distribution, unit: ns } }
      timeout: 120
  Striped locks: { use: program, with: { <<: *common, args: [striped, $program, $threads, $operations, $repetitions] } }
  Optimistic (software):
    { use: program, with: { <<: *common, args: [optimistic, $program, $threads, $operations, $repetitions] } }

views:
  times: select program, threads, variant, share, sample, position, value as time from observations where metric = 'time'
  widest: | # No rows on one core.
    select program, variant, other.time, coarse.time as coarse
    from times other join (select * exclude (variant) from times where variant = 'Coarse lock') coarse
      using (program, threads, share, sample, position)
    where share = 1 and threads > 1
  growth: |
    select program, variant, one.time as one, many.time as many
    from times one join times many using (program, variant, sample, position)
    where one.share = 0 and many.share = 1 and many.threads > 1

figures:
  threads:
    caption: Measured time for each meal, key or point, with the work divided among the threads. No series uses hardware transactions.
    plot: scaling
    from: times
    x: threads
    y: time
    statistic: median
    facet: program
    over: share
    log: y
    titles: { threads: Threads, time: Time per operation (ns), program: Program }
    chart: { width: 120, height: 130, encoding: { x: { axis: { tickMinStep: 1, format: d } } } }

claims:
  results-are-right:
    statement: Every run passes its check of the final data. The value counts those that fail.
    basis: own
    sql: select count(*) filter (status != 'ok') from trials where status != 'skipped' having count(*) > 0
    expect: { equals: 0 }
  coarse-map-does-not-scale:
    statement: A hash map behind one lock does not scale. The value is the speed-up on all cores.
    source: Jeong et al. 2017, Figs. 5a and 5b
    basis: analogue
    sql: select unnest(ratio_interval(one, many)) from growth where variant = 'Coarse lock' and program in ('insert', 'lookup')
    expect: { max: 1.1 }
    cause: stand-in
  optimistic-lookups-gain:
    statement: On all cores, optimistic lookups are faster than those behind one lock. The value is how many times.
    basis: own
    sql: select unnest(ratio_interval(coarse, time)) from widest where variant = 'Optimistic (software)' and program = 'lookup'
    expect: { min: 1 }
  striped-inserts-gain:
    statement: So are inserts under striped locks.
    basis: own
    sql: select unnest(ratio_interval(coarse, time)) from widest where variant = 'Striped locks' and program = 'insert'
    expect: { min: 1 }

scales:
  quick: {}
  paper: { matrix: { share: { from: 0, to: 1, step: 0.125 }, operations: [500000], repetitions: [10] } }
