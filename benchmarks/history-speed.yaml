# yaml-language-server: $schema=../docs/spec.schema.json
name: bench-history-speed
description: Restoring and judging a history of 20 benchmarks, with one value each a night.
matrix:
  nights: [200, 2000]
variants:
  history: { use: ./restore-history.ts, with: { nights: $nights, benchmarks: 20 } }
tables:
  history:
    caption: Seconds, with the trend page and its 20 figures.
    sql: select restored as runs, round(restoring, 1) as restoring, round(judging, 1) as judging, round(cpu, 1) as "CPU time" from trials order by nights
claims:
  quick-enough:
    statement: Restoring and judging 2,000 runs takes under 25 s.
    sql: select restoring + judging from trials where restored = 2000
    expect: { max: 25 }
  linear:
    statement: Ten times the runs take at most ten times as long.
    sql: select arg_max(restoring + judging, nights) / arg_min(restoring + judging, nights) from trials
    expect: { max: 10 }
  cheap-to-restore:
    statement: Restoring takes at most 2 s, plus 10 ms a run.
    sql: select bool_and(restored = nights and restoring <= 2 + 0.01 * nights) from trials
    expect: { equals: true }
