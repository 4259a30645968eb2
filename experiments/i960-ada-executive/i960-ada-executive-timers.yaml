# yaml-language-server: $schema=../../docs/spec.schema.json
name: i960-ada-executive-timers
description: The executive's delta list against a full scan and a one-shot timer, in instructions of the emulated kernel.
citation: Sriprasad, "Crafting an Ada Executive for the Intel 80960 Extended Architecture", 1992
matrix:
  sleepers: [1, 2, 4, 8, 16, 32, 64, 128]
  tick: [61, 1000] # microseconds; the executive's is 2^-14 s
generator: { use: ./sleepers.ts, with: { tasks: $sleepers } }
variants:
  Delta list:
    use: emulator
    with: { policy: fp, horizon: 300ms, timer: delta-list, tick: $tick }
    metrics:
      &metrics [
        released,
        completed,
        max_response,
        sum_response,
        kernel_share,
        timer_interrupts,
        timer_instructions,
        switch_out_instructions,
      ]
  Scan: { use: emulator, with: { policy: fp, horizon: 300ms, timer: scan, tick: $tick }, metrics: *metrics }
  One-shot: { use: emulator, with: { policy: fp, horizon: 300ms }, metrics: *metrics }

views:
  growth: |
    select variant, arg_max(timer_instructions, sleepers) / arg_min(timer_instructions, sleepers) as interrupt,
      arg_max(switch_out_instructions, sleepers) / arg_min(switch_out_instructions, sleepers) as delay
    from trials where tick = 61 group by variant
  lateness: | # of the probe alone, in ticks
    select tick, (d.sum_response / d.completed - o.sum_response / o.completed) / tick as mean,
      (d.max_response - o.max_response) / tick as worst
    from trials d join trials o using (sleepers, tick, sample)
    where sleepers = 1 and d.variant = 'Delta list' and o.variant = 'One-shot'

figures:
  costs:
    caption: Mean instructions of a timer interrupt and of a delay, with a tick of 61 µs. Both include the kernel's own measuring.
    plot: scaling
    from: |
      select sleepers, variant, operation, instructions from trials
      unpivot (instructions for operation in (timer_instructions as 'timer interrupt', switch_out_instructions as 'delay and switch'))
      where tick = 61
    x: sleepers
    y: instructions
    facet: operation
    log: both
    titles: { sleepers: Sleeping tasks, instructions: Instructions, operation: Operation, variant: Timer }
tables:
  load:
    caption: Timer interrupts in 300 ms, and the share of the time spent in the kernel.
    sql: |
      select tick as tick_us, sleepers, variant, timer_interrupts, round(kernel_share, 3) as kernel_share
      from trials where sleepers in (1, 128) order by all

claims:
  tick-cost-is-flat:
    statement: A tick counts down only the head of the delta list, so it costs the same with 128 sleepers as with one, within 5%.
    basis: own
    sql: select interrupt from growth where variant = 'Delta list'
    expect: { equals: 1, within: 0.05 }
  scan-cost-grows:
    statement: A tick that looks at every task costs at least twice as much with 128 sleepers as with one.
    basis: own
    sql: select interrupt from growth where variant = 'Scan'
    expect: { min: 2 }
  delay-pays-instead:
    statement: With the delta list it is a delay that costs more with 128 sleepers, by over 5%.
    basis: own
    sql: select delay from growth where variant = 'Delta list'
    expect: { min: 1.05 }
  half-a-tick-late:
    statement: A release comes half a tick later than with a one-shot timer, on average.
    basis: own
    sql: select avg(mean), min(mean), max(mean) from lateness
    expect: { equals: 0.5, within: 0.1 }
  one-tick-late-at-worst:
    statement: At worst it comes one tick later.
    basis: own
    sql: select avg(worst), min(worst), max(worst) from lateness
    expect: { equals: 1, within: 0.1 }
  one-shot-follows-releases:
    statement: The one-shot timer interrupts at most once per release.
    basis: own
    sql: select max(timer_interrupts / released) from trials where variant = 'One-shot'
    expect: { max: 1 }

scales:
  quick: { matrix: { sleepers: [1, 16, 128], tick: [61] } }
  paper: {}
