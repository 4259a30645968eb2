# yaml-language-server: $schema=../../docs/spec.schema.json
name: wcet-trends-spread
description: The published errors and penalties against their spread over fresh sets of 50 series.
citation: Dai and Burns, "Predicting Worst-Case Execution Time Trends in Long-Lived Real-Time Systems", 2017
samples: 200 # Each ten, over the five trends, are one set like the paper's.
matrix: { trend: [0, 0.01, 0.02, 0.03, 0.04] }
derive: { length: "round(50 / max(trend, 0.01))" } # until 150 has grown to the bound
generator: { use: markov-times, with: { trend: $trend, observations: $length } }
variants:
  olr-max: { use: wcet-trend, with: { bound: 200, estimator: olr, selection: max } }
  olr-r: { use: wcet-trend, with: { bound: 200, estimator: olr, selection: r } }
  tse-max: { use: wcet-trend, with: { bound: 200, estimator: tse, selection: max } }
  tse-r: { use: wcet-trend, with: { bound: 200, estimator: tse, selection: r } }
  svr-max: { use: wcet-trend, with: { bound: 200, estimator: svr, selection: max } }
  svr-r: { use: wcet-trend, with: { bound: 200, estimator: svr, selection: r } }
  evd-max: { use: wcet-trend, with: { bound: 200, estimator: evd, selection: max } }
  evd-r: { use: wcet-trend, with: { bound: 200, estimator: evd, selection: r } }
  ideal: { use: wcet-trend, with: { bound: 200, estimator: ideal } }

views:
  published: | # Tables 3 and 4, and the rises that Section 4.3 gives
    from (values
      ('olr-max', -1.91, 4.16, 6.31, 27.64, 7.21, 58.28), ('olr-r', -2.07, 7.68, 10.59, 32.10, 9.31, 58.2),
      ('tse-max', -1.12, 2.23, 3.07, 17.45, 3.27, 29.02), ('tse-r', -1.15, 9.14, 9.91, 26.00, 7.72, 53.82),
      ('svr-max', -5.24, 0.15, 1.60, 25.65, 5.71, 42.26), ('svr-r', -1.00, 9.65, 12.72, 44.36, 12.74, 77.58),
      ('evd-max', -1.46, 1.60, 3.40, 23.47, 4.75, 49.68), ('evd-r', -0.45, 5.34, 6.86, 30.20, 6.77, 55.76)
    ) t(variant, min, median, mean, max, sigma, penalty)
    unpivot (published for statistic in (min, median, mean, max, sigma, penalty))
    union all values ('olr-r', 'median rise', 85), ('olr-r', 'mean rise', 69), ('olr-r', 'max rise', 16),
      ('tse-r', 'median rise', 310), ('tse-r', 'mean rise', 223), ('tse-r', 'max rise', 49), ('evd-r', 'mean rise', 100)
  series: select *, sample // 10 as batch, 1000 * mean_error as error from trials where variant <> 'ideal'
  sets: |
    from (
      select variant, batch, min(error) as min, median(error) as median, avg(error) as mean, max(error) as max,
        stddev(error) as sigma, avg(penalty) as penalty
      from series group by all having count(*) = 50
    ) unpivot (value for statistic in (min, median, mean, max, sigma, penalty))
  rises: |
    select r.variant, batch, statistic || ' rise' as statistic, 100 * (r.value / m.value - 1) as value
    from sets r join sets m using (batch, statistic) where m.variant = r.variant[:4] || 'max' and r.variant like '%-r'
  spread: | # z is how many standard deviations of one set the published value lies from our mean
    select variant, statistic, published::double as published, avg(value) as ours, stddev(value) as deviation,
      (published - ours) / deviation as z, count(*) as sets
    from published join (from sets union all by name from rises) using (variant, statistic) group by variant, statistic, published
  gaps: | # paired by series
    select a.variant as lower, b.variant as higher, trend, b.penalty - a.penalty as penalty, b.invalid - a.invalid as invalid,
      b.false_positives - a.false_positives as false_positives, b.false_negatives - a.false_negatives as false_negatives
    from series a join series b using (trend, sample) where a.variant <> b.variant
  growth: | # of the error × 1000, for 0.01 more trend
    select variant, sample, regr_slope(error, 100 * trend) as slope from series where variant like '%max' group by all

