# yaml-language-server: $schema=../../docs/spec.schema.json
name: cifo-3.0-releases
description: The drift of a real thread that is released on a fixed grid, or after a gap.
citation: Ada Runtime Environment Working Group, "Catalogue of Interface Features and Options for the Ada Runtime Environment", 1991
matrix:
  jobs: [500]
variants:
  REPEAT_EVERY: { use: ./releases.ts, with: { repeat: every, period_ms: 10, work_ms: 1, jobs: $jobs } }
  REPEAT_AFTER: { use: ./releases.ts, with: { repeat: after, period_ms: 10, work_ms: 1, jobs: $jobs } }

views:
  drift: |
    select variant, position as job, value - 10 * position as drift, value % 10 as phase,
      value - lag(value) over (partition by variant order by position) - 10 as added
    from observations

figures:
  drift:
    caption: How far each job starts behind its multiple of the 10 ms period. A job takes 1 ms. On the grid, a step is a skipped release.
    sql: select variant, job, drift from drift
    chart:
      mark: line
      encoding:
        x: { field: job, type: quantitative, title: Job }
        y: { field: drift, type: quantitative, title: Drift (ms) }
        color: { field: variant, title: Repetition }
        strokeDash: { field: variant, title: Repetition }

claims:
  grid-keeps-its-phase:
    statement: On a grid, a job starts within 1 ms of a grid point, as a rule, however many came before. The value is the median in ms.
    basis: own
    sql: select unnest(median_interval(phase)) from drift where variant = 'REPEAT_EVERY'
    expect: { max: 1 }
  gap-drifts:
    statement: After a gap, each job adds its own 1 ms to the drift, and a wake-up of under 1 ms.
    basis: own
    sql: select unnest(median_interval(added)) from drift where variant = 'REPEAT_AFTER'
    expect: { within: [1, 2] }

scales:
  quick: { matrix: { jobs: [16] } }
  paper: {}
