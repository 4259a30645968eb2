# yaml-language-server: $schema=../../docs/spec.schema.json
name: state-abstraction-synchronization-anomalies
description: How many inherited bodies a subclass must override under abstract states and accept sets.
citation: Kuno, "Solving Inheritance Anomaly Problems by State Abstraction-Based Synchronization", 2000
matrix:
  mechanism: [abstract-states, accept-sets]
  anomaly: [partitioning, history, mix-in]
  include: [{ mechanism: abstract-states-as-printed, anomaly: partitioning }]
variants:
  subclass: { use: ../common/inheritance/anomalies.ts, with: { mechanism: $mechanism, anomaly: $anomaly, calls: 9 } }

tables:
  overridden:
    caption: Inherited bodies that each subclass overrides.
    sql: |
      pivot (select mechanism, anomaly, overridden from trials where wrong_histories = 0)
      on anomaly in ('partitioning', 'history', 'mix-in') using first(overridden) order by mechanism

claims:
  subclasses-behave:
    statement: Six subclasses do what is required in every history tried.
    basis: own
    sql: select count(*) from trials where wrong_histories = 0 and mechanism != 'abstract-states-as-printed'
    expect: { equals: 6 }
  states-need-no-override:
    statement: Abstract states need no override in any of the three cases, constructors aside. The method that takes two items is corrected.
    source: Kuno 2000, Sections 4.2 to 4.4
    basis: analogue
    sql: select count(*) from trials where mechanism = 'abstract-states' and overridden = 0 and wrong_histories = 0
    expect: { equals: 3 }
  accept-sets-fail-on-partitioning-and-history:
    statement: Our solutions with accept sets have overrides for partitioning and history, and none for a mix-in.
    basis: own
    sql: select count(*) from trials where mechanism = 'accept-sets' and (overridden = 0) = (anomaly = 'mix-in')
    expect: { equals: 3 }
  printed-take-two-works:
    statement: The method that takes two items works as printed. The value says whether no history goes wrong.
    source: Kuno 2000, Section 4.2
    basis: analogue
    sql: select wrong_histories = 0 from trials where mechanism = 'abstract-states-as-printed'
    expect: { equals: true }
    verdict: differs
    reason: >-
      The printed get2 is accepted only in the state mid, and not in full. So a call waits at a full buffer, although it holds
      enough items. With full added to the condition, every history tried is right.
    cause: document

scales:
  quick: { variants: { subclass: { with: { calls: 6 } } } }
  paper: {}
