# yaml-language-server: $schema=../../docs/spec.schema.json
name: openmp-ada-grain
description: Our own sweep of grain size over the paper's three kernels, in C with GCC's OpenMP.
citation: 'Royuela, Martorell, Quiñones and Pinho, "OpenMP Tasking Model for Ada: Safety and Correctness", 2017'
matrix:
  grain: [1, 16, 256, 4096]
  share: [0, 1] # of the cores
  sizes: [{ fibonacci: 22, matrix: 96, pi: 65536, repetitions: 6 }]
derive:
  threads: max(1, ceil(share * cores))
variants:
  Fibonacci:
    use: program
    with: &common
      sources: [grain.c]
      flags: [-O2, -Wall, -Wextra, -Werror, -fopenmp, -lm]
      args: [fibonacci, $sizes.fibonacci, $grain, $threads, $sizes.repetitions]
      env: { OMP_WAIT_POLICY: passive } # or an idle team would spin while the next series is timed
      timeout: 300
      output:
        sequential: &time { type: distribution, unit: us }
        omp_task: *time
        omp_taskloop: *time
        chunk_per_thread: *time
        thread_per_item: *time
  Matrix: { use: program, with: { <<: *common, args: [matrix, $sizes.matrix, $grain, $threads, $sizes.repetitions] } }
  Pi: { use: program, with: { <<: *common, args: [pi, $sizes.pi, $grain, $threads, $sizes.repetitions] } }

views:
  times: select variant, grain, share, threads, sample, position, replace(metric, '_', ' ') as series, value as time from observations
  speedups: |
    select variant, grain, share, threads, sample, position, other.series, other.time, base.time / other.time as speedup
    from times other join times base using (variant, grain, share, threads, sample, position)
    where base.series = 'sequential' and other.series != 'sequential'
  pi_tasks: from speedups where variant = 'Pi' and series = 'omp task' and share = 1

figures:
  grain:
    caption: >-
      Our own measurement of speed-up over sequential code, on all cores. The grain is in steps of π, cells of the
      product, or the value of the largest Fibonacci call that is not split. A chunk per thread ignores it.
    plot: scaling
    from: select variant as kernel, grain, series, speedup from speedups where share = 1
    x: grain
    y: speedup
    by: series
    facet: kernel
    statistic: median
    log: both
    rule: 1
    titles: { grain: Grain, speedup: Speed-up, kernel: Kernel, series: "" }
    chart: { width: 170, height: 160 }

tables:
  break-even:
    caption: The smallest grain whose speed-up is above 1 with 95% confidence, if any, and the best median speed-up.
    sql: |
      select variant as kernel, series, threads,
        min(grain) filter (low > 1 and series != 'chunk per thread') as smallest_grain, round(max(value), 2) as best_speedup
      from (select variant, series, threads, grain, unnest(median_interval(speedup)) from speedups group by variant, series, threads, grain)
      group by all order by all

claims:
  patterns-give-the-sequential-result:
    statement: Blocks, loops and reductions written as OpenMP tasks give the right result. The value counts the runs that do not.
    basis: own
    sql: select count(*) filter (status != 'ok') from trials where status != 'skipped' having count(*) > 0
    expect: { equals: 0 }
  task-per-iteration-is-too-dear:
    statement: A task for each step of π is slower than sequential code. The value is its speed-up.
    source: Argued by Royuela et al. 2017, without a measurement
    basis: own
    sql: select unnest(median_interval(speedup)) from pi_tasks where grain = 1
    expect: { max: 1 }
  chunking-relieves-it:
    statement: Chunks of 4096 steps are at least twice as fast as single steps. The value is how many times.
    source: Argued by Royuela et al. 2017, without a measurement
    basis: own
    sql: |
      select unnest(median_interval(fine.time / coarse.time)) from pi_tasks fine join pi_tasks coarse using (sample, position)
      where fine.grain = 1 and coarse.grain = 4096
    expect: { min: 2 }
  threads-are-too-heavy:
    statement: >-
      A thread for each item, standing in for an Ada task, is slower than an OpenMP task for each. The value is the
      ratio of times for the matrix product in items of 256 cells.
    source: Cited by Royuela et al. 2017, without a measurement
    basis: own
    sql: |
      select unnest(median_interval(heavy.time / light.time))
      from times heavy join times light using (variant, grain, share, sample, position)
      where variant = 'Matrix' and grain = 256 and share = 1 and heavy.series = 'thread per item' and light.series = 'omp task'
    expect: { min: 1 }

scales: # The paper has no experiment, so the sizes are ours.
  quick: {}
  paper:
    matrix:
      grain: [1, 16, 256, 4096, 65536, 1048576]
      share: [0, 0.25, 0.5, 0.75, 1]
      sizes: [{ fibonacci: 32, matrix: 256, pi: 10000000, repetitions: 10 }]
