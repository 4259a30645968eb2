# yaml-language-server: $schema=../../docs/spec.schema.json
name: rxada-contract
description: The rules of reactive streams, checked on a small Ada library of the paper's design.
citation: 'Mosteo, "RxAda: An Ada implementation of the ReactiveX API", 2017'
variants:
  observed:
    use: program
    with:
      sources: [main.adb]
      flags: [-O2, -gnatwa, -gnatwe]
      timeout: 60
      output:
        broken_histories: &count { type: integer }
        overlapping: *count
        overlaps_unserialised: *count
        produced_unsubscribed: *count
        first_count: *count
        second_count: *count
        elsewhere: *count
        elsewhere_after_hop: *count
        calls_after_cancelling: *count
  mismatched:
    use: program
    with: { sources: [mismatched.adb], flags: [-gnatwa, -gnatwe], execute: false }
    metrics: [compiles, diagnostics]

claims:
  items-then-one-ending:
    statement: An observer gets items and then one ending. The value counts the exceptions among 7 streams, 5 of which fail.
    basis: own
    sql: select sum(broken_histories) from trials where variant = 'observed'
    expect: { equals: 0 }
    noise: none
  calls-do-not-overlap:
    statement: Calls to an observer do not overlap below a merge of two tasks.
    basis: own
    sql: select sum(overlapping) from trials where variant = 'observed'
    expect: { equals: 0 }
    noise: none
  overlaps-can-be-seen:
    statement: Without the merge's semaphore, they do.
    basis: own
    sql: select min(overlaps_unserialised) from trials where variant = 'observed'
    expect: { min: 1 }
  chains-are-lazy:
    statement: A chain without a subscriber emits nothing.
    basis: own
    sql: select sum(produced_unsubscribed) from trials where variant = 'observed'
    expect: { equals: 0 }
    noise: none
  subscriptions-share-no-state:
    statement: Two subscriptions to one chain that counts 20 items both get 20.
    basis: own
    sql: select min((first_count = 20 and second_count = 20)::int) from trials where variant = 'observed'
    expect: { equals: 1 }
    noise: none
  calls-stay-in-the-subscriber:
    statement: Without scheduling operators, every call runs in the subscriber's task. The value counts those that do not.
    basis: own
    sql: select sum(elsewhere) from trials where variant = 'observed'
    expect: { equals: 0 }
    noise: none
  a-hop-moves-them:
    statement: After Observe_On, all 20 run in another.
    basis: own
    sql: select min(elsewhere_after_hop) from trials where variant = 'observed'
    expect: { equals: 20 }
    noise: none
  another-task-can-cancel:
    statement: Another task can end a subscription. The value counts later calls, of which one may have been under way.
    basis: own
    sql: select max(calls_after_cancelling) from trials where variant = 'observed'
    expect: { max: 1 }
    noise: none
  mismatched-types-are-rejected:
    statement: Chaining operators of mismatched types fails at compile time, with a type error.
    basis: own
    sql: select min((not compiles and diagnostics like '%expected type "Rx.Stream"%')::int) from trials where variant = 'mismatched'
    expect: { equals: 1 }
    noise: none
    tools: { gnatmake: "12.2" }
  instantiations:
    statement: A user needs one generic instantiation for each item type, and one for each conversion.
    source: Mosteo 2017, Section 3.6
    basis: analogue
    verdict: not-run
    reason: It describes RxAda's own packages, which are not built here. Ours copy that shape, so counting them would test nothing.

scales: # The checks have one size.
  quick: {}
  paper: {}
