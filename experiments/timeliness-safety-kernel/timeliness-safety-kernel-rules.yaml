# yaml-language-server: $schema=../../docs/spec.schema.json
name: timeliness-safety-kernel-rules
description: The time of each stage of the periodic thread against the number of rules.
citation: Casimiro, Gouveia and Rufino, "Enforcing Timeliness and Safety in Mission-Critical Systems", 2017
samples: 10
matrix:
  rules: [1, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 200, 500, 1000]
  shared: [true, false] # whether the rules share one input and one output, or each has its own
derive: { functions: "shared ? 1 : rules" }
generator: { use: safety-rules, with: { rules: $rules, functions: $functions } }
variants:
  kernel: { use: safety-kernel-time, with: { repetitions: 100 } }

views:
  stages: | # The median batch, which a preemption does not move.
    select rules, shared, if(shared, 'Shared units', 'Units per rule') as units, sample, upper(metric) as stage, median(value) as time
    from observations group by all
  growth: | # The exponent of the rule count: 1 is linear, and 0 constant.
    select stage, sample, regr_slope(ln(time), ln(rules)) as exponent from stages where shared and rules between 10 and 100 group by all
  shares: |
    select stage, time / sum(time) over (partition by sample) as share from stages where shared and rules = 100

palette: [TFD, SM, DCM]
figures:
  stages:
    caption: >-
      The detector (TFD), safety manager (SM) and multiplexer (DCM) on this machine. The paper's times are of a whole pass
      of 100 rules: 6 ms on a LEON3, and at most 300 µs on a Raspberry Pi.
    plot: scaling
    from: stages
    x: rules
    y: time
    by: stage
    statistic: median
    facet: units
    over: [shared]
    log: both
    published:
      source: Section 5.2
      values:
        - { rules: 100, units: Shared units, value: 6000000, label: LEON3 }
        - { rules: 100, units: Shared units, value: 300000, label: Raspberry Pi }
    titles: { rules: Rules, time: Time per pass (ns), stage: Stage, units: "" }

tables:
  fits:
    caption: Straight lines through the median times, for 1 to 100 rules.
    sql: |
      select units, stage, round(regr_slope(time, rules), 2) as "ns per rule", round(regr_intercept(time, rules), 1) as "intercept (ns)",
        round(regr_r2(time, rules), 3) as "R²"
      from (select units, stage, rules, median(time) as time from stages where rules <= 100 group by all) group by all order by all

claims:
  one-node-per-rule:
    statement: A pass evaluates exactly one comparison per rule. The value counts exceptions.
    sql: select count(*) filter (nodes <> rules) from trials
    expect: { equals: 0 }
    noise: none
  sm-is-linear:
    statement: The safety manager's time grows linearly with the rules. The value is the exponent from 10 to 100 rules.
    source: Casimiro et al. 2017, Figs. 5 and 6
    basis: analogue
    sql: select unnest(median_interval(exponent)) from growth where stage = 'SM'
    expect: { within: [0.8, 1.2] }
    cause: stand-in
  tfd-is-constant:
    statement: Our detector scans the units, so its time does not depend on the rules if they share one. Figs. 5 and 6 have it constant too.
    basis: own
    sql: select unnest(median_interval(exponent)) from growth where stage = 'TFD'
    expect: { within: [-0.2, 0.2] }
  dcm-is-constant:
    statement: Nor does the multiplexer's.
    basis: own
    sql: select unnest(median_interval(exponent)) from growth where stage = 'DCM'
    expect: { within: [-0.2, 0.2] }
  sm-dominates:
    statement: >-
      The safety manager takes most of a pass. The value is its share at 100 rules with shared units, which the paper's constant
      detector implies.
    source: Casimiro et al. 2017, Section 5.2
    basis: analogue
    sql: select unnest(median_interval(share)) from shares where stage = 'SM'
    expect: { min: 0.5 }
    cause: stand-in
  hardware-detector-gains-little:
    statement: A detector that cost nothing would save under a tenth of that pass.
    source: Casimiro et al. 2017, Section 5.3
    basis: analogue
    sql: select unnest(median_interval(share)) from shares where stage = 'TFD'
    expect: { max: 0.1 }
    cause: stand-in
  six-ms-on-leon3:
    statement: 100 rules take 6 ms on a LEON3, so a period of 60 ms allows at most 1,000.
    source: Casimiro et al. 2017, Section 5.2 and Fig. 5
    basis: analogue
    verdict: not-run
    reason: It needs the authors' code and FPGA board, whose clock rate the paper does not give.
  raspberry-pi-is-20-times-faster:
    statement: On a Raspberry Pi they take at most 300 µs, 20 times less.
    source: Casimiro et al. 2017, Section 5.2 and Fig. 6
    basis: analogue
    verdict: not-run
    reason: It needs both boards. An emulator counts instructions, which does not give their speeds.

scales:
  quick: { samples: 9, matrix: { rules: [1, 10, 30, 100] }, variants: { kernel: { with: { repetitions: 15 } } } }
  paper: { samples: 10 }
