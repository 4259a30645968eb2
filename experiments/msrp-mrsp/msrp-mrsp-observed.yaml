# yaml-language-server: $schema=../../docs/spec.schema.json
name: msrp-mrsp-observed
description: Simulated worst responses against the bounds, on the paper's generated systems. The paper has no simulation.
citation: Garrido, Zamorano, Alonso and de la Puente, "Evaluating MSRP and MrsP with the Multiprocessor Ravenscar Profile", 2017
samples: 500
matrix:
  protocol: [msrp, mrsp]
generator:
  use: garrido
  with: { cpus: 4, utilization: 0.35, shares: [0.1, 0.9] }
variants:
  simulated: # About 40 of the longest periods, with sporadic arrivals so that phasings vary.
    use: simulator
    with:
      { policy: fp, protocol: $protocol, horizon: 400000, arrivals: { distribution: exponential, mean_delay: 0.05 } }
    task_results: true
  heterogeneous: { use: analysis, with: { test: $protocol, costs: heterogeneous }, task_results: true }
  homogeneous: { use: analysis, with: { test: $protocol, costs: homogeneous }, task_results: true }
  holistic: { use: analysis, with: { test: "${protocol}-holistic" }, task_results: true }

views:
  ratios: | # Only tasks that have all three bounds.
    select if(protocol = 'msrp', 'MSRP', 'MrsP') as name, bounds.variant, seen.max_response / bounds.response as ratio
    from task_results seen join task_results bounds using (protocol, sample, task)
    where seen.variant = 'simulated' and bounds.variant <> 'simulated' and bounds.response is not null
    qualify count(bounds.response) over (partition by protocol, sample, task) = 3

figures:
  observed:
    caption: >-
      Worst simulated response over the bound, per task that has all three bounds, on 4 CPUs at utilisation 0.35.
      A simulation only samples
      schedules, so the true worst cases lie further right. MSRP holds local resources at their ceilings here,
      and the holistic analyses count every section as the longest on its resource.
    plot: ecdf
    from: ratios
    x: ratio
    facet: name
    order: { name: [MSRP, MrsP] }
    titles: { ratio: Simulated response / bound, share: Tasks at or below, name: "" }

claims:
  bounds-are-safe:
    statement: No simulated response exceeds the paper's homogeneous or heterogeneous bound. The value is the largest ratio.
    source: Garrido et al. 2017, Eqs. 1 to 5
    basis: exact
    sql: |
      select max(seen.max_response / bounds.response) from task_results seen join task_results bounds using (protocol, sample, task)
      where seen.variant = 'simulated' and bounds.variant in ('homogeneous', 'heterogeneous') and bounds.response is not null
    expect: { max: 1 }
  holistic-bounds-are-safe:
    statement: None exceeds a holistic bound, among the tasks that have all three. The value is the largest ratio.
    basis: own
    sql: select max(ratio) from ratios where variant = 'holistic'
    expect: { max: 1 }
  heterogeneous-is-closer:
    statement: Heterogeneous bounds are closer to the simulated responses. The value is the lead in mean ratio.
    basis: own
    sql: select avg(ratio) filter (variant = 'heterogeneous') - avg(ratio) filter (variant = 'homogeneous') from ratios
    expect: { min: 0.001 }
  only-mrsp-migrates:
    statement: Jobs migrate under MrsP and never under MSRP, which is why only MSRP fits the Ravenscar profile.
    basis: own
    sql: select sum(migrations) filter (protocol = 'msrp') = 0 and sum(migrations) filter (protocol = 'mrsp') > 0 from trials
    expect: { equals: true }

scales:
  quick: { samples: 150 }
  paper: { samples: 10000 }
