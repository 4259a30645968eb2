# yaml-language-server: $schema=../../docs/spec.schema.json
name: msrp-mrsp-cpus
description: Fig. 2, acceptance against the number of CPUs.
citation: Garrido, Zamorano, Alonso and de la Puente, "Evaluating MSRP and MrsP with the Multiprocessor Ravenscar Profile", 2017
samples: 20000
matrix:
  cpus: [2, 4, 8, 16]
generator:
  use: garrido
  with: { cpus: $cpus, utilization: 0.35, shares: [0.1, 0.9] }
variants:
  MSRP-hom: { use: analysis, with: { test: msrp, local: non-preemptive, costs: homogeneous } }
  MrsP-hom: { use: analysis, with: { test: mrsp, costs: homogeneous } }
  MSRP-het: { use: analysis, with: { test: msrp, local: non-preemptive, costs: heterogeneous } }
  MrsP-het: { use: analysis, with: { test: mrsp, costs: heterogeneous } }
  ideal: { use: analysis, with: { test: mrsp, costs: ideal } }

figures:
  fig2:
    caption: Schedulable systems against the number of CPUs. Each CPU has utilisation 0.35, and each task 10% to 90% of that.
    plot: acceptance
    x: cpus
    log: x
    titles: { schedulable: Schedulable systems }

claims:
  matches-reference:
    statement: >-
      All 20 rates are within 2 points of those from a separate implementation of the same reading of the paper
      (20,000 systems a point). The paper prints no values. The value is the largest distance.
    basis: own
    sql: |
      select max(abs(accepted - reference[log2(cpus)::int]))
      from (select cpus, variant, 100 * avg(schedulable::int) as accepted from trials group by all)
      join (values
        ('MSRP-hom', [83.9, 55.5, 23.9, 4.5]), ('MrsP-hom', [85.2, 60.2, 29.1, 7.0]),
        ('MSRP-het', [94.0, 80.4, 56.9, 29.3]), ('MrsP-het', [94.8, 83.6, 63.2, 36.9]), ('ideal', [100, 100, 100, 100])
      ) expected(variant, reference) using (variant)
    expect: { max: 2 }
  difference-grows-with-cpus:
    statement: >-
      The difference between heterogeneous and homogeneous acceptance grows with the number of CPUs. The value is its
      least growth over a doubling, in points, with two standard errors each way.
    source: Garrido et al. 2017, Fig. 2
    basis: statistical
    sql: |
      with systems as (
        select variant[:4] as protocol, cpus, 100 * sum(if(variant like '%-het', 1, -1) * schedulable::int) as gained
        from trials where variant <> 'ideal' group by protocol, cpus, sample),
      gaps as (select protocol, cpus, avg(gained) as gap, sem(gained) as error from systems group by all),
      steps as (
        select gap - lag(gap) over w as growth, 2 * sqrt(error ^ 2 + lag(error) over w ^ 2) as margin
        from gaps window w as (partition by protocol order by cpus))
      select min(growth), min(growth - margin), min(growth + margin) from steps
    expect: { min: 0 }
    verdict: differs
    cause: stand-in
    reason: >-
      In points it grows up to 8 CPUs and shrinks at 16, where our generator leaves both analyses little to accept. Its
      distributions are our guesses. As a ratio the difference keeps growing, which is gain-grows-with-cpus in
      msrp-mrsp-grid.

scales:
  quick: {}
  paper: { samples: 100000 }
