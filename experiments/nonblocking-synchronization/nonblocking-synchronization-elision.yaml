# yaml-language-server: $schema=../../docs/spec.schema.json
name: nonblocking-synchronization-elision
description: The report's figures for lock elision, against a model of 1 to 44 cores with guessed costs.
citation: 'Yang, Jeong, Min, Kim, Burgstaller and Blieberger, "Design-space evaluation for non-blocking synchronization in Ada: lock elision of protected objects, concurrent objects, and low-level atomics", 2020'
matrix:
  tasks: [2, 18, 44]
  size: [600]
derive:
  meals: ceil(size / 30)
variants:
  Philosophers: { use: &model ../lock-elision/model.ts, with: { program: philosophers, tasks: $tasks, size: $meals } }
  Insert: { use: *model, with: &common { program: insert, tasks: $tasks, size: $size } }
  Lookup: { use: *model, with: { <<: *common, program: lookup } }
  10 clusters: { use: *model, with: { <<: *common, program: k-means, clusters: 10, dimensions: 8 } }
  100 clusters: { use: *model, with: { <<: *common, program: k-means, clusters: 100, dimensions: 8 } }

views:
  growth: |
    select variant, few.tasks as few, many.tasks as many, few.locked / many.locked as locked, few.elided / many.elided as elided
    from trials few join trials many using (variant, size, sample) where few.tasks < many.tasks

tables:
  model:
    caption: The modelled gain from elision, and the share of transactional cycles that commit.
    sql: select variant, tasks, round(locked / elided, 2) as gain, round(success_rate, 3) as committed from trials order by all

claims:
  elided-philosophers:
    statement: Elided philosophers are faster from 2 to 44 tasks. The value is the least gain.
    source: Yang et al. 2020, Section 6.1
    basis: analogue
    sql: select min(locked / elided) from trials where variant = 'Philosophers'
    expect: { min: 1 }
  philosophers-abort:
    statement: Their abort rate is 5 to 30%. The value is the mean share of transactional cycles that abort.
    source: Yang et al. 2020, Section 6.1
    basis: analogue
    sql: select 1 - avg(success_rate) from trials where variant = 'Philosophers'
    expect: { within: [0.05, 0.3] }
    verdict: differs
    cause: stand-in
    reason: Our model has guessed costs, and fewer causes of aborts than a real processor.
  elided-hash-map:
    statement: >-
      A protected hash map scales only when elided, and then over 70% of inserts and 90% of lookups commit. Our table is scaled
      down, which adds conflicts.
    source: Yang et al. 2020, Section 6.1
    basis: analogue
    sql: |
      select (select bool_and(locked <= 1.1 and elided > 1) from growth where variant in ('Insert', 'Lookup'))
        and bool_and(success_rate > if(variant = 'Insert', 0.7, 0.9))
      from trials where variant in ('Insert', 'Lookup')
    expect: { equals: true }
  elided-k-means:
    statement: Elided K-means degrades beyond 18 tasks with 10 clusters, and scales to 44 with 100. The value counts which of the two are so.
    source: Yang et al. 2020, Section 6.1
    basis: analogue
    sql: select sum(((elided > 1) = (variant = '100 clusters'))::int) from growth where variant like '% clusters' and few = 18 and many = 44
    expect: { equals: 2 }
    verdict: differs
    cause: stand-in
    reason: A limit of our model. With its guessed costs the counter that hands out points saturates, whatever the clusters.
  elision-limits:
    statement: A walk of over 100 list nodes overflows a transaction.
    source: Yang et al. 2020, Section 3.4
    basis: analogue
    verdict: not-run
    reason: It is a property of the authors' processor, and an input of the model.

scales: # Both are far smaller than the report's runs.
  quick: {}
  paper: { matrix: { size: [6000] } }
