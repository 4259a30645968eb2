# yaml-language-server: $schema=../../docs/spec.schema.json
name: cifo-3.0-deadlines
description: The share of random task sets that miss no deadline in simulation, under each way of sharing resources.
citation: Ada Runtime Environment Working Group, "Catalogue of Interface Features and Options for the Ada Runtime Environment", 1991
samples: 500
matrix:
  utilization: { from: 0.5, to: 1.0, step: 0.05 }
generator:
  use: uunifast
  with:
    tasks: 8
    utilization: $utilization
    periods: { min: 10000, max: 1000000 }
    resources: { count: 2, use: 0.5, placement: random }
variants:
  No inheritance: { use: simulator, with: { policy: fp, protocol: none, horizon: 5000000 }, metrics: [misses] }
  Inheritance: { use: simulator, with: { policy: fp, protocol: pip, horizon: 5000000 }, metrics: [misses] }
  Ceiling: { use: simulator, with: { policy: fp, protocol: ipcp, horizon: 5000000 }, metrics: [misses] }
  No preemption: { use: simulator, with: { policy: fp, protocol: npp, horizon: 5000000 }, metrics: [misses] }

views:
  outcomes: select utilization, sample, variant, misses = 0 as met from trials
  gains: |
    select a.variant, b.variant as base, a.met::int - b.met::int as gain
    from outcomes a join outcomes b using (utilization, sample)

figures:
  met:
    caption: Sets of 8 tasks and 2 resources that miss no deadline in one simulated schedule. A section is 1% to 10% of its task.
    plot: acceptance
    from: outcomes
    x: utilization
    y: met
    titles: { utilization: Utilisation, met: Sets with no miss, variant: Discipline }

claims:
  inheritance-helps:
    statement: More sets meet their deadlines with inheritance and priority queues than with neither. The value is the share gained.
    basis: own
    variants: [Inheritance, No inheritance]
    sql: select unnest(mean_interval(gain)) from gains where variant = 'Inheritance' and base = 'No inheritance'
    expect: { min: 0 }
  ceiling-is-no-worse:
    statement: A ceiling does at least as well as inheritance.
    basis: own
    variants: [Ceiling, Inheritance]
    sql: select unnest(mean_interval(gain)) from gains where variant = 'Ceiling' and base = 'Inheritance'
    expect: { min: 0 }
    verdict: inconclusive
    reason: The two differ on a handful of sets, in both directions.
  no-preemption-hurts:
    statement: Sections without preemption, which also block tasks that share nothing, do worse than a ceiling.
    basis: own
    variants: [No preemption, Ceiling]
    sql: select unnest(mean_interval(gain)) from gains where variant = 'No preemption' and base = 'Ceiling'
    expect: { max: 0 }

scales:
  quick:
    samples: 50
    matrix: { utilization: [0.5, 0.6, 0.7, 0.8, 0.9, 1.0] }
    claims:
      ceiling-is-no-worse: { verdict: holds, reason: The two agree on all 300 sets. }
      no-preemption-hurts: { verdict: inconclusive, reason: The difference is too small for 300 sets. }
  paper: {}
