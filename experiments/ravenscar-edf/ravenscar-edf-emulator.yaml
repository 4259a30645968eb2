# yaml-language-server: $schema=../../docs/spec.schema.json
name: ravenscar-edf-emulator
description: Table 1 and Figs. 5 to 7 on the emulated kernel, with the paper's sorted lists and with better queues.
citation: 'Carletto and Vardanega, "Ravenscar-EDF: Comparative Benchmarking of an EDF Variant of a Ravenscar Runtime", 2017'
samples: 20
matrix:
  deadlines: [implicit, constrained]
  load: [0.75, 0.8, 0.85, 0.9, 0.95, 0.99, 1.01, 1.05, 1.1, 1.15, 1.2, 1.25]
  queue: [list, heap]
# One run is one hyperperiod, in timer ticks, with 30 to 180 tasks. Execution times are scaled up until the set has the
# load, counting the kernel's measured cost of a job: the first four means of kernel-edf.yaml.
generator:
  use: ravenscar-edf
  with: { mix: all, deadlines: $deadlines, utilization: $load, reach: scale, job_overhead: 1785 }
variants: # The simulator's profiles are those of the kernel with lists.
  EDF: { use: emulator, with: { policy: edf, queue: $queue } }
  FPS: { use: emulator, with: { policy: fp, queue: $queue } }
  EDF model: { use: simulator, with: { policy: edf, protocol: dfp, profile: kernel-edf.yaml } }
  FPS model: { use: simulator, with: { policy: fp, profile: kernel-fp.yaml } }

views:
  counts: |
    select *, variant[:3] as kernel, if(variant like '% model', 'Simulator', 'Emulator') as witness,
      completed - completed_late as regular, preemptions + late_yields as switches,
      kernel_share * 4000752000 / 1.28 as instructions
    from trials where status = 'ok'
  pairs: |
    select witness, queue, deadlines, load, sample, edf.task_count,
      fps.preemptions - edf.preemptions as preemptions_saved, fps.switches - edf.switches as switches_saved,
      fps.instructions - edf.instructions as instructions_saved,
      edf.regular as edf_rc, edf.misses as edf_dm, edf.switches as edf_pr,
      fps.regular as fps_rc, fps.misses as fps_dm, fps.switches as fps_pr,
      100 * (greatest(edf_rc, fps_rc) / least(edf_rc, fps_rc) - 1) as delta,
      case when edf_dm = 0 and fps_dm > 0 then 'EDF' when fps_dm = 0 and edf_dm > 0 then 'FPS' end as favours
    from counts edf join counts fps using (witness, queue, deadlines, load, sample)
    where edf.kernel = 'EDF' and fps.kernel = 'FPS'
  measured: select * from pairs where witness = 'Emulator'
  queue_costs: |
    select heap.instructions / list.instructions as ratio
    from counts heap join counts list using (variant, deadlines, load, sample)
    where heap.queue = 'heap' and list.queue = 'list' and heap.witness = 'Emulator'

tables:
  table1:
    caption: >-
      Of the sets that only one emulated kernel runs without a miss, those with the largest delta: the ratio of regular
      completions (RC), less one. DM counts deadline misses, and PR preemptions with late yields. Execution times are
      scaled to reach the load.
    sql: |
      select favours, deadlines, queue, task_count as tasks, round(delta, 2) as "delta (%)",
        edf_rc as "EDF RC", edf_dm as "EDF DM", edf_pr as "EDF PR", fps_rc as "FPS RC", fps_dm as "FPS DM", fps_pr as "FPS PR",
        load, sample
      from measured where favours is not null
      qualify row_number() over (partition by favours, deadlines, queue order by delta desc, load, sample) = 1
      order by favours, deadlines desc, queue desc
  costs:
    caption: >-
      Mean instructions of each kernel operation up to full load. QEMU counts instructions, not cycles. The last column
      is a call that does nothing: the cost of measuring, which the others include.
    sql: |
      select kernel, queue, round(avg(release_instructions)) as release, round(avg(timer_instructions)) as timer,
        round(avg(switch_in_instructions)) as "switch in", round(avg(switch_out_instructions)) as "switch out",
        max(empty_call_instructions) as "empty call"
      from counts where witness = 'Emulator' and load <= 1 group by all order by kernel, queue desc