palette: [olr-max, tse-max, svr-max, evd-max, ideal]
figures:
  fig5:
    caption: >-
      Predictions and actions with block maxima. Valid ones and true positives are relative to the ideal predictor,
      and the others to the worst estimator at that trend.
    sql: |
      select outcome, trend, variant, coalesce(total / nullif(max(total) over (partition by outcome, trend), 0), 0) as share
      from (
        select trend, variant, sum(predictions - invalid) as "Valid", sum(invalid) as "Invalid", sum(true_positives) as "True positives",
          sum(false_positives) as "False positives", sum(false_negatives) as "False negatives"
        from trials where variant not like '%-r' group by all
      ) unpivot (total for outcome in ("Valid", "Invalid", "True positives", "False positives", "False negatives"))
    chart:
      facet: { field: outcome, title: null, sort: [Valid, Invalid, True positives, False positives, False negatives] }
      columns: 3
      resolve: { axis: { x: independent } }
      spec:
        width: 190
        height: 110
        mark: { type: line, point: true }
        encoding:
          x: { field: trend, type: ordinal, title: Trend per observation, axis: { labelAngle: 0 } }
          y: { field: share, type: quantitative, title: Relative count }
          color: &variant { field: variant, type: nominal, title: null }
          shape: *variant

tables:
  table3:
    caption: Slope errors × 1000, as mean ± standard deviation over the sets, with the published value in brackets.
    sql: |
      pivot (select variant, statistic, format('{:.2f}{} ({:.2f})', ours, coalesce(format(' ± {:.2f}', deviation), ''), published) as cell from spread)
      on statistic in ('min', 'median', 'mean', 'max', 'sigma') using first(cell) order by variant
  table4:
    caption: Mean penalty per series over the sets. z is the published value's distance, in standard deviations.
    sql: |
      select variant, published, round(ours, 2) as ours, round(deviation, 2) as deviation, round(z, 2) as z
      from spread where statistic = 'penalty' order by variant

