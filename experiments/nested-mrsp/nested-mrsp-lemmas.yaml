# yaml-language-server: $schema=../../docs/spec.schema.json
name: nested-mrsp-lemmas
description: The paper's lemmas as invariants of simulated traces, and its bound against simulated responses.
citation: Garrido, Zhao, Burns and Wellings, "Supporting Nested Resources in MrsP", 2017
samples: 2000
generator:
  use: stress
  with: { cpus: 4, partitioned: true, resources: nested }
variants:
  MrsP: { use: mrsp-lemmas, with: &schedule { horizon: 800, arrivals: { distribution: exponential, mean_delay: 0.1 } } }
  raised ceilings: { use: mrsp-lemmas, with: { <<: *schedule, raise_ceilings: true } }
  no protocol: { use: mrsp-lemmas, with: { <<: *schedule, protocol: none } } # a control: the checks must be able to fail
  simulated: { use: simulator, with: { <<: *schedule, policy: fp, protocol: mrsp }, task_results: true }
  Eq. 5: { use: analysis, with: { test: nested-mrsp }, task_results: true }
  Eq. 4 (unsafe): { use: analysis, with: { test: nested-mrsp-unsafe }, task_results: true }

views:
  mrsp: from trials where variant in ('MrsP', 'raised ceilings')
  ratios: |
    select bounds.variant, seen.max_response / bounds.response as ratio
    from task_results seen join task_results bounds using (sample, task)
    where seen.variant = 'simulated' and bounds.variant like 'Eq.%' and bounds.response is not null
      and bounds.response > 0 and seen.max_response is not null

palette: [Eq. 5, Eq. 4 (unsafe)]
figures:
  bounds:
    caption: >-
      Worst simulated response over the bound, for every task of random sets with nested resources that has a bound.
      Anything right of 1 is a schedule that beats the bound.
    plot: ecdf
    from: ratios
    x: ratio
    rule: 1
    titles: { ratio: Simulated response / bound, share: Tasks at or below }

# Each value counts violations, with and without raised ceilings.
claims:
  lemma-1:
    statement: No job starts while a local job of higher base priority is unfinished.
    source: Garrido et al. 2017, Lemma 1
    basis: exact
    sql: select sum(lemma_1) from mrsp
    expect: { equals: 0 }
  lemma-2:
    statement: While a more urgent local job is pending, a task advances only by being helped, and its priority does not rise.
    source: Garrido et al. 2017, Lemma 2 and Corollary 1
    basis: exact
    sql: select sum(lemma_2) from mrsp
    expect: { equals: 0 }
  lemma-3:
    statement: A job is blocked locally at most once, and before it first runs.
    source: Garrido et al. 2017, Lemma 3
    basis: exact
    sql: select sum(lemma_3) from mrsp
    expect: { equals: 0 }
  lemma-4:
    statement: There is no deadlock. That is Lemma 4, but sets whose nesting has a cycle are refused, so no trace could show one.
    basis: own
    sql: select sum(lemma_4) from mrsp
    expect: { equals: 0 }
  lemma-5:
    statement: A resource's holder and waiters never exceed its queue bound.
    source: Garrido et al. 2017, Lemma 5
    basis: exact
    sql: select sum(lemma_5) from mrsp
    expect: { equals: 0 }
  property-1:
    statement: A holder that is not waiting advances whenever a task spins for one of its resources.
    source: Garrido et al. 2017, Property 1
    basis: exact
    sql: select sum(property_1) from mrsp
    expect: { equals: 0 }
  theorem-1:
    statement: An access, less the time preempted at home, takes at most its cost.
    source: Garrido et al. 2017, Theorem 1
    basis: exact
    sql: select sum(theorem_1) from mrsp
    expect: { equals: 0 }
  helping-is-exercised:
    statement: Those traces put the rules to work. The value is the share in which some holder is helped.
    basis: own
    sql: select avg((helped_time > 0)::int) from mrsp
    expect: { min: 0.1 }
  checks-can-fail:
    statement: With plain locks instead of MrsP, the checks of Lemmas 1, 2, 3 and 5 each find violations. The value is the least count.
    basis: own
    sql: select least(sum(lemma_1), sum(lemma_2), sum(lemma_3), sum(lemma_5)) from trials where variant = 'no protocol'
    expect: { min: 1 }
  bound-is-safe:
    statement: No simulated response exceeds the bound from Eq. 5, where it gives one. The value is the largest ratio.
    source: Garrido et al. 2017, Section 4.2
    basis: exact
    sql: select max(ratio) from ratios where variant = 'Eq. 5'
    expect: { max: 1 }
  older-bound-is-unsafe:
    statement: Some simulated responses exceed the bound from the older Eq. 4. The value counts those tasks.
    source: Garrido et al. 2017, Section 4
    basis: exact
    sql: select count(*) from ratios where variant like 'Eq. 4%' and ratio > 1
    expect: { min: 1 }

scales: # The paper has no experiment, so the sizes are ours.
  quick: { samples: 400 }
  paper: { samples: 20000 }
