# yaml-language-server: $schema=../../docs/spec.schema.json
name: lock-elision-model
description: A model of 1 to 44 cores runs the paper's four programs with and without elision.
citation: Jeong, Yang and Burgstaller, "Lock Elision for Protected Objects Using Intel Transactional Synchronization Extensions", 2017
matrix:
  tasks: [1, 2, 8, 18, 30, 44]
  retries: [200]
  size: [600]
  include:
    - { tasks: 44, retries: 2, size: 600 }
    - { tasks: 44, retries: 44, size: 600 }
derive:
  meals: ceil(size / 30)
  traversals: max(tasks, ceil(size / 30))
variants: # The authors' report of 2020 names 100 clusters of 2 dimensions. The other dimensions are ours.
  Philosophers: { use: ./model.ts, with: { program: philosophers, tasks: $tasks, retries: $retries, size: $meals } }
  Insert: { use: ./model.ts, with: &common { program: insert, tasks: $tasks, retries: $retries, size: $size } }
  Lookup: { use: ./model.ts, with: { <<: *common, program: lookup } }
  Insert, full-size table: { use: ./model.ts, with: { <<: *common, slots: 100000000 } }
  K-means 100 × 2: { use: ./model.ts, with: { <<: *common, program: k-means, clusters: 100, dimensions: 2 } }
  K-means 10 × 8: { use: ./model.ts, with: { <<: *common, program: k-means, clusters: 10, dimensions: 8 } }
  K-means 100 × 8: { use: ./model.ts, with: { <<: *common, program: k-means, clusters: 100, dimensions: 8 } }
  K-means 100 × 32: { use: ./model.ts, with: { <<: *common, program: k-means, clusters: 100, dimensions: 32 } }
  List of 90: { use: ./model.ts, with: { <<: *common, program: list, size: $traversals, nodes: 90 } }
  List of 110: { use: ./model.ts, with: { <<: *common, program: list, size: $traversals, nodes: 110 } }

views:
  means: |
    select variant, tasks, retries, avg(locked) as locked, avg(elided) as elided, avg(locked) / avg(elided) as gain,
      avg(success_rate) as success_rate, avg(fallback_share) as fallback_share,
      avg(conflict_aborts) as conflict_aborts, avg(capacity_aborts) as capacity_aborts, avg(busy_aborts) as busy_aborts
    from trials group by all
  curves: from means where retries = 200
  speedups: |
    select variant, many.tasks, one.locked / many.locked as locked, one.elided / many.elided as elided
    from curves many join curves one using (variant) where one.tasks = 1
  slowdowns: |
    select variant, few.retries, few.elided / usual.elided as slowdown
    from means few join curves usual using (variant, tasks) where tasks = 44

figures:
  times:
    caption: >-
      Modelled time over that of one task with a lock, after the paper's Figs. 4 to 6. K-means is named by clusters × dimensions.
      Philosophers each eat the same number of meals; elsewhere the work is divided.
    sql: |
      select variant, tasks, locking, cycles / alone as time from (select *, arg_min(locked, tasks) over (partition by variant) as alone from curves)
      unpivot (cycles for locking in (locked as 'Lock (model)', elided as 'Elision (model)'))
      where variant not like 'List%'
    chart:
      facet: { field: variant, title: null }
      columns: 4
      spec:
        width: 130
        height: 130
        mark: { type: line, point: true }
        encoding:
          x: { field: tasks, type: quantitative, title: Tasks }
          y:
            field: time
            type: quantitative
            title: Time / one task's
            scale: { type: log, nice: false, padding: 8 }
            axis: { values: [0.01, 0.1, 1, 10, 100], format: "~g" }
          color: { field: locking, title: null }
          shape: { field: locking, title: null }
  gains:
    caption: The modelled gain of K-means from elision, named by clusters × dimensions, and the best gain that the paper measured.
    plot: scaling
    from: from curves where variant like 'K-means%'
    x: tasks
    y: gain
    published: { source: Section 3, values: [{ variant: K-means 100 × 2, low: 5, label: over 5 at best }] }
    titles: { tasks: Tasks, gain: Locked time / elided time (model) }
    chart: { encoding: { x: &tasks { scale: { type: linear }, axis: { values: [1, 8, 18, 30, 44] } } } }
  success:
    caption: The share of transactional cycles that commit in the model, after the paper's Figs. 5c and 5d.
    plot: scaling
    from: from curves where variant in ('Philosophers', 'Insert', 'Lookup', 'K-means 10 × 8', 'K-means 100 × 8')
    x: tasks
    y: success_rate
    published:
      source: Yang et al. 2020, Section 6.1
      values: [{ variant: Insert, low: 0.7 }, { variant: Lookup, low: 0.9 }]
    titles: { tasks: Tasks, success_rate: Committed share of cycles (model) }
    chart: { encoding: { x: *tasks } }

