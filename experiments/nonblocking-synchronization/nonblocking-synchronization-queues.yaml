# yaml-language-server: $schema=../../docs/spec.schema.json
name: nonblocking-synchronization-queues
description: Lock-free, wait-free and blocking queues between producers and consumers, and with one thread stalled in a put.
citation: 'Yang, Jeong, Min, Kim, Burgstaller and Blieberger, "Design-space evaluation for non-blocking synchronization in Ada: lock elision of protected objects, concurrent objects, and low-level atomics", 2020'
samples: 10
matrix:
  step: [0, 1, 2, 3] # One pair, and then a third of the cores at a time.
  rounds: [1]
  milliseconds: [20]
derive:
  threads: 2 * max(1, floor(cores * step / 6))
variants:
  C++:
    use: program
    with: &cpp
      sources: cpp/main.cpp
      flags: [-std=c++17, -O3, -pthread, -Wall, -Wextra, -Werror]
      args: [queues, $threads, $rounds, $milliseconds]
      timeout: 120s
      output: &output
        subjects: { type: text }
        oversubscribed: { type: boolean }
        rate: { type: distribution, unit: ops/s }
        fairness: { type: distribution }
  Ada:
    use: program
    with:
      sources: ada/main.adb
      flags: [-O3, -gnatn, -gnatp, -gnatwa, -gnatwe]
      args: [queues, $threads, $rounds, $milliseconds]
      timeout: 120s
      output: *output
  TypeScript:
    use: ./atomics/backend.ts
    with: { family: queues, threads: $threads, rounds: $rounds, size: $milliseconds }
  stalled:
    use: program
    with:
      <<: *cpp
      args: [stalls, $threads, $rounds, $milliseconds]
      output:
        subjects: { type: text }
        oversubscribed: { type: boolean }
        rate: { type: distribution, unit: ops/s }

views:
  turns: | # A trial goes round its subjects, whose names have two parts.
    select variant as language, step, threads, sample, position // len(names) as round,
      split_part(names[position % len(names) + 1], '/', 1) as queue,
      split_part(names[position % len(names) + 1], '/', 2) as progress,
      max(value) filter (metric = 'rate') as rate,
      max(value) filter (metric = 'fairness') as fairness
    from observations join (select step, sample, variant, string_split(subjects, ',') as names from trials) using (step, sample, variant)
    group by all
  flowing: from turns where language <> 'stalled'
  stalls: from turns where language = 'stalled'
  versus: | # Throughput over that of a rival in the same round.
    select language, threads, own.queue, own.progress, other.queue as rival, other.progress as rival_progress, own.rate / other.rate as ratio
    from flowing own join flowing other using (language, step, threads, sample, round)

figures:
  queues:
    caption: >-
      Median throughput, with half the threads producing. Each pair has a wait-free queue to itself, while all share any other.
      After Fig. 5.
    plot: points
    from: select language, threads, queue || ' (' || progress || ')' as design, rate / 1e6 as millions from flowing
    x: design
    y: millions
    statistic: median
    by: language
    facet: threads
    log: y
    titles: { threads: Threads, millions: Items per µs, design: "", language: "" }
tables:
  medians:
    caption: Medians over rounds. Fairness is the least served consumer's items over the mean, and so 1 for one pair.
    sql: |
      select language, threads, queue, progress, round(median(rate) / 1e6, 2) as "items per µs", round(median(fairness), 2) as fairness
      from flowing group by all order by all
  stalls:
    caption: What the other threads get done, in C++, while one sleeps in the middle of a put.
    sql: select threads, queue, progress, round(median(rate) / 1e6, 2) as "items per µs" from stalls group by all order by all

