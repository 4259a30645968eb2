# yaml-language-server: $schema=../../docs/spec.schema.json
name: ravenscar-edf-load
description: Figs. 5 to 7 on the simulator, EDF against fixed priorities from 75% to 125% load.
citation: 'Carletto and Vardanega, "Ravenscar-EDF: Comparative Benchmarking of an EDF Variant of a Ravenscar Runtime", 2017'
samples: 60
matrix:
  deadlines: [implicit, constrained]
  load: [0.75, 0.8, 0.85, 0.9, 0.95, 0.99, 1.01, 1.05, 1.1, 1.15, 1.2, 1.25]
generator: # One run is one hyperperiod. Times are CPU cycles; the load includes EDF's switch costs.
  use: ravenscar-edf
  with: { mix: all, deadlines: $deadlines, utilization: $load }
variants: # The costs are those of the first author's task-set engine.
  EDF: { use: simulator, with: { policy: edf, switch_in: 67996, switch_out: 56214 } }
  FPS: { use: simulator, with: { policy: fp, switch_in: 65364, switch_out: 54052 } }
  FPS at EDF's costs: { use: simulator, with: { policy: fp, switch_in: 67996, switch_out: 56214 } }

views:
  counts: |
    select *, completed - completed_late as regular, preemptions + late_yields as switches from trials
  differences: |
    select deadlines, load, sample, fps.variant,
      fps.preemptions - edf.preemptions as preemptions_saved, fps.switches - edf.switches as switches_saved,
      edf.misses + fps.misses = 0 as is_schedulable
    from counts edf join counts fps using (deadlines, load, sample) where edf.variant = 'EDF' and fps.variant <> 'EDF'
  savings: | # Up to full load the paper means schedulable sets. A switch costs its 2,389 cycles.
    select deadlines, load, 2389 * switches_saved as saved from differences where variant = 'FPS' and (load > 1 or is_schedulable)

