# yaml-language-server: $schema=../../docs/spec.schema.json
name: msrp-mrsp-responses
description: Figs. 4 and 5, how far response times exceed the ideal on 8 CPUs.
citation: Garrido, Zamorano, Alonso and de la Puente, "Evaluating MSRP and MrsP with the Multiprocessor Ravenscar Profile", 2017
samples: 20000
matrix:
  utilization: [0.1, 0.4]
  shares: [[0.1, 0.9], [0.1, 0.2]]
generator:
  use: garrido
  with: { cpus: 8, utilization: $utilization, shares: $shares }
variants:
  MSRP-hom:
    use: analysis
    with: { test: msrp, local: non-preemptive, costs: homogeneous }
    metrics: &metrics [schedulable, top_response, bottom_response]
  MrsP-hom: { use: analysis, with: { test: mrsp, costs: homogeneous }, metrics: *metrics }
  MSRP-het: { use: analysis, with: { test: msrp, local: non-preemptive, costs: heterogeneous }, metrics: *metrics }
  MrsP-het: { use: analysis, with: { test: mrsp, costs: heterogeneous }, metrics: *metrics }
  ideal: { use: analysis, with: { test: mrsp, costs: ideal }, metrics: *metrics }

# As in the paper: only systems that every analysis accepts, and only the tasks of the first CPU.
views:
  overheads: |
    select utilization, shares, sample, variant,
      100 * (top_response / max(top_response) filter (variant = 'ideal') over system - 1) as highest,
      100 * (bottom_response / max(bottom_response) filter (variant = 'ideal') over system - 1) as lowest
    from trials window system as (partition by utilization, shares, sample)
    qualify bool_and(schedulable) over system and variant <> 'ideal' and top_response is not null and bottom_response is not null
  summary: |
    select shares, utilization, priority, variant, avg(overhead) as mean, median(overhead) as median, count(*) as systems,
      mean - 2 * sem(overhead) as low, mean + 2 * sem(overhead) as high
    from overheads unpivot (overhead for priority in (highest, lowest)) group by shares, utilization, priority, variant
  by_system: | # Pairing within these lists takes a fraction of the time and memory of a join.
    select utilization, shares, list({ variant: variant, highest: highest, lowest: lowest }) as responses
    from overheads group by utilization, shares, sample
  pairs: |
    select utilization, shares, a.variant, b.variant as other, a.highest - b.highest as highest, a.lowest - b.lowest as lowest
    from (select *, unnest(responses) as b from (select *, unnest(responses) as a from by_system))

figures:
  fig4:
    caption: >-
      Response time above the ideal for the highest- and lowest-priority task of the first CPU, in the systems that every
      analysis accepts. Each task has 10% to 90% of its CPU's utilisation. A few very short tasks pull the means far above the medians.
      A mean has two standard errors each way. The scale is a symmetric log.
    sql: from summary unpivot (overhead for statistic in (mean, median)) where shares = [0.1, 0.9]
    chart: &overhead-chart
      facet:
        row:
          {
            field: priority,
            type: nominal,
            title: null,
            header: { labelExpr: "datum.value == 'highest' ? 'Highest priority' : 'Lowest priority'" },
          }
        column:
          { field: utilization, type: ordinal, title: null, header: { labelExpr: "'Utilisation ' + datum.value" } }
      spec:
        width: 270
        height: 140
        encoding:
          x: { field: variant, type: nominal, title: null }
          xOffset: { field: statistic, type: nominal }
          y:
            {
              field: overhead,
              type: quantitative,
              title: Above the ideal (%),
              scale: { type: symlog },
              axis: { values: [0, 10, 100, 1000, 10000], tickCount: 12, format: ",d" },
            }
          color: &statistic { field: statistic, type: nominal, title: null }
        layer:
          - { mark: point, encoding: { shape: *statistic } }
          - transform: [{ filter: "datum.statistic == 'mean'" }]
            mark: rule
            encoding: { y: { field: low, type: quantitative }, y2: { field: high } }
  fig5:
    caption: The same, where each task has 10% to 20% of its CPU's utilisation.
    sql: from summary unpivot (overhead for statistic in (mean, median)) where shares = [0.1, 0.2]
    chart: *overhead-chart

claims:
  lowest-same-under-both-protocols:
    statement: The lowest-priority task has the same response under MSRP and MrsP. The value counts exceptions.
    source: Garrido et al. 2017, Section 5
    basis: exact
    sql: select count(*) filter (lowest <> 0) from pairs where variant[6:] = other[6:] and variant <> other having count(*) > 0
    expect: { equals: 0 }
  lowest-gains-from-heterogeneous:
    statement: Heterogeneous costs shorten the lowest-priority task's response. The value is the least mean gain over the four settings, in points of overhead.
    source: Garrido et al. 2017, Fig. 5
    basis: statistical
    sql: |
      select min(gain), min(gain - margin), min(gain + margin) from (
        select avg(lowest) as gain, 2 * sem(lowest) as margin from pairs
        where variant = 'MrsP-hom' and other = 'MrsP-het' group by utilization, shares)
    expect: { min: 0 }
  highest-worst-and-best:
    statement: For the highest-priority task no analysis is worse than MSRP-hom or better than MrsP-het. The value counts exceptions.
    source: Garrido et al. 2017, Fig. 4
    basis: exact
    sql: select count(*) filter (highest < 0) from pairs where variant = 'MSRP-hom' or other = 'MrsP-het' having count(*) > 0
    expect: { equals: 0 }
  highest-msrp-het-wins-at-0.1:
    statement: >-
      For the highest-priority task MSRP-het beats MrsP-hom on average, at utilisation 0.1. The value is its mean lead
      in points of overhead, with two standard errors each way.
    source: Garrido et al. 2017, Fig. 4
    basis: statistical
    sql: |
      select avg(highest) as lead, lead - 2 * sem(highest), lead + 2 * sem(highest) from pairs
      where variant = 'MrsP-hom' and other = 'MSRP-het' and shares = [0.1, 0.9] and utilization = 0.1
    expect: { min: 0 }
  highest-msrp-het-wins-at-0.4:
    statement: For the highest-priority task MSRP-het beats MrsP-hom on average at utilisation 0.4 too.
    source: Garrido et al. 2017, Fig. 4
    basis: statistical
    sql: |
      select avg(highest) as lead, lead - 2 * sem(highest), lead + 2 * sem(highest) from pairs
      where variant = 'MrsP-hom' and other = 'MSRP-het' and shares = [0.1, 0.9] and utilization = 0.4
    expect: { min: 0 }
    verdict: inconclusive
    cause: stand-in
    reason: >-
      A few very short tasks decide these means, and our generator makes them when it cuts each CPU's last share. The
      estimate favours MrsP-hom.
  highest-msrp-het-wins-by-median:
    statement: The same by the medians. The value is its larger lead over the two utilisations.
    basis: own
    sql: |
      select max(hom.median - het.median) from summary hom join summary het using (shares, utilization, priority)
      where hom.variant = 'MrsP-hom' and het.variant = 'MSRP-het' and shares = [0.1, 0.9] and priority = 'highest'
    expect: { min: 0 }
    verdict: differs
    reason: Fragile. In the typical system MrsP-hom is ahead at both utilisations; it loses only in the tail.

scales:
  quick: {}
  paper:
    samples: 100000
    claims:
      highest-msrp-het-wins-at-0.4:
        verdict: differs
        reason: A few very short tasks decide these means, and favour MrsP-hom. Our generator makes them when it cuts each CPU's last share.