# A claim on several gaps shows one that goes the wrong way, if any does, and otherwise the least certain.
claims:
  table-3:
    statement: >-
      Each of the 40 values of Table 3 is within three standard deviations of ours. The value is the largest distance, with the
      error that comes of estimating our mean and deviation from so many sets.
    source: Dai and Burns 2017, Table 3
    basis: statistical
    sql: |
      select abs(z), abs(z) - margin, abs(z) + margin from (
        select z, 1.96 * sqrt(1 / sets + z * z / (2 * (sets - 1))) as margin from spread
        where statistic in ('min', 'median', 'mean', 'max', 'sigma') and sets >= 20
      ) order by abs(z) desc limit 1
    expect: { max: 3 }
  table-4:
    statement: So is each of the eight penalties for block maxima and r-largest.
    source: Dai and Burns 2017, Table 4
    basis: statistical
    sql: select max(abs(z)) from spread where statistic = 'penalty' and sets >= 20
    expect: { max: 3 }
  rises-from-max-to-r:
    statement: So are the rises in median, mean and largest error from max to r for OLR and TSE, and the doubling of EVD's mean.
    source: Dai and Burns 2017, Section 4.3
    basis: statistical
    sql: select max(abs(z)) from spread where statistic like '% rise' and sets >= 20
    expect: { max: 3 }
  tse-max-has-least-penalty:
    statement: Theil-Sen on block maxima has the lowest penalty, also against the 62 of never acting. The value is the gap.
    source: Dai and Burns 2017, Table 4
    basis: statistical
    sql: |
      from (
        select unnest(mean_interval(penalty)) from gaps where lower = 'tse-max' group by higher
        union all select unnest(mean_interval(62 - penalty)) from series where variant = 'tse-max'
      ) order by high >= 0, low limit 1
    expect: { min: 0 }
  tse-max-varies-least:
    statement: Its errors have the lowest standard deviation in Table 3. The value is the gap, times 1000.
    source: Dai and Burns 2017, Table 3
    basis: statistical
    sql: |
      from (
        select unnest(mean_interval(other.value - tse.value)) from sets tse join sets other using (batch, statistic)
        where statistic = 'sigma' and tse.variant = 'tse-max' and other.variant <> 'tse-max'
        group by other.variant having count(*) > 1
      ) order by high >= 0, low limit 1
    expect: { min: 0 }
  penalty-order-with-max:
    statement: With block maxima the penalties are ordered TSE < SVR < EVD < OLR. The value is a gap.
    source: Dai and Burns 2017, Table 4
    basis: statistical
    sql: |
      from (
        select unnest(mean_interval(penalty)) from gaps
        where lower || ' ' || higher in ('tse-max svr-max', 'svr-max evd-max', 'evd-max olr-max') group by lower
      ) order by high >= 0, low limit 1
    expect: { min: 0 }
  penalty-order-with-r:
    statement: With r-largest they are ordered TSE < EVD < OLR < SVR.
    source: Dai and Burns 2017, Table 4
    basis: statistical
    sql: |
      from (
        select unnest(mean_interval(penalty)) from gaps
        where lower || ' ' || higher in ('tse-r evd-r', 'evd-r olr-r', 'olr-r svr-r') group by lower
      ) order by high >= 0, low limit 1
    expect: { min: 0 }
  svr-has-most-false-positives:
    statement: With block maxima SVR has the most false positives. The value is the gap per series.
    source: Dai and Burns 2017, Fig. 5
    basis: statistical
    sql: |
      from (select unnest(mean_interval(false_positives)) from gaps where higher = 'svr-max' and lower like '%max' group by lower)
      order by high >= 0, low limit 1
    expect: { min: 0 }
  olr-has-most-false-negatives:
    statement: OLR has the most false negatives.
    source: Dai and Burns 2017, Fig. 5
    basis: statistical
    sql: |
      from (select unnest(mean_interval(false_negatives)) from gaps where higher = 'olr-max' and lower like '%max' group by lower)
      order by high >= 0, low limit 1
    expect: { min: 0 }
  olr-has-most-invalid:
    statement: OLR has the most invalid predictions at each trend above 0.
    source: Dai and Burns 2017, Fig. 5
    basis: statistical
    sql: |
      from (
        select unnest(mean_interval(invalid)) from gaps where higher = 'olr-max' and lower like '%max' and trend > 0 group by lower, trend
      ) order by high >= 0, low limit 1
    expect: { min: 0 }
  no-trend-no-false-action:
    statement: With block maxima no estimator has a false positive or negative on a series with no trend. The value counts them.
    source: Dai and Burns 2017, Fig. 5
    basis: statistical
    sql: select sum(false_positives + false_negatives) from series where trend = 0 and variant like '%max'
    expect: { equals: 0 }
  error-grows-with-trend:
    statement: >-
      With block maxima every estimator's mean error tends to grow with the trend. The value is the growth for 0.01 more, times
      1000.
    source: Dai and Burns 2017, Section 4.3 and Fig. 4
    basis: statistical
    sql: from (select unnest(mean_interval(slope)) from growth group by variant) order by high >= 0, low limit 1
    expect: { min: 0 }
  tse-is-cheapest:
    statement: Theil-Sen takes the least computation.
    source: Dai and Burns 2017, Section 4.3
    basis: analogue
    verdict: not-run
    reason: >-
      It concerns the authors' MATLAB routines, and the paper gives no timing. Ours would time only our choice of algorithms, as
      our Theil-Sen is quadratic in the points and our OLR linear.

scales:
  quick:
    samples: 200 # 20 sets, the fewest on which the tables are judged
    claims:
      table-3: &few { verdict: inconclusive, reason: 20 sets are too few to tell. }
      tse-max-varies-least: *few
  paper: { samples: 1000 }
