# yaml-language-server: $schema=../../docs/spec.schema.json
name: nonblocking-synchronization-locks
description: Seven spin locks in two memory orders, sleeping mutexes and a protected object, each guarding a counter in a tight loop.
citation: 'Yang, Jeong, Min, Kim, Burgstaller and Blieberger, "Design-space evaluation for non-blocking synchronization in Ada: lock elision of protected objects, concurrent objects, and low-level atomics", 2020'
samples: 10
matrix:
  step: [1, 2, 3, 4, 5, 6] # One thread, two, and then a quarter of the cores at a time.
  rounds: [1]
  milliseconds: [20]
derive:
  threads: "step <= 2 ? step : max(2, round(cores * (step - 2) / 4))"
variants:
  C++:
    use: program
    with:
      sources: cpp/main.cpp
      flags: [-std=c++17, -O3, -pthread, -Wall, -Wextra, -Werror]
      args: [locks, $threads, $rounds, $milliseconds]
      timeout: 120s
      output: &output
        subjects: { type: text }
        oversubscribed: { type: boolean }
        rate: { type: distribution, unit: ops/s }
        fairness: { type: distribution }
        overtakes: { type: distribution }
  Ada:
    use: program
    with:
      sources: ada/main.adb
      flags: [-O3, -gnatn, -gnatp, -gnatwa, -gnatwe]
      args: [locks, $threads, $rounds, $milliseconds]
      timeout: 120s
      output: *output
  TypeScript:
    use: ./atomics/backend.ts
    with: { family: locks, threads: $threads, rounds: $rounds, size: $milliseconds }

views:
  turns: | # A trial goes round its subjects, whose names have two parts.
    select variant as language, step, threads, sample, position // len(names) as round,
      split_part(names[position % len(names) + 1], '/', 1) as lock,
      split_part(names[position % len(names) + 1], '/', 2) as ordering,
      max(value) filter (metric = 'rate') as rate,
      max(value) filter (metric = 'fairness') as fairness,
      max(value) filter (metric = 'overtakes') as overtakes
    from observations join (select step, sample, variant, string_split(subjects, ',') as names from trials) using (step, sample, variant)
    group by all
  strong: from turns where ordering <> 'AR'
  versus: | # The time of an acquisition over that of a rival in the same round.
    select language, threads, own.lock, other.lock as rival, other.rate / own.rate as ratio,
      threads = max(threads) over () as at_most_threads
    from strong own join strong other using (language, step, threads, sample, round)
  against_the_rest: |
    select language, threads, own.lock, median(other.rate / own.rate) as ratio, step, sample, round
    from strong own join strong other using (language, step, threads, sample, round)
    where own.lock in ('Peterson', 'Filter') and other.lock not in ('Peterson', 'Filter')
    group by language, threads, own.lock, step, sample, round
    qualify threads = max(threads) over (partition by own.lock)
  gains: |
    select lock, step, threads, sample, round, 100 * (weak.rate / strong.rate - 1) as gain
    from strong join turns weak using (language, lock, step, threads, sample, round) where weak.ordering = 'AR'