figures:
  fig5:
    caption: >-
      Simulated preemptions per hyperperiod up to full load: the means, and below them how many more the
      fixed-priority kernel has than EDF on the same sets, with two standard errors each way. The means nearly coincide.
    sql: |
      select deadlines, load, variant, avg(preemptions) as preemptions, avg(preemptions_saved) as more,
        more - 2 * sem(preemptions_saved) as low, more + 2 * sem(preemptions_saved) as high
      from trials left join differences using (deadlines, load, sample, variant) where load <= 1 group by deadlines, load, variant
    chart:
      vconcat:
        - facet: &by-deadlines
            column:
              field: deadlines
              type: nominal
              title: null
              sort: [implicit, constrained]
              header: { labelExpr: "datum.value == 'implicit' ? 'Implicit deadlines' : 'Constrained deadlines'" }
          spec:
            width: 240
            height: 150
            mark: { type: line, point: { filled: false } }
            encoding:
              x:
                &load {
                  field: load,
                  type: quantitative,
                  title: Load,
                  scale: { zero: false, nice: false, padding: 10 },
                  axis: { format: "%", tickCount: 6 },
                }
              y: { field: preemptions, type: quantitative, title: Preemptions, scale: { zero: false } }
              color: &kernel { field: variant, type: nominal, title: Kernel }
              shape: *kernel
        - facet: *by-deadlines
          spec:
            width: 240
            height: 150
            layer:
              - &zero { mark: { type: rule, color: "#444444" }, encoding: { y: { datum: 0, type: quantitative } } }
              - mark: rule
                encoding:
                  {
                    x: *load,
                    y: { field: low, type: quantitative, title: More than under EDF },
                    y2: { field: high },
                    color: *kernel,
                  }
              - mark: { type: line, point: { filled: false } }
                encoding: { x: *load, y: { field: more, type: quantitative }, color: *kernel, shape: *kernel }
  fig6a:
    caption: >-
      Simulated preemptions per hyperperiod over all loads, with 95% intervals. The paper's counter also takes in late yields: changes of
      task after a job that ran past its next release. True preemptions alone are dashed.
    plot: scaling
    from: from counts unpivot (amount for counted in (switches as 'with late yields', preemptions as 'true preemptions'))
    where: variant in ('EDF', 'FPS')
    x: load
    y: amount
    by: [variant, counted]
    facet: deadlines
    order: { counted: [with late yields, true preemptions] }
    titles: { amount: Preemptions, counted: "" }
    chart: { encoding: { x: { axis: { format: "%" } } } }
  fig6b:
    caption: >-
      Cycles per hyperperiod that EDF saves over fixed priorities, at the paper's 2,389 cycles for each preemption or
      late yield, with two standard errors each way, on a symmetric log scale. Up to full load only sets without a miss count.
    sql: |
      select deadlines, load, load > 1 as is_overload, avg(saved) as saved, avg(saved) - 2 * sem(saved) as low, avg(saved) + 2 * sem(saved) as high
      from savings group by all
    published: { source: Section 4, of: saved, values: [{ value: 120000, label: "about 120,000 up to full load" }] }
    chart:
      layer:
        - *zero
        - mark: { type: line, point: { filled: false } }
          encoding:
            x: *load
            y:
              field: saved
              type: quantitative
              title: Cycles saved by EDF
              scale: { type: symlog, constant: 10000, domain: [-100000000, 2000000], nice: false }
              axis:
                {
                  values: [-100000000, -10000000, -1000000, -100000, 0, 100000, 1000000],
                  tickCount: 12,
                  labelOverlap: false,
                  labelExpr: "format(datum.value, '~s')",
                }
            color: &deadlines { field: deadlines, type: nominal, title: Deadlines, sort: [implicit, constrained] }
            shape: *deadlines
            detail: { field: is_overload, type: nominal }
        - mark: rule
          encoding: { x: *load, y: { field: low, type: quantitative }, y2: { field: high }, color: *deadlines }
  fig7:
    caption: >-
      Each simulated set in overload, with implicit deadlines. Preemptions include late yields. The crosses are the two sets
      with implicit deadlines of Table 1. Their load is a computed peak, which the paper says may be well above the real one.
    sql: |
      select variant, load, sample, counted, amount
      from counts unpivot (amount for counted in (regular as 'Regular completions', misses as 'Deadline misses', switches as 'Preemptions'))
      where load > 1 and deadlines = 'implicit' and variant in ('EDF', 'FPS')
    published:
      source: Table 1
      from: |
        select variant, load::double as load, unnest(['Regular completions', 'Deadline misses', 'Preemptions']) as counted, unnest(counts) as value
        from (values ('EDF', 1.0263, [18691, 0, 837]), ('FPS', 1.0263, [18021, 673, 2040]),
          ('EDF', 1.0085, [24935, 953, 6309]), ('FPS', 1.0085, [26236, 0, 5715])) published(variant, load, counts)
    chart:
      facet:
        row: { field: variant, type: nominal, title: null }
        column:
          { field: counted, type: nominal, title: null, sort: [Regular completions, Deadline misses, Preemptions] }
      spec:
        width: 190
        height: 150
        mark: { type: point, size: 20, strokeWidth: 0.8, opacity: 0.6, color: "#0072B2" }
        encoding:
          x: *load
          y: { field: amount, type: quantitative, title: Count per hyperperiod }

