# yaml-language-server: $schema=../../docs/spec.schema.json
name: mc2-multicore-cache-synthetic
description: Figs. 7 to 9 on a model of the four-core board, for a synthetic task that holds the bus for 30% of its time.
citation: 'Díaz, Fernández, Kosmidis, Mezzetti, Hernandez, Abella and Cazorla, "MC2: Multicore and Cache Analysis via Deterministic and Probabilistic Jitter Bounding", 2017'
samples: 3 # Campaigns. One that fails the tests of independence or drift gives no estimate.
matrix:
  runs: [3000]
generator: { use: trace-kernel, with: { kernel: synthetic } }
variants: # The task has the same layouts in each.
  Clean misses: { use: multicore-cache, with: { runs: $runs, contenders: clean-misses } }
  Dirty misses: { use: multicore-cache, with: { runs: $runs, contenders: dirty-misses } }
  10%: { use: multicore-cache, with: { runs: $runs, load: 0.1 } }
  40%: { use: multicore-cache, with: { runs: $runs, load: 0.4 } }
  70%: { use: multicore-cache, with: { runs: $runs, load: 0.7 } }
  100%: { use: multicore-cache, with: { runs: $runs, load: 1 } }

views:
  times: pivot observations on metric in ('alone', 'contended', 'ptc', 'ftc') using first(value) group by variant, sample, position
  summary: |
    select * from (from trials select * exclude (alone, contended, ptc, ftc)) join (
      select variant, sample, max(alone) as moet, max(contended) as observed, max(ptc) as most_ptc, max(ftc) as most_ftc
      from times group by all
    ) using (variant, sample)
  loads: select *, rtrim(variant, '%')::int as load from summary where ends_with(variant, '%')
  isolation: from summary where variant = '100%'
  fitted: from isolation where pwcet_alone is not null and tail_size is not null and tail_threshold is not null and tail_scale is not null
  exceedances: |
    select sample, alone as time,
      sum(count(*)) over (partition by sample order by alone desc) / sum(count(*)) over (partition by sample) as probability
    from times where variant = '100%' group by sample, alone
  drawn: select arg_min(sample, (fit_alone <> 'fitted', sample)) as sample from isolation

