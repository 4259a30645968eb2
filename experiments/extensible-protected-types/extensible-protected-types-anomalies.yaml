# yaml-language-server: $schema=../../docs/spec.schema.json
name: extensible-protected-types-anomalies
description: How many inherited bodies a subclass must override under guards that it can strengthen.
citation: Wellings, Johnson, Sanden, Kienzle, Wolf and Michell, "Integrating Object-Oriented Programming and Protected Objects in Ada 95", 2000
matrix:
  mechanism: [guards]
  anomaly: [partitioning, history, mix-in, parameter]
variants:
  subclass: { use: ../common/inheritance/anomalies.ts, with: { mechanism: $mechanism, anomaly: $anomaly, calls: 9 } }

tables:
  overridden:
    caption: Inherited bodies that each subclass overrides.
    sql: select mechanism, anomaly, overridden from trials where wrong_histories = 0 order by all

claims:
  subclasses-behave:
    statement: The four subclasses do what is required in every history tried.
    basis: own
    sql: select count(*) from trials where mechanism = 'guards' and wrong_histories = 0
    expect: { equals: 4 }
  guards-survive-partitioning:
    statement: With guards, a method that takes two items needs no override.
    source: Wellings et al. 2000, Section 7
    basis: analogue
    sql: select overridden = 0 and wrong_histories = 0 from trials where mechanism = 'guards' and anomaly = 'partitioning'
    expect: { equals: true }
  guards-fail-on-history:
    statement: Our solution with guards to a condition on history has overrides.
    basis: own
    sql: select overridden from trials where mechanism = 'guards' and anomaly = 'history'
    expect: { min: 1 }
  guards-fail-on-parameters:
    statement: A request for N resources makes the subclass override the deallocation.
    basis: own
    sql: select overridden from trials where mechanism = 'guards' and anomaly = 'parameter'
    expect: { equals: 1 }
  lock-mixes-in:
    statement: A lock can be mixed in with no override, by strengthening every inherited entry.
    source: Wellings et al. 2000, Section 6.3
    basis: analogue
    sql: select overridden = 0 and wrong_histories = 0 from trials where mechanism = 'guards' and anomaly = 'mix-in'
    expect: { equals: true }
  three-of-five-criteria:
    statement: Ada 95 meets three of Bloom's five criteria.
    source: Wellings et al. 2000, Section 7
    basis: exact
    verdict: not-run
    reason: It is a reading of the language's rules. The two criteria that it misses are the history and parameter cases here.

scales:
  quick: { variants: { subclass: { with: { calls: 6 } } } }
  paper: {}
