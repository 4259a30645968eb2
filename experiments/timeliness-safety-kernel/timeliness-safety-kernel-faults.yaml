# yaml-language-server: $schema=../../docs/spec.schema.json
name: timeliness-safety-kernel-faults
description: How soon a simulated kernel reacts to a failed input, and when its monitors signal.
citation: Casimiro, Gouveia and Rufino, "Enforcing Timeliness and Safety in Mission-Critical Systems", 2017
samples: 200
matrix: { period: [10, 15, 20, 40, 60, 80, 100] } # ms. The senders' 10 ms divide all but 15.
derive:
  allowed: 4 * ceil(period / 10) + 2 # two more than the four senders need
  just_over: 1000 * period + 1 # us
generator: { use: safety-config, with: { path: vehicle.yaml } }
variants: # The costs are assumed.
  no fault:
    use: safety-kernel-faults
    with: &kernel { period: "${period}ms", max_packets: $allowed, listener_cost: 50us, periodic_cost: 3ms }
  0 tolerated: { use: safety-kernel-faults, with: { <<: *kernel, fault: { kind: silence, input: link } } }
  1 tolerated: { use: safety-kernel-faults, with: { <<: *kernel, fault: { kind: silence, input: lidar } } }
  2 tolerated: { use: safety-kernel-faults, with: { <<: *kernel, fault: { kind: silence, input: camera } } }
  late link: { use: safety-kernel-faults, with: { <<: *kernel, fault: { kind: late, input: link, delay: 16ms } } }
  late camera: { use: safety-kernel-faults, with: { <<: *kernel, fault: { kind: late, input: camera, delay: 16ms } } }
  full burst: { use: safety-kernel-faults, with: { <<: *kernel, fault: { kind: burst, input: link, packets: 2 } } }
  burst: { use: safety-kernel-faults, with: { <<: *kernel, fault: { kind: burst, input: link, packets: 3 } } }
  # With a free listener a pass lasts exactly its cost.
  full pass:
    {
      use: safety-kernel-faults,
      with: { <<: *kernel, listener_cost: 0, fault: { kind: overrun, cost: "${period}ms" } },
    }
  overrun:
    { use: safety-kernel-faults, with: { <<: *kernel, listener_cost: 0, fault: { kind: overrun, cost: $just_over } } }
  preempted: { use: safety-kernel-faults, with: { <<: *kernel, fault: { kind: overrun, cost: "${period}ms" } } }

views:
  silences: select *, try_cast(variant[1] as int) as tolerated from trials where variant like '% tolerated'

palette: [0 tolerated, 1 tolerated, 2 tolerated]
figures:
  latency:
    caption: >-
      The longest simulated time from the end of a silent input's timeout to a lower level of service, by the failed checks
      that it tolerates. The paper's bound of one period leaves tolerated failures aside.
    plot: scaling
    from: select period, variant, reconfigured / period as periods from silences
    x: period
    y: periods
    rule: 1
    statistic: max
    titles: { period: Kernel period (ms), periods: Longest time to reconfigure (periods) }

claims:
  listener-delays-a-check:
    statement: >-
      A failure can go unnoticed for a period, plus the time for which the listener holds a check back. The value is the longest
      gap between checks less the period, in ms; four packets take 0.2.
    basis: own
    sql: select max(longest_gap - period) from trials where variant like '% tolerated' or variant like 'late %'
    expect: { within: [0.001, 0.2] }
  declared-within-a-period:
    statement: >-
      With no failure tolerated, a silent input is declared non-timely within one period. The value is the longest delay in
      periods, less the 0.2 ms for which our listener can hold a check back.
    source: Casimiro et al. 2017, Section 5.2
    basis: analogue
    sql: select max(coalesce((declared - 0.2) / period, 'inf')) from silences where tolerated = 0
    expect: { max: 1 }
    cause: stand-in
  reconfigured-within-a-period:
    statement: With no failure tolerated, the level changes within one period.
    source: Casimiro et al. 2017, Section 5.2
    basis: analogue
    sql: select max(reconfigured / period) from silences where tolerated = 0
    expect: { max: 1 }
    verdict: differs
    cause: document
    reason: >-
      The paper gives the period as the time that a reconfiguration may take. A failure just after one check waits a whole period
      for the next, and the level changes only once that pass has evaluated its rules. So the bound is a period plus a pass; the
      size of the excess comes from our assumed 3 ms.
  corrected-bound:
    statement: >-
      With f failures tolerated, the level changes within f + 1 periods plus the left side of Eq. 2. The value is the largest
      share of that bound.
    sql: select max(coalesce(reconfigured / ((tolerated + 1) * period + allowed * 0.05 + 3), 'inf')) from silences
    expect: { within: [0.9, 1] }
  filter-rides-out-a-late-packet:
    statement: >-
      A packet 1 ms past its timeout lowers a level and lets it recover if no failure is tolerated, and changes none if two are.
      The value counts exceptions.
    sql: |
      select count(*) filter (recovered is distinct from if(variant = 'late link', true, null)) from trials where variant like 'late %'
    expect: { equals: 0 }
  packet-monitor-is-exact:
    statement: Our model of the monitor of Eq. 6 signals exactly when a period has more packets than allowed. The value counts exceptions.
    basis: own
    sql: select count(*) filter ((packet_alarms > 0) <> (most_packets > allowed)) from trials
    expect: { equals: 0 }
  job-monitor-is-exact:
    statement: That of Eq. 7 signals exactly when a pass lasts longer than the deadline.
    basis: own
    sql: select count(*) filter ((job_alarms > 0) <> (longest_job > period)) from trials
    expect: { equals: 0 }
  limits-are-exercised:
    statement: The faults land on both limits, and one packet or microsecond past them. The value is the least count of the four.
    sql: |
      select least(count(*) filter (most_packets = allowed), count(*) filter (most_packets = allowed + 1),
        count(*) filter (longest_job = period), count(*) filter (round(1000 * longest_job) = just_over)) from trials
    expect: { min: 1 }
  quiet-without-a-fault:
    statement: Eq. 2 is met, and with no fault nothing signals and no level changes. The value counts exceptions.
    sql: select count(*) filter (not fits or packet_alarms + job_alarms > 0 or recovered is not null) from trials where variant = 'no fault'
    expect: { equals: 0 }

scales: # The paper has no such experiment, so the sizes are ours.
  quick: { samples: 30, matrix: { period: [10, 15, 40, 100] } }
  paper: { samples: 2000 }
