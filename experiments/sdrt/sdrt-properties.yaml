# yaml-language-server: $schema=../../docs/spec.schema.json
name: sdrt-properties
description: The generated code's procedure on a simulated CPU, held against the semantics on random task graphs.
citation: 'Mohaqeqi, Abdullah and Yi, "An Executable Semantics for Synchronous Task Graphs: From SDRT to Ada", 2017'
samples: 1000
generator: { use: ./random.ts, with: { tasks: 3, horizon: 500 } }
variants:
  loaded: { use: ./properties.ts, with: { load: 0.5 } }
  overloaded: { use: ./properties.ts, with: { load: 3 } } # a control: the checks must be able to fail

views:
  timely: from trials where variant = 'loaded' and misses = 0 # The semantics is faithful only while deadlines are met.

# Values count violations, unless the statement says otherwise.
claims:
  separation:
    statement: The generated code keeps consecutive releases at least the edge's separation apart.
    source: Mohaqeqi et al. 2017, Sections 3.2 and 4.2
    basis: exact
    sql: select sum(too_early) from timely
    expect: { equals: 0 }
  separation-under-overload:
    statement: Separations are kept even where deadlines are missed, for which the paper promises nothing.
    basis: own
    sql: select sum(too_early) from trials where variant = 'overloaded'
    expect: { equals: 0 }
  same-instant:
    statement: Both sides of a rendezvous release at one instant, even under overload.
    basis: own
    sql: select sum(apart) from trials
    expect: { equals: 0 }
  maximal-progress:
    statement: No release is later than maximal progress with commitment allows.
    source: Mohaqeqi et al. 2017, Assumption 2, Sections 4.1 and 4.2
    basis: exact
    sql: select sum(late) from timely
    expect: { equals: 0 }
  independent-of-execution:
    statement: While deadlines are met, releases do not depend on execution times or priorities.
    source: Mohaqeqi et al. 2017, Sections 3.3 and 5
    basis: exact
    sql: select sum(moved::int) from timely
    expect: { equals: 0 }
  conformance:
    statement: Every trace of the procedure is one of Definition 2 without maximal progress. The paper leaves this to future work.
    basis: own
    sql: select sum(illegal) from timely
    expect: { equals: 0 }
  broadcast:
    statement: A broadcast never delays its sender.
    basis: own
    sql: select sum(delayed_broadcasts) from timely
    expect: { equals: 0 }
  rules-are-exercised:
    statement: Those traces have rendezvous, received broadcasts, and releases that commitment puts off. The value is the least count.
    basis: own
    sql: select least(sum(rendezvous), sum(broadcasts), sum(late_by_definition_2)) from timely
    expect: { min: 1 }
  checks-can-fail:
    statement: Under overload, releases move, come late, and broadcasts are delayed. The value is the least count.
    basis: own
    sql: select least(sum(moved::int), sum(late), sum(delayed_broadcasts)) from trials where variant = 'overloaded'
    expect: { min: 1 }

scales: # The paper has no experiment, so the sizes are ours.
  quick: { samples: 50 }
  paper: { samples: 1000 }
