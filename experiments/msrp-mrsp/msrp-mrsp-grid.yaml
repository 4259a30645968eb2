# yaml-language-server: $schema=../../docs/spec.schema.json
name: msrp-mrsp-grid
description: Figs. 1 and 3, acceptance over the paper's whole grid of generated systems.
citation: Garrido, Zamorano, Alonso and de la Puente, "Evaluating MSRP and MrsP with the Multiprocessor Ravenscar Profile", 2017
samples: 2000
matrix:
  cpus: [2, 4, 8, 16]
  utilization: { from: 0.1, to: 0.7, step: 0.05 }
  shares: [[0.1, 0.2], [0.1, 0.3], [0.1, 0.4], [0.1, 0.5], [0.1, 0.9], [0.25, 0.75]]
generator:
  use: garrido
  with: { cpus: $cpus, utilization: $utilization, shares: $shares }
variants:
  MSRP-hom: { use: analysis, with: { test: msrp, local: non-preemptive, costs: homogeneous } }
  MrsP-hom: { use: analysis, with: { test: mrsp, costs: homogeneous } }
  MSRP-het: { use: analysis, with: { test: msrp, local: non-preemptive, costs: heterogeneous } }
  MrsP-het: { use: analysis, with: { test: mrsp, costs: heterogeneous } }
  ideal: { use: analysis, with: { test: mrsp, costs: ideal } }

views: # One pass over the trials serves every claim. A bit stands for a system.
  verdicts: |
    select cpus, utilization, shares, variant, sample // 1024 as block, count(*) as systems,
      coalesce(bitstring_agg(sample % 1024, 0, 1023) filter (schedulable), bitstring('0', 1024)) as bits
    from trials where status = 'ok' group by all
  counts: |
    select cpus, utilization, shares, variant, sum(bit_count(bits))::bigint as accepted, sum(systems)::bigint as systems
    from verdicts group by all

figures:
  fig1:
    caption: >-
      Schedulable systems against utilisation. Each task has 10% to 20% of its CPU's utilisation. On 2 and 4 CPUs the curves of
      MSRP and MrsP nearly coincide.
    plot: acceptance
    where: shares = [0.1, 0.2]
    x: utilization
    facet: cpus
    titles: { schedulable: Schedulable systems, utilization: Utilisation per CPU }
  weighted:
    caption: Our own summary of the whole grid. Each system counts by its utilisation.
    plot: weighted
    x: cpus
    log: x
    over: shares
  gap:
    caption: >-
      Our own view of the grid under MrsP, with tasks of 10% to 90% of their CPU's utilisation: the share of systems that
      only the heterogeneous analysis accepts.
    plot: heatmap
    from: | # A row for each system. Grouping the trials by sample would take half a gigabyte at the paper's scale.
      select cpus, utilization, unnest(range(systems)) < extra as gained from (
        select cpus, utilization, het.systems, bit_count(het.bits & ~hom.bits) as extra
        from verdicts het join verdicts hom using (cpus, utilization, shares, block)
        where shares = [0.1, 0.9] and het.variant = 'MrsP-het' and hom.variant = 'MrsP-hom')
    x: cpus
    y: utilization
    value: gained
    titles: { utilization: Utilisation per CPU, gained: Systems gained }
  fig3:
    caption: >-
      Systems that only the heterogeneous analysis accepts, as a percentage of those the homogeneous one accepts.
      A point is left out where the homogeneous analysis accepts fewer than 10 systems, or where nothing is gained.
    sql: |
      select variant[:4] as protocol, shares, cpus, utilization,
        sum(accepted) filter (variant like '%-hom') as homogeneous,
        sum(accepted) filter (variant like '%-het') as heterogeneous,
        if(homogeneous >= 10 and heterogeneous > homogeneous, 100 * (heterogeneous - homogeneous) / homogeneous, null) as gain
      from counts where variant <> 'ideal' and shares in ([0.1, 0.2], [0.1, 0.9]) group by protocol, shares, cpus, utilization
    chart:
      facet:
        row: { field: protocol, type: nominal, title: null, sort: [MSRP, MrsP] }
        column: { field: shares, type: nominal, title: null, header: { labelExpr: "'Task shares ' + datum.value" } }
      spec:
        width: 250
        height: 160
        mark: { type: line, point: { filled: false } }
        encoding:
          x: { field: utilization, type: quantitative, title: Utilisation per CPU, scale: { zero: false } }
          y:
            {
              field: gain,
              type: quantitative,
              title: Extra systems (%),
              scale: { type: log },
              axis: { tickCount: 5, format: "," },
            }
          color: { field: cpus, type: nominal, title: CPUs }
          shape: { field: cpus, type: nominal, title: CPUs }