figures:
  fig5:
    caption: >-
      Preemptions per hyperperiod up to full load, with sorted lists: the means, and below them how many more fixed
      priorities have than EDF on the same sets, with two standard errors each way. Points are the emulator and lines the
      simulator. Execution times are scaled to reach the load. Each load has its own sets, so means over few sets need not rise.
    sql: |
      select deadlines, load, kernel, witness, avg(preemptions) as preemptions, avg(preemptions_saved) as more,
        more - 2 * sem(preemptions_saved) as low, more + 2 * sem(preemptions_saved) as high
      from counts join pairs using (witness, queue, deadlines, load, sample)
      where load <= 1 and queue = 'list' group by deadlines, load, kernel, witness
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
              color: &kernel { field: kernel, type: nominal, title: Kernel }
            layer: &both
              - {
                  transform: &simulated [{ filter: "datum.witness == 'Simulator'" }],
                  mark: { type: line, strokeWidth: 1 },
                }
              - {
                  transform: &emulated [{ filter: "datum.witness == 'Emulator'" }],
                  mark: point,
                  encoding: { shape: *kernel },
                }
        - transform: [{ filter: "datum.kernel == 'FPS'" }]
          facet: *by-deadlines
          spec:
            width: 240
            height: 150
            encoding: { x: *load, y: { field: more, type: quantitative, title: More than under EDF }, color: *kernel }
            layer:
              - { transform: *simulated, mark: { type: line, strokeWidth: 1 } }
              - {
                  transform: *emulated,
                  mark: rule,
                  encoding: { y: { field: low, type: quantitative }, y2: { field: high } },
                }
              - { transform: *emulated, mark: point, encoding: { shape: *kernel } }
  fig6a:
    caption: >-
      Preemptions per hyperperiod over all loads, with sorted lists. Late yields are counted too.
      Points are the emulator and lines the simulator. Execution times are scaled to reach the load.
    sql: select deadlines, load, kernel, witness, avg(switches) as mean from counts where queue = 'list' group by all
    chart:
      facet: *by-deadlines
      spec:
        width: 240
        height: 180
        encoding:
          x: *load
          y: { field: mean, type: quantitative, title: Preemptions and late yields }
          color: *kernel
        layer: *both
  fig6b:
    caption: >-
      Kernel instructions per hyperperiod that EDF saves over fixed priorities, as measured, with 95% intervals.
      QEMU counts instructions, not cycles. In overload EDF completes fewer jobs, and its tasks seldom enter the delay queue.
    plot: scaling
    from: measured
    x: load
    y: instructions_saved
    by: queue
    facet: deadlines
    titles: { instructions_saved: Instructions saved by EDF }
    chart: { encoding: { x: { axis: { format: "%" } } } }
  fig7:
    caption: >-
      Each emulated set in overload, with implicit deadlines and sorted lists, and as lines the simulator's means.
      Preemptions include late yields.
    sql: |
      select kernel, witness, load, sample, counted, amount
      from counts unpivot (amount for counted in (regular as 'Regular completions', misses as 'Deadline misses', switches as 'Preemptions'))
      where load > 1 and deadlines = 'implicit' and queue = 'list'
    chart:
      facet:
        row: { field: kernel, type: nominal, title: null }
        column:
          { field: counted, type: nominal, title: null, sort: [Regular completions, Deadline misses, Preemptions] }
      spec:
        width: 190
        height: 150
        encoding:
          x: *load
          y: { field: amount, type: quantitative, title: Count per hyperperiod }
          color: *kernel
        layer:
          - { transform: *emulated, mark: { type: point, size: 20, strokeWidth: 0.8, opacity: 0.7 } }
          - transform: *simulated
            mark: { type: line, strokeWidth: 1 }
            encoding: { y: { aggregate: mean, field: amount, type: quantitative } }
  queues:
    caption: >-
      Kernel instructions per job against the number of tasks, up to full load. With `heap`, fixed priorities have a
      bitmap for the ready queue. QEMU counts instructions, not cycles.
    sql: select kernel, queue, task_count, instructions / released as per_job from counts where witness = 'Emulator' and load <= 1
    chart:
      facet: { column: { field: kernel, type: nominal, title: null } }
      spec:
        width: 240
        height: 180
        mark: { type: point, size: 20, strokeWidth: 0.8, opacity: 0.7 }
        encoding:
          x: { field: task_count, type: quantitative, title: Tasks }
          y: { field: per_job, type: quantitative, title: "Instructions per job (not cycles)" }
          color: &queue { field: queue, type: nominal, title: Queue }
          shape: *queue

