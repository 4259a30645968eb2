# yaml-language-server: $schema=../../docs/spec.schema.json
name: wcet-trends-selections
description: The slope errors of four estimators on raw times, block maxima and the three largest of each block.
citation: Dai and Burns, "Predicting Worst-Case Execution Time Trends in Long-Lived Real-Time Systems", 2017
samples: 10
matrix: { trend: [0, 0.01, 0.02, 0.03, 0.04] }
derive: { length: "round(50 / max(trend, 0.01))" } # until 150 has grown to the bound
generator: { use: markov-times, with: { trend: $trend, observations: $length } }
variants:
  olr-raw: { use: wcet-trend, with: { bound: 200, estimator: olr, selection: raw } }
  olr-max: { use: wcet-trend, with: { bound: 200, estimator: olr, selection: max } }
  olr-r: { use: wcet-trend, with: { bound: 200, estimator: olr, selection: r } }
  tse-raw: { use: wcet-trend, with: { bound: 200, estimator: tse, selection: raw } }
  tse-max: { use: wcet-trend, with: { bound: 200, estimator: tse, selection: max } }
  tse-r: { use: wcet-trend, with: { bound: 200, estimator: tse, selection: r } }
  svr-raw: { use: wcet-trend, with: { bound: 200, estimator: svr, selection: raw } }
  svr-max: { use: wcet-trend, with: { bound: 200, estimator: svr, selection: max } }
  svr-r: { use: wcet-trend, with: { bound: 200, estimator: svr, selection: r } }
  evd-raw: { use: wcet-trend, with: { bound: 200, estimator: evd, selection: raw } }
  evd-max: { use: wcet-trend, with: { bound: 200, estimator: evd, selection: max } }
  evd-r: { use: wcet-trend, with: { bound: 200, estimator: evd, selection: r } }
  never: { use: wcet-trend, with: { bound: 200, estimator: none } }

views:
  series: |
    select *, variant[:3] as estimator, variant[5:] as selection, 1000 * mean_error as error,
      1 + sample + (dense_rank() over (order by trend) - 1) * (max(sample) over () + 1) as series
    from trials where variant <> 'never'
  raw: from series where selection = 'raw'
  table3: |
    from (values
      ('olr', 'max', -1.91, 4.16, 27.64), ('olr', 'r', -2.07, 7.68, 32.10), ('tse', 'max', -1.12, 2.23, 17.45), ('tse', 'r', -1.15, 9.14, 26.00),
      ('svr', 'max', -5.24, 0.15, 25.65), ('svr', 'r', -1.00, 9.65, 44.36), ('evd', 'max', -1.46, 1.60, 23.47), ('evd', 'r', -0.45, 5.34, 30.20)
    ) t(estimator, selection, "least", median, most)

palette: [olr, tse, svr, evd]
figures:
  fig3:
    caption: The mean slope error of each series, by estimator and selection. Whiskers reach the extremes.
    plot: box
    from: series
    x: selection
    by: estimator
    y: error
    over: [trend, length]
    rule: 0
    published: { source: Table 3, from: table3 }
    order: { selection: [raw, r, max] }
    titles: { error: Mean slope error × 1000, selection: Selection, estimator: Estimator }
  fig4:
    caption: The same for block maxima, series by series, with a panel for each trend.
    sql: select 'Trend ' || trend as panel, sample + 1 as series, estimator, error from series where selection = 'max'
    chart:
      facet: { column: { field: panel, title: null } }
      spacing: 8
      spec:
        width: 100
        mark: { type: line, point: true }
        encoding:
          x: { field: series, type: ordinal, title: Series, axis: { labelAngle: 0, labelOverlap: true } }
          y: { field: error, type: quantitative, title: Mean slope error × 1000 }
          color: &estimator { field: estimator, type: nominal, title: Estimator }
          shape: *estimator

tables:
  table4:
    caption: Mean penalty per series, on one set of series.
    sql: |
      pivot (select selection, estimator, penalty from series) on estimator in ('olr', 'tse', 'svr', 'evd')
      using round(avg(penalty), 2) order by selection = 'r', selection = 'max'

claims:
  raw-hides-the-trend:
    statement: On raw times every estimator finds next to no slope. The value is the largest share of the true slope found.
    source: Dai and Burns 2017, Section 4.3
    basis: statistical
    sql: select max(abs(found)) from (select 1 - avg(mean_error) / avg(trend) as found from raw group by estimator)
    expect: { max: 0.25 }
  raw-scores-62:
    statement: On raw times every estimator has a mean penalty of 62. The value is the largest distance from it.
    source: Dai and Burns 2017, Table 4
    basis: statistical
    sql: select max(abs(mean - 62)) from (select avg(penalty) as mean from raw group by estimator)
    expect: { max: 0.5 }
  raw-never-acts:
    statement: On raw times no estimator ever acts. The value counts actions.
    basis: own
    sql: select sum(actions) from raw
    expect: { equals: 0 }
  never-acting-scores-62:
    statement: An estimator that never acts has the mean penalty of Table 4's raw row.
    basis: own
    sql: select avg(penalty) from trials where variant = 'never'
    expect: { equals: 62 }
  max-then-r-then-raw:
    statement: For every estimator the mean error is ordered max < r < raw. The value is the least certain gap, times 1000.
    source: Dai and Burns 2017, Fig. 3
    basis: statistical
    sql: |
      from (
        select unnest(mean_interval(worse.error - better.error)) from series better join series worse using (series, estimator)
        where better.selection || ' ' || worse.selection in ('max r', 'r raw') group by estimator, better.selection
      ) order by high >= 0, low limit 1
    expect: { min: 0 }

scales:
  quick:
    samples: 1
    claims: { max-then-r-then-raw: { verdict: inconclusive, reason: Five series are too few. } }
  paper: { samples: 10 }