palette: [Observed, pTC, fTC, Fitted tail, MOET + 20%]
figures:
  fig7:
    caption: The task alone, on the model, in one campaign. The fitted tail, where the method accepts one, is an estimate and not a bound.
    sql: |
      select 'Observed' as series, time / 1000 as time, probability from exceedances join drawn using (sample)
      union all select 'Fitted tail', (tail_threshold + tail_scale * ln(tail_size / runs / p)) / 1000, p
        from fitted join drawn using (sample), unnest([tail_size / runs, 1e-12]) each(p)
      union all select 'MOET + 20%', 1.2 * moet / 1000, p from isolation join drawn using (sample), unnest([1, 1e-12]) each(p)
    chart:
      mark: line
      encoding:
        x: { field: time, type: quantitative, title: Execution time (1000 cycles), scale: { zero: false } }
        y:
          field: probability
          type: quantitative
          title: Probability per run of at least this
          scale: { type: log }
          axis: { values: [1, 1e-3, 1e-6, 1e-9, 1e-12], labelExpr: "datum.value == 1 ? 1 : format(datum.value, '~e')" }
        color: { field: series, title: null }
  fig8:
    caption: The longest time against three stressing contenders, on the model, and the longest that fTC allows on the same layouts.
    sql: |
      select variant as scenario, observed / moet as time from summary join drawn using (sample) where variant like '%misses'
      union all select 'Alone', 1 union all select 'fTC', most_ftc / moet from isolation join drawn using (sample)
    chart:
      mark: bar
      height: 110
      encoding:
        y: { field: scenario, type: nominal, title: null, sort: [Alone, Clean misses, Dirty misses, fTC] }
        x: { field: time, type: quantitative, title: Longest time / longest time alone }
  fig9:
    caption: >-
      Against three contenders, on the model, in the campaign of fig7: the longest time, observed or enlarged by each contention model,
      and the estimates at 1e-12 where the method accepts a tail.
    plot: scaling
    from: |
      select load, series, kind, time / moet as time from (
        select load, moet, unnest(['Observed', 'pTC', 'fTC', 'Observed', 'pTC', 'fTC']) as series,
          unnest(list_concat(repeat(['Longest time'], 3), repeat(['Estimate at 1e-12'], 3))) as kind,
          unnest([observed, most_ptc, most_ftc,
            if(pwcet_ptc is not null or pwcet_ftc is not null, observed, 0), coalesce(pwcet_ptc, 0), coalesce(pwcet_ftc, 0)]) as time
        from loads join drawn using (sample)
      ) where time > 0
    x: load
    y: time
    by: series
    facet: kind
    order: { kind: [Longest time, Estimate at 1e-12] }
    titles: { load: Requests of a contender (% of the task's), time: Time / longest time alone, series: "", kind: "" }

claims:
  bus-share:
    statement: The task holds the bus for 30% of its time. It was built to, so this checks the input.
    basis: own
    sql: select avg(bus_share) from isolation
    expect: { equals: 0.3, within: 0.03 }
  tests-pass:
    statement: >-
      Some campaign passes the tests of independence and identical distribution, and has a tail. The layouts are independent by
      construction, so a failure is a false alarm. The value is the share that pass.
    basis: own
    sql: select avg((tests_passed and fit_alone = 'fitted')::int) from isolation
    expect: { min: 0.01 }
  curve-above-observations:
    statement: The fitted curve is above the observed times. The value is the least ratio of the two within the tail.
    source: Díaz et al. 2017, Section 7.1 and Fig. 7
    basis: analogue
    sql: |
      select min((tail_threshold + tail_scale * ln(tail_size / runs / probability)) / time)
      from exceedances join fitted using (sample) where time > tail_threshold
    expect: { min: 1 }
    verdict: differs
    cause: stand-in
    reason: Our task has rare long runs, and our outline of the fit follows their mean, so nothing keeps it above each of them.
  below-the-usual-margin:
    statement: >-
      Alone, the estimate at 1e-12 is near the longest observed time, and below that plus 20%. The value is their least ratio in a
      campaign.
    source: Díaz et al. 2017, Section 7.1 and Fig. 7
    basis: analogue
    sql: select min(pwcet_alone / moet) from fitted
    expect: { within: [1, 1.2] }
    verdict: differs
    cause: stand-in
    reason: >-
      It is a property of our task. About one layout in 100 makes it far slower, up to twice the median, and the fit extends that
      slope.
  order-of-contenders:
    statement: The task is slower against clean misses than alone, slower still against dirty misses, and within fTC.
    source: Díaz et al. 2017, Fig. 8
    basis: analogue
    sql: |
      select min((clean.moet < clean.observed and clean.observed < dirty.observed and dirty.observed <= dirty.most_ftc)::int)
      from summary clean join summary dirty using (sample) where clean.variant = 'Clean misses' and dirty.variant = 'Dirty misses'
    expect: { equals: 1 }
  ftc-is-close:
    statement: Against dirty misses fTC is close, taken as within 20%. The value is its longest time over the observed one.
    source: Díaz et al. 2017, Fig. 8
    basis: analogue
    sql: select max(most_ftc / observed) from summary where variant = 'Dirty misses'
    expect: { within: [1, 1.2] }
  ptc-follows-load:
    statement: >-
      The pTC estimate rises with the load, and the fTC estimate does not depend on it, as their equations imply. The value is the
      share of steps between two estimates that agree.
    basis: own
    sql: |
      select avg((low.pwcet_ptc < high.pwcet_ptc and low.pwcet_ftc is not distinct from high.pwcet_ftc)::int)
      from loads low join loads high on high.sample = low.sample and high.load = low.load + 30
      where low.pwcet_ptc is not null and high.pwcet_ptc is not null
    expect: { equals: 1 }
  ptc-above-observations:
    statement: >-
      Where there is a pTC estimate, it is above the longest observed time. The value is the least ratio; the paper's word
      "tightly" is not judged.
    source: Díaz et al. 2017, Fig. 9
    basis: analogue
    sql: select min(pwcet_ptc / observed) from loads where pwcet_ptc is not null
    expect: { min: 1 }
  ptc-below-ftc:
    statement: At full load the pTC estimate is still below that of fTC. The value is their largest ratio in a campaign that gives both.
    source: Díaz et al. 2017, Fig. 9
    basis: analogue
    sql: select max(pwcet_ptc / pwcet_ftc) from loads where load = 100 and pwcet_ptc is not null and pwcet_ftc is not null
    expect: { max: 0.99 }
  delays-are-ordered:
    statement: On every layout, time alone <= contended time <= pTC <= fTC. The value counts the runs that break this.
    source: Díaz et al. 2017, Eqs. 2 to 6
    basis: analogue
    sql: select count(*) filter (not (alone <= contended and contended <= ptc and ptc <= ftc)) from times
    expect: { equals: 0 }
  ptc-grows-with-requests:
    statement: The pTC delay never falls when the task makes more requests. The value counts the runs at which it does.
    basis: own
    sql: | # The fTC delay is proportional to the requests.
      select count(*) filter (falls) from (
        select ptc - alone < lag(ptc - alone) over (partition by variant, sample order by ftc - alone) as falls from times)
    expect: { equals: 0 }

scales:
  quick:
    samples: 1
    matrix: { runs: [100] }
    claims:
      tests-pass: { verdict: differs, reason: The one campaign of 100 runs fails the test of identical distribution. }
      curve-above-observations: &no-tail { verdict: inconclusive, reason: The one campaign of 100 runs gives no tail. }
      below-the-usual-margin: *no-tail
      ptc-follows-load: *no-tail
      ptc-above-observations: *no-tail
      ptc-below-ftc: *no-tail
  paper: {}