# An interval is two standard errors each way, over task sets.
claims:
  edf-preempts-less:
    statement: EDF preempts less up to full load. The value is the mean number fewer per hyperperiod.
    source: Carletto and Vardanega 2017, Fig. 5
    basis: analogue
    variants: [EDF, FPS]
    sql: |
      select avg(preemptions_saved) as mean, mean - 2 * sem(preemptions_saved), mean + 2 * sem(preemptions_saved)
      from measured where queue = 'list' and load <= 1
    expect: { min: 0 }
  edf-spends-less:
    statement: EDF spends less in the kernel up to full load. The value is the mean number of instructions saved.
    source: Carletto and Vardanega 2017, Fig. 6b
    basis: analogue
    variants: [EDF, FPS]
    sql: |
      select avg(instructions_saved) as mean, mean - 2 * sem(instructions_saved), mean + 2 * sem(instructions_saved)
      from measured where queue = 'list' and load <= 1
    expect: { min: 0 }
    verdict: differs
    cause: stand-in
    reason: >-
      EDF works out a deadline at every release, which takes a few instructions more. Over all jobs that outweighs the
      preemptions it spares, which a lean kernel makes cheap.
  edf-collapses:
    statement: From 105% load most of EDF's jobs miss their deadline. The value is the mean share that do.
    source: Carletto and Vardanega 2017, Fig. 7a
    basis: analogue
    sql: |
      select avg(misses / released) as mean, mean - 2 * sem(misses / released), mean + 2 * sem(misses / released)
      from trials where variant = 'EDF' and queue = 'list' and load >= 1.05
    expect: { min: 0.5 }
  fps-degrades-gently:
    statement: From 105% load fixed priorities lose only a few jobs, taken as under a tenth. The value is the mean share.
    source: Carletto and Vardanega 2017, Fig. 7b
    basis: analogue
    sql: |
      select avg(misses / released) as mean, mean - 2 * sem(misses / released), mean + 2 * sem(misses / released)
      from trials where variant = 'FPS' and queue = 'list' and load >= 1.05
    expect: { max: 0.1 }
  edf-switches-more-in-overload:
    statement: From 105% load EDF preempts more, if late yields count. The value is the mean number more.
    source: Carletto and Vardanega 2017, Fig. 6a
    basis: analogue
    variants: [EDF, FPS]
    sql: |
      select avg(-switches_saved) as mean, mean - 2 * sem(-switches_saved), mean + 2 * sem(-switches_saved)
      from measured where queue = 'list' and load >= 1.05
    expect: { min: 0 }
  edf-preempts-less-with-heaps:
    statement: With better queues too, EDF preempts less up to full load. The value is the mean number fewer per hyperperiod.
    basis: own
    variants: [EDF, FPS]
    sql: |
      select avg(preemptions_saved) as mean, mean - 2 * sem(preemptions_saved), mean + 2 * sem(preemptions_saved)
      from measured where queue = 'heap' and load <= 1
    expect: { min: 0 }
  edf-spends-less-with-heaps:
    statement: With better queues too, EDF spends less in the kernel up to full load. The value is the mean number of instructions saved.
    basis: own
    variants: [EDF, FPS]
    sql: |
      select avg(instructions_saved) as mean, mean - 2 * sem(instructions_saved), mean + 2 * sem(instructions_saved)
      from measured where queue = 'heap' and load <= 1
    expect: { min: 0 }
    verdict: differs
    reason: >-
      Fixed priorities can use a bitmap, which takes constant time, where EDF needs a heap. So better queues widen their lead.
  edf-collapses-with-heaps:
    statement: With better queues too, from 105% load most of EDF's jobs miss their deadline. The value is the mean share that do.
    basis: own
    sql: |
      select avg(misses / released) as mean, mean - 2 * sem(misses / released), mean + 2 * sem(misses / released)
      from trials where variant = 'EDF' and queue = 'heap' and load >= 1.05
    expect: { min: 0.5 }
  fps-degrades-gently-with-heaps:
    statement: With better queues too, fixed priorities then lose only a few jobs, taken as under a tenth. The value is the mean share.
    basis: own
    sql: |
      select avg(misses / released) as mean, mean - 2 * sem(misses / released), mean + 2 * sem(misses / released)
      from trials where variant = 'FPS' and queue = 'heap' and load >= 1.05
    expect: { max: 0.1 }
  edf-switches-more-in-overload-with-heaps:
    statement: With better queues too, EDF then preempts more, if late yields count. The value is the mean number more.
    basis: own
    variants: [EDF, FPS]
    sql: |
      select avg(-switches_saved) as mean, mean - 2 * sem(-switches_saved), mean + 2 * sem(-switches_saved)
      from measured where queue = 'heap' and load >= 1.05
    expect: { min: 0 }
  edf-lead-is-small:
    statement: >-
      Where only EDF meets every deadline, it completes up to 3.72% more jobs on time, taken as within a factor of two. The
      value is our largest delta.
    source: Carletto and Vardanega 2017, Table 1
    basis: analogue
    variants: [EDF, FPS]
    sql: select max(delta) from measured where favours = 'EDF' and queue = 'list'
    expect: { within: [1.86, 7.44] }
    verdict: differs
    cause: stand-in
    reason: The lead is smaller still, about 0.2 to 0.3%. Our sets are not the paper's, and our kernel's switches cost far less.
  fps-can-win:
    statement: Some sets miss deadlines only under EDF. The value counts them.
    source: Carletto and Vardanega 2017, Table 1
    basis: analogue
    variants: [EDF, FPS]
    sql: select count(*) from measured where favours = 'FPS' and queue = 'list'
    expect: { min: 1 }
    verdict: differs
    cause: stand-in
    reason: >-
      Our two kernels cost nearly the same, so EDF's optimality decides. The paper's EDF kernel costs thousands of
      cycles more for each job.
  better-queues-cost-less:
    statement: Better queues make the kernels cheaper on average. The value is the mean ratio of their instructions to those with lists.
    source: Carletto and Vardanega 2017, Section 2.2
    basis: analogue
    variants: [EDF, FPS]
    sql: select avg(ratio) as mean, mean - 2 * sem(ratio), mean + 2 * sem(ratio) from queue_costs
    expect: { max: 1 }
  better-queues-always-cost-less:
    statement: That is so in every run. The value counts exceptions.
    basis: own
    variants: [EDF, FPS]
    sql: select count(*) filter (ratio >= 1) from queue_costs
    expect: { equals: 0 }
    verdict: differs
    reason: A list is quicker while it is short. Up to full load, heaps pay only from about 70 to 100 tasks.
  simulator-predicts-preemptions:
    statement: Up to full load the calibrated simulator is within 2% of the kernel's preemptions. The value is the median error.
    basis: own
    variants: [EDF, FPS, EDF model, FPS model]
    sql: |
      select median(abs(model.preemptions / emulated.preemptions - 1)) from counts model join counts emulated using (kernel, queue, deadlines, load, sample)
      where model.witness = 'Simulator' and emulated.witness = 'Emulator' and queue = 'list' and load <= 1
    expect: { max: 0.02 }
  loads-are-as-stated:
    statement: >-
      With the kernel's real share of the time, each load is within the one point that parts 99% from full load. The
      value is the largest distance.
    basis: own
    variants: [EDF, FPS]
    sql: |
      select max(abs(kernel_share - 1785 * released / 4000752000)) from counts
      where witness = 'Emulator' and load <= 1
    expect: { max: 0.01 }

scales:
  quick: { samples: 2, matrix: { load: [0.75, 0.9, 0.99, 1.05, 1.25] } }
  paper: { samples: 227 } # 5,448 sets on two kernels, for each kind of queue; the paper ran 5,438.