palette: [TAS, TATAS, Array, CLH, Peterson, Filter, Taubenfeld, Mutex]
figures:
  throughput:
    caption: Median throughput of the sequentially consistent locks. Read it with their fairness. After Fig. 7.
    <<: &by-lock
      plot: scaling
      from: select language, threads, lock, rate / 1e6 as millions, fairness from strong where language <> 'Ada' and lock <> 'std::mutex'
      x: threads
      statistic: median
      by: lock
      facet: language
    y: millions
    log: y
    titles: { threads: Threads, millions: Acquisitions per µs, lock: Lock, language: "" }
  fairness:
    caption: Median fairness in the same runs. At 1 all threads acquire the lock equally often, and at 0 one starves.
    <<: *by-lock
    y: fairness
    titles: { threads: Threads, fairness: Least served thread / mean, lock: Lock, language: "" }
  mutexes:
    caption: Median time of an acquisition, over that of a POSIX mutex in the same program. After Fig. 9.
    plot: scaling
    from: select threads, lock, ratio from versus where rival = 'Mutex' and lock in ('std::mutex', 'Protected object')
    x: threads
    y: ratio
    statistic: median
    by: lock
    rule: 1
    titles: { threads: Threads, ratio: Time / POSIX mutex's, lock: Lock }
  memory-order:
    caption: >-
      Median gain of acquire-release over sequential consistency in C++, as 100 (SC time / AR time - 1). After Fig. 10, where every
      lock but Filter gains at least 18%.
    plot: scaling
    from: select threads, lock, gain from gains
    x: threads
    y: gain
    statistic: median
    by: lock
    rule: 0
    published:
      source: Observation 6
      values:
        - { low: 18, label: 18% }
        - { high: 338.75, label: at most 338.75% }
    titles: { threads: Threads, gain: Gain of acquire-release (%), lock: Lock }
tables:
  medians:
    caption: Medians over rounds. Overtakes are the most acquisitions by others between two of one thread.
    sql: |
      select language, threads, lock, ordering, round(median(1e9 / rate), 1) as "ns per acquisition",
        round(median(fairness), 2) as fairness, round(median(overtakes))::bigint as overtakes
      from turns group by all order by all

claims:
  peterson-is-ten-times-slower:
    statement: In C++, at the most threads it ran with, Peterson is an order of magnitude slower than the median lock other than Peterson and Filter.
    source: Yang et al. 2020, Section 6.3.2
    basis: analogue
    variants: [C++]
    sql: select unnest(median_interval(ratio)) from against_the_rest where language = 'C++' and lock = 'Peterson'
    expect: { within: [3.2, 32] }
    cause: stand-in
  filter-is-ten-times-slower:
    statement: In C++, at the most threads it ran with, Filter is an order of magnitude slower than the median lock other than Peterson and Filter.
    source: Yang et al. 2020, Section 6.3.2
    basis: analogue
    variants: [C++]
    sql: select unnest(median_interval(ratio)) from against_the_rest where language = 'C++' and lock = 'Filter'
    expect: { within: [3.2, 32] }
    cause: stand-in
  peterson-is-ten-times-slower-typescript:
    statement: In TypeScript, at the most threads it ran with, Peterson is an order of magnitude slower than the median lock other than Peterson and Filter.
    basis: own
    variants: [TypeScript]
    sql: select unnest(median_interval(ratio)) from against_the_rest where language = 'TypeScript' and lock = 'Peterson'
    expect: { within: [3.2, 32] }
  filter-is-ten-times-slower-typescript:
    statement: In TypeScript, at the most threads it ran with, Filter is an order of magnitude slower than the median lock other than Peterson and Filter.
    basis: own
    variants: [TypeScript]
    sql: select unnest(median_interval(ratio)) from against_the_rest where language = 'TypeScript' and lock = 'Filter'
    expect: { within: [3.2, 32] }
  mutexes-are-alike:
    statement: A C++ mutex takes within 10% of the time of a POSIX one.
    source: Yang et al. 2020, Observation 1
    basis: analogue
    variants: [C++]
    sql: select unnest(median_interval(ratio)) from versus where lock = 'std::mutex' and rival = 'Mutex'
    expect: { within: [0.9, 1.1] }
    cause: stand-in
  protected-object-is-slower:
    statement: A protected procedure takes at least 10% longer than a POSIX mutex. The value is the least ratio over thread counts.
    source: Yang et al. 2020, Observation 2 and Fig. 9
    basis: analogue
    variants: [Ada]
    sql: |
      select min(value), min(low), min(high) from (
        select unnest(median_interval(ratio)) from versus where lock = 'Protected object' and rival = 'Mutex'
        group by threads)
    expect: { min: 1.1 }
    cause: stand-in
  taubenfeld-costs-more-than-fifo:
    statement: In C++, at the most threads, Taubenfeld's lock is slower than both FIFO locks. The value is the lesser ratio.
    source: Yang et al. 2020, Observation 5
    basis: analogue
    variants: [C++]
    sql: |
      select min(value), min(low), min(high) from (
        select unnest(median_interval(ratio)) from versus
        where language = 'C++' and at_most_threads and lock = 'Taubenfeld' and rival in ('Array', 'CLH')
        group by rival)
    expect: { min: 1 }
    cause: stand-in
  fair-locks-trail-the-mutex:
    statement: In C++, at the most threads, the array lock and Taubenfeld's are slower than the mutex. The value is the lesser ratio.
    source: Yang et al. 2020, Observation 5
    basis: analogue
    variants: [C++]
    sql: |
      select min(value), min(low), min(high) from (
        select unnest(median_interval(ratio)) from versus
        where language = 'C++' and at_most_threads and lock in ('Array', 'Taubenfeld') and rival = 'Mutex'
        group by lock)
    expect: { min: 1 }
    cause: stand-in
  taubenfeld-costs-more-than-fifo-typescript:
    statement: In TypeScript, at the most threads, Taubenfeld's lock is slower than both FIFO locks. The value is the lesser ratio.
    basis: own
    variants: [TypeScript]
    sql: |
      select min(value), min(low), min(high) from (
        select unnest(median_interval(ratio)) from versus
        where language = 'TypeScript' and at_most_threads and lock = 'Taubenfeld' and rival in ('Array', 'CLH')
        group by rival)
    expect: { min: 1 }
  fair-locks-trail-the-mutex-typescript:
    statement: In TypeScript, at the most threads, the array lock and Taubenfeld's are slower than the mutex. The value is the lesser ratio.
    basis: own
    variants: [TypeScript]
    sql: |
      select min(value), min(low), min(high) from (
        select unnest(median_interval(ratio)) from versus
        where language = 'TypeScript' and at_most_threads and lock in ('Array', 'Taubenfeld') and rival = 'Mutex'
        group by lock)
    expect: { min: 1 }
  clh-keeps-up-with-few-threads:
    statement: With two threads, CLH takes at most 10% longer than the mutex.
    source: Yang et al. 2020, Observation 5
    basis: analogue
    variants: [C++]
    sql: select unnest(median_interval(ratio)) from versus where language = 'C++' and threads = 2 and lock = 'CLH' and rival = 'Mutex'
    expect: { max: 1.1 }
    cause: stand-in
  clh-trails-with-many-threads:
    statement: At the most threads, CLH is slower than the mutex. There is no value below 8 cores.
    source: Yang et al. 2020, Observation 5
    basis: analogue
    variants: [C++]
    sql: |
      select unnest(median_interval(ratio)) from versus
      where language = 'C++' and at_most_threads and threads >= 8 and lock = 'CLH' and rival = 'Mutex'
    expect: { min: 1 }
    cause: stand-in
  every-lock-but-filter-gains:
    statement: On x86, acquire-release gains at least 18% for every lock but Filter. The value is the least gain with one thread, where the report finds the most.
    source: Yang et al. 2020, Observation 6
    basis: analogue
    variants: [C++]
    sql: |
      select min(value), min(low), min(high) from (
        select unnest(median_interval(gain)) from gains where threads = 1 and lock <> 'Filter'
        group by lock)
    expect: { min: 18 }
    cause: stand-in
  largest-gain:
    statement: On x86, the largest gain is 338.75%, give or take a quarter of that.
    source: Yang et al. 2020, Observation 6
    basis: analogue
    variants: [C++]
    sql: |
      select max(value), max(low), max(high) from (
        select unnest(median_interval(gain)) from gains
        group by lock, threads)
    expect: { equals: 338.75, within: 85 }
    cause: stand-in
  gain-shrinks-with-threads:
    statement: TATAS apart, the gain is greater with one thread than with the most. The value is the median fall over locks, in percentage points.
    source: Yang et al. 2020, Observation 8
    basis: analogue
    variants: [C++]
    sql: |
      select unnest(median_interval(fall)) from (
        select median(alone.gain - crowd.gain) as fall from gains alone join gains crowd using (lock, sample, round)
        where lock <> 'TATAS' and alone.threads = 1 and crowd.step = (select max(step) from gains) and crowd.threads > 1
        group by sample, round)
    expect: { min: 0 }
    cause: stand-in
  tatas-gain-does-not-shrink:
    statement: On x86, TATAS gains no less with the most threads than with one. The value is the fall, in percentage points.
    source: Yang et al. 2020, Observation 8
    basis: analogue
    variants: [C++]
    sql: |
      select unnest(median_interval(alone.gain - crowd.gain)) from gains alone join gains crowd using (lock, sample, round)
      where lock = 'TATAS' and alone.threads = 1 and crowd.step = (select max(step) from gains) and crowd.threads > 1
    expect: { max: 0 }
    cause: stand-in
  second-socket:
    statement: Past 14 cores, CLH, the array lock and Taubenfeld's degrade sharply, while TATAS and the mutexes improve a little.
    source: Yang et al. 2020, Observation 3
    basis: analogue
    verdict: not-run
    reason: It needs two sockets, filled one after the other. The programs do not know the topology.
  arm-clusters:
    statement: On ARM, Taubenfeld's lock worsens with each further cluster, and CLH, the array lock and TAS as a cluster fills.
    source: Yang et al. 2020, Observation 3
    basis: analogue
    verdict: not-run
    reason: It is about a 16-core ARM machine with four clusters.
  coherence-traffic:
    statement: Taubenfeld's lock causes the most coherence traffic.
    source: Yang et al. 2020, Observation 4
    basis: analogue
    verdict: not-run
    reason: It needs the processor's coherence counters. Only time is measured.
  arm-mutexes:
    statement: On ARM the mutexes are weak, so CLH and the array lock are competitive.
    source: Yang et al. 2020, Observation 5
    basis: analogue
    verdict: not-run
    reason: It is about a 16-core ARM machine with four clusters.
  arm-gains:
    statement: ARM gains less from acquire-release, and at most 89.71%, for Filter with four threads.
    source: Yang et al. 2020, Observations 6 and 7
    basis: analogue
    verdict: not-run
    reason: It is about a 16-core ARM machine with four clusters.
  back-end-bound:
    statement: With one thread, sequentially consistent runs are nearly 100% back-end bound, and acquire-release ones about 65%.
    source: Yang et al. 2020, Observation 9
    basis: analogue
    verdict: not-run
    reason: It needs Intel's top-down counters.

scales:
  quick: { samples: 1, matrix: { step: [1, 6], rounds: [6], milliseconds: [2] } }
  paper: {}