tables:
  aborts:
    caption: The model at 44 tasks, by MAX_RETRY. The gain is the locked time over the elided time.
    sql: |
      select variant, retries, if(variant like 'List%', null, round(gain, 2)) as gain, round(fallback_share, 3) as fallback_share,
        round(conflict_aborts) as conflict_aborts, round(capacity_aborts) as capacity_aborts, round(busy_aborts) as busy_aborts
      from means where tasks = 44 order by all

claims:
  capacity-is-100-nodes:
    statement: A transaction aborts after about 100 list nodes.
    source: Jeong et al. 2017, Section 3
    basis: analogue
    verdict: not-run
    reason: It is a property of the authors' processor, and an input of the model.
  long-lists-fall-back:
    statement: Traversals of a list beyond the capacity always take the lock. The value is their least share, less the greatest for a list within it.
    basis: own
    sql: select min(fallback_share) filter (variant = 'List of 110') - max(fallback_share) filter (variant = 'List of 90') from curves
    expect: { equals: 1 }
  philosophers-gain:
    statement: Elision is faster for 2 to 44 philosophers. The value is the least ratio of locked to elided time.
    source: Jeong et al. 2017, Fig. 4a
    basis: analogue
    sql: select min(gain) from curves where variant = 'Philosophers' and tasks >= 2
    expect: { min: 1 }
  philosophers-widest-gap:
    statement: >-
      The gap between the two times is widest for 2 philosophers. The figure is normalised, so the gap is taken as their ratio.
      The value is the count at which it is greatest.
    source: Jeong et al. 2017, Fig. 4a
    basis: analogue
    sql: select arg_max(tasks, gain) from curves where variant = 'Philosophers' and tasks >= 2
    expect: { equals: 2 }
  philosophers-narrowest-gap:
    statement: The gap is narrowest for 13 philosophers.
    source: Jeong et al. 2017, Fig. 4a
    basis: analogue
    verdict: not-run
    reason: The paper calls that spike abnormal and gives no cause, so there is nothing to model.
  locked-map-does-not-scale:
    statement: The locked hash map does not scale. The value is its best speed-up over one task.
    source: Jeong et al. 2017, Figs. 5a and 5b
    basis: analogue
    sql: select max(locked) from speedups where variant in ('Insert', 'Lookup')
    expect: { max: 1.1 }
  elided-map-scales:
    statement: The elided one does, for inserts and lookups. The value is the lesser speed-up at 44 tasks.
    source: Jeong et al. 2017, Figs. 5a and 5b
    basis: analogue
    sql: select min(elided) from speedups where variant in ('Insert', 'Lookup') and tasks = 44
    expect: { min: 4 }
  insert-success-falls:
    statement: >-
      The success rate of inserts falls as tasks are added. The value is its fall from 1 task to 44, with the paper's 100 million
      slots.
    source: Jeong et al. 2017, Fig. 5c
    basis: analogue
    sql: select max(success_rate) filter (tasks = 1) - max(success_rate) filter (tasks = 44) from curves where variant = 'Insert, full-size table'
    expect: { min: 0.01 }
    verdict: differs
    cause: stand-in
    reason: >-
      Our model aborts only where two keys meet on a line, which hardly happens in so large a table. A real processor has other
      causes of aborts.
  small-table-conflicts:
    statement: It does fall in a table that is scaled down to twice our keys. The value is its correlation with the number of tasks.
    basis: own
    sql: select corr(success_rate, tasks) from curves where variant = 'Insert'
    expect: { max: -0.8 }
  lookups-hardly-conflict:
    statement: Lookups write nothing, so in the model they do not conflict. The value is their least success rate.
    basis: own
    sql: select min(success_rate) from curves where variant = 'Lookup'
    expect: { min: 0.99 }
  ten-clusters-stop-scaling:
    statement: Elided K-means stops scaling beyond 18 tasks with 10 clusters, and not with 100. The value counts which of the two are so.
    source: Jeong et al. 2017, Figs. 6a and 6c
    basis: analogue
    sql: |
      select sum((scales = (variant = 'K-means 100 × 8'))::int) from (
        select variant, min(elided) filter (tasks > 18) < min(elided) filter (tasks <= 18) as scales
        from curves where variant in ('K-means 10 × 8', 'K-means 100 × 8') group by variant)
    expect: { equals: 2 }
    verdict: differs
    cause: stand-in
    reason: A limit of our model, which stops scaling with either number of clusters, and so not for the paper's reason.
  hundred-clusters-do-not-degrade:
    statement: With 100 clusters it does not degrade. The value is the time at 44 tasks over the best.
    source: Jeong et al. 2017, Fig. 6c
    basis: analogue
    sql: select min(elided) filter (tasks = 44) / min(elided) from curves where variant = 'K-means 100 × 8'
    expect: { max: 1.1 }
    verdict: differs
    cause: stand-in
    reason: A limit of our model. With its guessed costs the counter that hands out points saturates, and causes nearly all the aborts.
  dimension-reduces-gain:
    statement: More dimensions reduce the benefit. The value is the best gain with 32 over the best with 8.
    source: Jeong et al. 2017, Fig. 6d
    basis: analogue
    sql: select max(gain) filter (variant = 'K-means 100 × 32') / max(gain) filter (variant = 'K-means 100 × 8') from curves
    expect: { max: 1 }
    verdict: differs
    cause: stand-in
    reason: >-
      A limit of our model. With its guessed costs the counter that hands out points saturates. More dimensions put that off, so
      the best gain is no less.
  fivefold-gain:
    statement: >-
      With little computation for each update, elision is more than 5 times faster at best. The authors' report of 2020 names 100
      clusters of 2 dimensions.
    source: Jeong et al. 2017, Fig. 6b
    basis: analogue
    sql: select max(gain) from curves where variant = 'K-means 100 × 2'
    expect: { min: 5 }
    verdict: differs
    cause: stand-in
    reason: The size of a modelled gain rests on our guessed costs, and is no prediction.
  retries-must-exceed-tasks:
    statement: MAX_RETRY must exceed the number of tasks. The value is the worst slowdown of 44 tasks with 44 attempts instead of 200.
    source: Jeong et al. 2017, Section 3
    basis: analogue
    sql: select max(slowdown) from slowdowns where retries = 44
    expect: { min: 1.1 }
    verdict: differs
    cause: stand-in
    reason: >-
      Our model has guessed costs and only three causes of aborts, so a call hardly ever needs 44 attempts. Far fewer do hurt, as
      the next claim shows.
  few-retries-hurt:
    statement: Two attempts are too few for 44 tasks. The value is the worst slowdown.
    basis: own
    sql: select max(slowdown) from slowdowns where retries = 2
    expect: { min: 1.1 }

scales: # Both are far smaller than the paper's runs.
  quick: {}
  paper:
    samples: 2
    matrix:
      tasks: [1, 2, 4, 8, 13, 18, 22, 30, 37, 44]
      size: [6000]
      include:
        - { tasks: 44, retries: 2, size: 6000 }
        - { tasks: 44, retries: 8, size: 6000 }
        - { tasks: 44, retries: 44, size: 6000 }