claims:
  narrow-cas-is-faster:
    statement: The Michael-Scott queue is faster with an 8-byte compare-and-swap than with a 16-byte one. Both are in C++ here. The value is the least ratio over thread counts.
    source: Yang et al. 2020, Section 6.3.1
    basis: analogue
    variants: [C++]
    sql: |
      select min(value), min(low), min(high) from (
        select unnest(median_interval(ratio)) from versus where queue = 'Michael-Scott' and rival = 'Michael-Scott CAS-16'
        group by threads)
    expect: { min: 1 }
    cause: stand-in
  lock-free-beats-blocking:
    statement: In Ada, the Michael-Scott queue outruns both blocking queues at every thread count. The value is the least ratio.
    source: Yang et al. 2020, Section 6.3.1
    basis: analogue
    variants: [Ada]
    sql: |
      select min(value), min(low), min(high) from (
        select unnest(median_interval(ratio)) from versus
        where language = 'Ada' and queue = 'Michael-Scott' and rival_progress = 'blocking'
        group by threads, rival)
    expect: { min: 1 }
    cause: stand-in
  lock-free-beats-blocking-cpp:
    statement: In C++, the Michael-Scott queue outruns both blocking queues at every thread count. The value is the least ratio.
    basis: own
    variants: [C++]
    sql: |
      select min(value), min(low), min(high) from (
        select unnest(median_interval(ratio)) from versus
        where language = 'C++' and queue = 'Michael-Scott' and rival_progress = 'blocking'
        group by threads, rival)
    expect: { min: 1 }
  lock-free-beats-blocking-typescript:
    statement: In TypeScript, the Michael-Scott queue outruns both blocking queues at every thread count. The value is the least ratio.
    basis: own
    variants: [TypeScript]
    sql: |
      select min(value), min(low), min(high) from (
        select unnest(median_interval(ratio)) from versus
        where language = 'TypeScript' and queue = 'Michael-Scott' and rival_progress = 'blocking'
        group by threads, rival)
    expect: { min: 1 }
  spsc-beats-mpmc:
    statement: In C++, both single-producer queues outrun every shared one, even with one pair. The value is the least ratio.
    source: Yang et al. 2020, Section 6.3.1
    basis: analogue
    variants: [C++]
    sql: |
      select min(value), min(low), min(high) from (
        select unnest(median_interval(ratio)) from versus
        where language = 'C++' and progress = 'wait-free' and rival_progress <> 'wait-free'
        group by threads, queue, rival)
    expect: { min: 1 }
    cause: stand-in
  spsc-beats-mpmc-typescript:
    statement: In TypeScript, both single-producer queues outrun every shared one, even with one pair. The value is the least ratio.
    basis: own
    variants: [TypeScript]
    sql: |
      select min(value), min(low), min(high) from (
        select unnest(median_interval(ratio)) from versus
        where language = 'TypeScript' and progress = 'wait-free' and rival_progress <> 'wait-free'
        group by threads, queue, rival)
    expect: { min: 1 }
  a-stall-stops-blocking-queues:
    statement: While a thread sleeps in a put, no item passes a blocking queue.
    basis: own
    variants: [stalled]
    sql: select max(rate) from stalls where progress = 'blocking'
    expect: { equals: 0 }
    noise: none
  a-stall-does-not-stop-lock-free:
    statement: Meanwhile items do pass the Michael-Scott queue. The value is items per second.
    basis: own
    variants: [stalled]
    sql: select unnest(median_interval(rate)) from stalls where progress = 'lock-free'
    expect: { min: 1 }
  narrow-cas-on-arm:
    statement: The lead of the 8-byte compare-and-swap is greater on ARM.
    source: Yang et al. 2020, Section 6.3.1
    basis: analogue
    verdict: not-run
    reason: It compares two machines, one of them ARM.
  boost-beats-ada:
    statement: Boost's Michael-Scott queue outruns the Ada one on x86, and on ARM they are close.
    source: Yang et al. 2020, Section 6.3.1
    basis: analogue
    verdict: not-run
    reason: The suite does not depend on Boost, and our C++ queue says nothing of Boost's.

scales:
  quick: { samples: 1, matrix: { step: [3], rounds: [6], milliseconds: [2] } }
  paper: {}