# An interval is two standard errors each way, treating the rates as independent. Where they come from the same
# systems they are positively correlated, so it is too wide rather than too narrow.
claims:
  configurations:
    statement: The grid has 318 configurations.
    source: Garrido et al. 2017, Section 5
    basis: exact
    sql: select count(*) from (select distinct cpus, utilization, shares from counts)
    expect: { equals: 318 }
    verdict: differs
    cause: document
    reason: >-
      A misprint. The paper writes 318 = 52 x 6, but that is 312, which also agrees with its 31,200,000 systems at 100,000
      for each configuration.
  heterogeneous-dominates:
    statement: No system is accepted with homogeneous costs and rejected with heterogeneous ones.
    source: Garrido et al. 2017, Section 5
    basis: exact
    sql: |
      select sum(bit_count(weak.bits & ~strong.bits)) from verdicts weak join verdicts strong using (cpus, utilization, shares, block)
      where weak.variant like '%-hom' and strong.variant = replace(weak.variant, 'hom', 'het')
    expect: { equals: 0 }
  mrsp-dominates:
    statement: With the same costs, no system is accepted under MSRP and rejected under MrsP.
    basis: own
    sql: |
      select sum(bit_count(weak.bits & ~strong.bits)) from verdicts weak join verdicts strong using (cpus, utilization, shares, block)
      where weak.variant like 'MSRP%' and strong.variant = replace(weak.variant, 'MSRP', 'MrsP')
    expect: { equals: 0 }
  acceptance-order:
    statement: >-
      On any number of CPUs the order is ideal, MrsP-het, MSRP-het, MrsP-hom, MSRP-hom, with no ties. The value is the
      smallest gap between neighbours, in points. The next claim gives the one gap that is no matter of dominance an
      interval.
    source: Garrido et al. 2017, Sections 5 and 6
    basis: statistical
    sql: |
      select min(gap) from (
        select 100 * (sum(accepted) / sum(systems) - lag(sum(accepted) / sum(systems)) over (
          partition by cpus order by list_position(['MSRP-hom', 'MrsP-hom', 'MSRP-het', 'MrsP-het', 'ideal'], variant))) as gap
        from counts group by cpus, variant)
    expect: { min: 0.001 }
  msrp-het-beats-mrsp-hom:
    statement: Heterogeneous MSRP accepts more than homogeneous MrsP. The value is the smallest lead over the CPU counts, in points.
    source: Garrido et al. 2017, Section 5
    basis: statistical
    sql: |
      with rates as (select cpus, variant, 100 * sum(accepted) / sum(systems) as rate, sqrt(rate * (100 - rate) / sum(systems)) as error from counts group by cpus, variant),
      leads as (
        select a.rate - b.rate as lead, 2 * sqrt(a.error ^ 2 + b.error ^ 2) as margin
        from rates a join rates b using (cpus) where a.variant = 'MSRP-het' and b.variant = 'MrsP-hom')
      select min(lead), min(lead - margin), min(lead + margin) from leads
    expect: { min: 0 }
  acceptance-falls-with-cpus:
    statement: Under each protocol and costing, acceptance falls with every doubling of the CPUs. The value is the smallest fall, in points.
    source: Garrido et al. 2017, Section 5
    basis: statistical
    sql: |
      with rates as (
        select variant, cpus, 100 * sum(accepted) / sum(systems) as rate, sqrt(rate * (100 - rate) / sum(systems)) as error
        from counts where variant <> 'ideal' group by variant, cpus),
      steps as (
        select lag(rate) over w - rate as fall, 2 * sqrt(error ^ 2 + lag(error) over w ^ 2) as margin
        from rates window w as (partition by variant order by cpus))
      select min(fall), min(fall - margin), min(fall + margin) from steps
    expect: { min: 0 }
  acceptance-falls-with-utilization:
    statement: Under each protocol and costing, acceptance falls with every step in utilisation. The value is the smallest fall, in points.
    basis: own
    sql: |
      with rates as (
        select variant, utilization, 100 * sum(accepted) / sum(systems) as rate, sqrt(rate * (100 - rate) / sum(systems)) as error
        from counts where variant <> 'ideal' group by variant, utilization),
      steps as (
        select lag(rate) over w - rate as fall, 2 * sqrt(error ^ 2 + lag(error) over w ^ 2) as margin
        from rates window w as (partition by variant order by utilization))
      select min(fall), min(fall - margin), min(fall + margin) from steps
    expect: { min: 0 }
  gain-grows-with-cpus:
    statement: The ratio of heterogeneous to homogeneous acceptance grows with every doubling of the CPUs. The value is its least growth factor.
    source: Garrido et al. 2017, Fig. 3
    basis: statistical
    sql: |
      with gains as (
        select variant[:4] as protocol, cpus,
          sum(accepted) filter (variant like '%-hom') as hom, sum(accepted) filter (variant like '%-het') as het,
          ln(het / hom) as gain, 1 / hom - 1 / het as variance
        from counts where variant <> 'ideal' group by protocol, cpus having hom > 0),
      steps as (
        select gain - lag(gain) over w as growth, 2 * sqrt(variance + lag(variance) over w) as margin
        from gains window w as (partition by protocol order by cpus))
      select exp(min(growth)), exp(min(growth - margin)), exp(min(growth + margin)) from steps
    expect: { min: 1 }
  gain-grows-with-utilization:
    statement: The ratio of heterogeneous to homogeneous acceptance grows with every step in utilisation. The value is its least growth factor.
    source: Garrido et al. 2017, Fig. 3
    basis: statistical
    sql: |
      with gains as (
        select variant[:4] as protocol, utilization,
          sum(accepted) filter (variant like '%-hom') as hom, sum(accepted) filter (variant like '%-het') as het,
          ln(het / hom) as gain, 1 / hom - 1 / het as variance
        from counts where variant <> 'ideal' group by protocol, utilization having hom > 0),
      steps as (
        select gain - lag(gain) over w as growth, 2 * sqrt(variance + lag(variance) over w) as margin
        from gains window w as (partition by protocol order by utilization))
      select exp(min(growth)), exp(min(growth - margin)), exp(min(growth + margin)) from steps
    expect: { min: 1 }
    verdict: inconclusive
    cause: stand-in
    reason: The smallest step is about 3%, which only the paper scale has enough systems to resolve.
  gain-in-points-peaks:
    statement: >-
      In percentage points the gain does not keep growing. On 16 CPUs under MrsP it is smaller at utilisation 0.7 than
      at 0.2; the value is by how much.
    basis: own
    sql: |
      with rates as (
        select if(utilization = 0.2, 1, -1) * if(variant = 'MrsP-het', 1, -1) as sign,
          100 * sum(accepted) / sum(systems) as rate, sqrt(rate * (100 - rate) / sum(systems)) as error
        from counts where cpus = 16 and utilization in (0.2, 0.7) and variant like 'MrsP%' group by utilization, variant)
      select sum(sign * rate) as fall, fall - 2 * sqrt(sum(error ^ 2)), fall + 2 * sqrt(sum(error ^ 2)) from rates
    expect: { min: 0 }

scales:
  quick: { samples: 500 }
  paper:
    samples: 100000
    claims: { gain-grows-with-utilization: { verdict: holds, reason: null } }
