# yaml-language-server: $schema=../../docs/spec.schema.json
name: sdrt-threads
description: The paper's example tasks on real threads, and how late they release against the reference semantics.
citation: 'Mohaqeqi, Abdullah and Yi, "An Executable Semantics for Synchronous Task Graphs: From SDRT to Ada", 2017'
samples: 5
variants:
  threads: { use: ./threads.ts, with: { file: figures.json, pace: 1 } }

views:
  times: select if(metric = 'skew', 'Between partners', 'After the reference') as kind, metric, value from observations

figures:
  lateness:
    caption: How long after the reference semantics a thread releases a job, and how far apart the two sides of a rendezvous do.
    plot: ecdf
    from: times
    x: value
    by: kind
    log: x
    titles: { value: Real time (ms), share: Share at or below, kind: "" }

claims:
  same-edges:
    statement: On threads each task takes the edges that the reference takes. The value counts the scenarios in which one does not.
    basis: own
    sql: select sum(diverged) from trials
    expect: { equals: 0 }
  never-early:
    statement: No thread releases before the reference does. The value is the least lateness, in ms.
    basis: own
    sql: select min(value) from times where metric = 'lateness'
    expect: { min: 0 }
  broadcast:
    statement: A broadcast reaches the tasks that wait for it, and passes the others by. Of four offers in two broadcasts, three are taken.
    basis: own
    sql: select bool_and(broadcasts_received = 3) from trials
    expect: { equals: true }
  prompt:
    statement: The median release is at most 1 ms late, which is 1% of the paper's least separation.
    basis: own
    sql: select unnest(median_interval(value)) from times where metric = 'lateness'
    expect: { max: 1 }
  same-instant:
    statement: The two sides of the median rendezvous release within 1 ms of each other.
    basis: own
    sql: select unnest(median_interval(value)) from times where metric = 'skew'
    expect: { max: 1 }

scales:
  quick: { samples: 1, variants: { threads: { with: { pace: 0.15 } } } }
  paper: { samples: 5 }