# An interval is two standard errors each way, over task sets.
claims:
  edf-preempts-less-on-average:
    statement: Up to full load EDF preempts less. The value is the mean number fewer per hyperperiod.
    source: Carletto and Vardanega 2017, Fig. 5
    basis: analogue
    sql: |
      select avg(preemptions_saved) as saved, saved - 2 * sem(preemptions_saved), saved + 2 * sem(preemptions_saved)
      from differences where variant = 'FPS' and load <= 1
    expect: { min: 0 }
  edf-preempts-less-at-equal-costs:
    statement: With equal switch costs that is true of every set. The value counts exceptions.
    basis: own
    sql: select count(*) filter (preemptions_saved < 0) from differences where variant <> 'FPS' and load <= 1
    expect: { equals: 0 }
  edf-preempts-less-in-every-set:
    statement: It is true of every set with each kernel's own costs too. The value counts exceptions.
    basis: own
    sql: select count(*) filter (preemptions_saved < 0) from differences where variant = 'FPS' and load <= 1
    expect: { equals: 0 }
    verdict: differs
    reason: Fragile. EDF's jobs cost 4,794 cycles more, which exposes them to about as many preemptions as EDF spares.
  edf-saves-little:
    statement: On schedulable sets EDF saves about 120,000 cycles a hyperperiod, taken as within a factor of two, at 2,389 a switch.
    source: Carletto and Vardanega 2017, Section 4
    basis: analogue
    sql: |
      select avg(saved) as mean, mean - 2 * sem(saved), mean + 2 * sem(saved) from savings where load <= 1
    expect: { within: [60000, 240000] }
    verdict: differs
    cause: stand-in
    reason: >-
      On our sets that both kernels run without a miss it saves about 26,000 cycles, which is less still. The paper's sets
      are unpublished.
  edf-meets-deadlines-to-full-load:
    statement: With implicit deadlines EDF misses none up to full load, as Liu and Layland proved in 1973.
    basis: own
    sql: select sum(misses) from trials where variant = 'EDF' and deadlines = 'implicit' and load <= 1
    expect: { equals: 0 }
  edf-sustains-only-slightly-more:
    statement: With implicit deadlines, fixed priorities also miss none at 95% load. The value is the share of sets there without a miss.
    basis: own
    sql: select avg((misses = 0)::int) from trials where variant = 'FPS' and deadlines = 'implicit' and load = 0.95
    expect: { equals: 1 }
  edf-collapses-in-overload:
    statement: From 105% load most of EDF's jobs miss their deadline. The value is the mean share that do.
    source: Carletto and Vardanega 2017, Fig. 7a
    basis: analogue
    sql: |
      select avg(misses / released) as share, share - 2 * sem(misses / released), share + 2 * sem(misses / released)
      from trials where variant = 'EDF' and load >= 1.05
    expect: { min: 0.5 }
  fps-degrades-gently:
    statement: From 105% load fixed priorities lose only a few jobs, taken as under a tenth. The value is the mean share.
    source: Carletto and Vardanega 2017, Fig. 7b
    basis: analogue
    sql: |
      select avg(misses / released) as share, share - 2 * sem(misses / released), share + 2 * sem(misses / released)
      from trials where variant = 'FPS' and load >= 1.05
    expect: { max: 0.1 }
  edf-switches-more-in-overload:
    statement: From 105% load EDF preempts more than fixed priorities if late yields count. The value is the mean number more.
    source: Carletto and Vardanega 2017, Fig. 6a
    basis: analogue
    sql: |
      select -avg(switches_saved) as more, more - 2 * sem(switches_saved), more + 2 * sem(switches_saved)
      from differences where variant = 'FPS' and load >= 1.05
    expect: { min: 0 }
  edf-preempts-more-in-overload:
    statement: From 105% load EDF preempts more as the paper defines a preemption, by a newly released job. The value is the mean number more.
    source: Carletto and Vardanega 2017, Sections 3 and 4
    basis: analogue
    sql: |
      select -avg(preemptions_saved) as more, more - 2 * sem(preemptions_saved), more + 2 * sem(preemptions_saved)
      from differences where variant = 'FPS' and load >= 1.05
    expect: { min: 0 }
    verdict: differs
    cause: document
    reason: >-
      Section 3 counts a preemption when a newly released job takes the CPU. In lasting overload every ready job is already
      late, so under EDF no new job has an earlier deadline, and that count falls towards zero. The rise in Fig. 6a appears
      only if a change of task after a late job is counted too.

scales:
  quick: { samples: 30 }
  paper: { samples: 227 } # 5,448 sets; the paper ran 5,438.
