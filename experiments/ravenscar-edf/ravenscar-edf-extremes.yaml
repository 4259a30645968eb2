# yaml-language-server: $schema=../../docs/spec.schema.json
name: ravenscar-edf-extremes
description: Table 1 with our own task sets on the simulator, those that favour each kernel most.
citation: 'Carletto and Vardanega, "Ravenscar-EDF: Comparative Benchmarking of an EDF Variant of a Ravenscar Runtime", 2017'
samples: 40
matrix:
  mix: [all, short-mid, mid]
  deadlines: [implicit, constrained]
  load: [0.75, 0.85, 0.9, 0.95, 0.99, 1.01, 1.03]
generator: # One run is one hyperperiod. Times are CPU cycles; the load includes EDF's switch costs.
  use: ravenscar-edf
  with: { mix: $mix, deadlines: $deadlines, utilization: $load }
variants: # The costs are those of the first author's task-set engine.
  EDF: { use: simulator, with: { policy: edf, switch_in: 67996, switch_out: 56214 } }
  FPS: { use: simulator, with: { policy: fp, switch_in: 65364, switch_out: 54052 } }
  EDF test:
    { use: analysis, with: { test: edf-qpa, switch_in: 67996, switch_out: 56214 }, metrics: [schedulable, peak_load] }
  FPS test: { use: analysis, with: { test: fp-rta, switch_in: 65364, switch_out: 54052 } }

views:
  sets: |
    select mix, deadlines, load, sample, edf.task_count, edf.released, edf_test.peak_load,
      edf_test.schedulable as edf_accepted, fps_test.schedulable as fps_accepted,
      edf.completed - edf.completed_late as edf_rc, edf.misses as edf_dm, edf.preemptions + edf.late_yields as edf_pr,
      fps.completed - fps.completed_late as fps_rc, fps.misses as fps_dm, fps.preemptions + fps.late_yields as fps_pr,
      100 * (greatest(edf_rc, fps_rc) / least(edf_rc, fps_rc) - 1) as delta,
      case when edf_dm = 0 and fps_dm > 0 then 'EDF' when fps_dm = 0 and edf_dm > 0 then 'FPS' end as favours
    from (from trials where variant = 'EDF') edf
    join (from trials where variant = 'FPS') fps using (mix, deadlines, load, sample)
    join (from trials where variant = 'EDF test') edf_test using (mix, deadlines, load, sample)
    join (from trials where variant = 'FPS test') fps_test using (mix, deadlines, load, sample)

tables:
  table1:
    caption: >-
      Of the simulated sets that only one kernel runs without a miss, those with the largest delta: the ratio of regular
      completions (RC), less one. DM counts deadline misses, and PR preemptions with late yields. The peak load is that of
      EDF's demand over interval length; the last two columns identify the set among the trials.
    sql: |
      select favours, deadlines, mix, task_count as tasks, round(delta, 2) as "delta (%)", round(100 * peak_load, 2) as "peak load (%)",
        edf_rc as "EDF RC", edf_dm as "EDF DM", edf_pr as "EDF PR", fps_rc as "FPS RC", fps_dm as "FPS DM", fps_pr as "FPS PR",
        load, sample
      from sets where favours is not null
      qualify row_number() over (partition by favours, deadlines order by delta desc, mix, load, sample) = 1
      order by favours, deadlines

claims:
  edf-lead-is-small:
    statement: >-
      Where only EDF meets every deadline, it completes up to 3.72% more jobs on time, taken as within a factor of two. The
      value is our largest delta.
    source: Carletto and Vardanega 2017, Table 1
    basis: analogue
    sql: select max(delta) from sets where favours = 'EDF'
    expect: { within: [1.86, 7.44] }
  fps-can-win:
    statement: Some sets miss deadlines only under EDF, whose switches cost more. The value counts them.
    basis: own
    sql: select count(*) from sets where favours = 'FPS'
    expect: { min: 1 }
  no-miss-above-full-load:
    statement: EDF can run a set without a miss at a peak load of 102.63% or more. The value counts such sets.
    source: Carletto and Vardanega 2017, Table 1
    basis: analogue
    sql: select count(*) from sets where edf_dm = 0 and peak_load >= 1.0263
    expect: { min: 1 }
    verdict: differs
    cause: stand-in
    reason: >-
      Our run has the very costs from which the peak is computed, so demand above supply must end in a miss. The paper says
      that its computed peak may be much higher than the load that it measured.
  tests-are-safe:
    statement: No set that Eq. 1 or Eq. 3 accepts misses a deadline in simulation. The value counts exceptions.
    basis: own
    sql: select count(*) from sets where (edf_accepted and edf_dm > 0) or (fps_accepted and fps_dm > 0)
    expect: { equals: 0 }
  jobs-per-hyperperiod:
    statement: Near full load, a hyperperiod holds as many jobs as in the published rows. The value is our mean.
    basis: own
    sql: select avg(released) from sets where load >= 0.99
    expect: { within: [18691, 30714] }
  short-tasks-run-750000-cycles:
    statement: The smallest tasks run for 750,000 cycles. The value is the most that the mean job could take in any set of Table 1's size.
    source: Carletto and Vardanega 2017, Section 4
    basis: analogue
    sql: select max(2 ^ 32 / edf_rc) from sets where edf_rc >= 18691
    expect: { min: 750000 }
    verdict: differs
    cause: document
    reason: >-
      A run lasts at most 2^32 cycles, which hold 5,726 jobs of 750,000 cycles, yet every row of Table 1 completes over
      18,000. In the first author's later task-set engine, 750,000 is the top of the range for long tasks.
  hyperperiod-fits-32-bits:
    statement: Every hyperperiod divides 4,000,752,000 cycles, which is below 2^32. The value is the least common multiple of ours.
    basis: own
    sql: select list_reduce(list(distinct hyperperiod), (a, b) -> lcm(a, b)) from trials
    expect: { equals: 4000752000 }

scales:
  quick: { samples: 20 }
  paper: { samples: 130 } # 5,460 sets; the paper ran 5,438.
