# yaml-language-server: $schema=../../docs/spec.schema.json
name: nonblocking-synchronization-stacks
description: A lock-free stack with hazard pointers against one under a mutex.
citation: 'Yang, Jeong, Min, Kim, Burgstaller and Blieberger, "Design-space evaluation for non-blocking synchronization in Ada: lock elision of protected objects, concurrent objects, and low-level atomics", 2020'
samples: 10
matrix:
  step: [0, 1, 2, 3, 4] # One thread, two, and then a third of the cores at a time.
  rounds: [1]
  items: [200000] # In all, split evenly among the threads.
derive:
  threads: "step == 0 ? 1 : 2 * max(1, floor(cores * (step - 1) / 6))"
  each: ceil(items / threads)
variants:
  C++:
    use: program
    with:
      sources: cpp/main.cpp
      flags: [-std=c++17, -O3, -pthread, -Wall, -Wextra, -Werror]
      args: [stacks, $threads, $rounds, $each]
      timeout: 120s
      output:
        subjects: { type: text }
        oversubscribed: { type: boolean }
        rate: { type: distribution, unit: ops/s }
        retries: { type: distribution }
        empty_pops: { type: distribution }
  TypeScript:
    use: ./atomics/backend.ts
    with: { family: stacks, threads: $threads, rounds: $rounds, size: $each }

views:
  turns: | # A trial goes round its subjects, whose names have two parts.
    select variant as language, step, threads, sample, position // len(names) as round,
      split_part(names[position % len(names) + 1], '/', 1) as stack,
      split_part(names[position % len(names) + 1], '/', 2) as operation,
      1e9 / max(value) filter (metric = 'rate') as ns,
      max(value) filter (metric = 'retries') as retries,
      max(value) filter (metric = 'empty_pops') as empty_pops
    from observations join (select step, sample, variant, string_split(subjects, ',') as names from trials) using (step, sample, variant)
    group by all
  leads: | # The blocking stack's time over the lock-free one's.
    select language, step, threads, sample, round, locked.ns / free.ns as ratio
    from turns locked join turns free using (language, step, threads, sample, round, operation)
    where operation = 'mixed' and locked.stack = 'Mutex' and free.stack = 'Hazard pointers'
  gaps: |
    select language, step, threads, sample, round, pop.ns - push.ns as gap
    from turns pop join turns push using (language, step, threads, sample, round, stack)
    where stack = 'Hazard pointers' and pop.operation = 'pop' and push.operation = 'push'

figures:
  stacks:
    caption: Median time per operation when all threads push, all pop, or half do each. After Fig. 4.
    plot: scaling
    from: select language, threads, stack, operation, ns from turns
    x: threads
    y: ns
    statistic: median
    by: stack
    facet: [language, operation]
    log: y
    order: { operation: [push, pop, mixed] }
    titles: { threads: Threads, ns: Time per operation (ns), stack: Stack, operation: "", language: "" }
tables:
  medians:
    caption: Medians over rounds, per successful operation.
    sql: |
      select language, threads, stack, operation, round(median(ns), 1) as ns, round(median(retries), 3) as retries,
        round(median(empty_pops), 3) as "empty pops"
      from turns group by all order by all

claims:
  lock-free-is-faster:
    statement: In C++, with half the threads pushing and half popping, the lock-free stack is faster. The value is the least ratio over thread counts.
    source: Yang et al. 2020, Section 6.2.1
    basis: analogue
    variants: [C++]
    sql: |
      select min(value), min(low), min(high) from (
        select unnest(median_interval(ratio)) from leads where language = 'C++'
        group by threads)
    expect: { min: 1 }
    cause: stand-in
  pop-is-slower-than-push:
    statement: In C++, a lock-free pop takes longer than a push. The value is the least gap over thread counts, in ns.
    source: Yang et al. 2020, Section 6.2.1
    basis: analogue
    variants: [C++]
    sql: |
      select min(value), min(low), min(high) from (
        select unnest(median_interval(gap)) from gaps where language = 'C++'
        group by threads)
    expect: { min: 0 }
    cause: stand-in
  lock-free-is-faster-typescript:
    statement: In TypeScript, with half the threads pushing and half popping, the lock-free stack is faster. The value is the least ratio over thread counts.
    basis: own
    variants: [TypeScript]
    sql: |
      select min(value), min(low), min(high) from (
        select unnest(median_interval(ratio)) from leads where language = 'TypeScript'
        group by threads)
    expect: { min: 1 }
  pop-is-slower-than-push-typescript:
    statement: In TypeScript, a lock-free pop takes longer than a push. The value is the least gap over thread counts, in ns.
    basis: own
    variants: [TypeScript]
    sql: |
      select min(value), min(low), min(high) from (
        select unnest(median_interval(gap)) from gaps where language = 'TypeScript'
        group by threads)
    expect: { min: 0 }
  lock-free-scales-better:
    statement: In C++, the lock-free stack's lead is greater with the most threads than with the fewest. It needs two even thread counts, and so four cores.
    source: Yang et al. 2020, Section 6.2.1
    basis: analogue
    variants: [C++]
    sql: |
      select unnest(median_interval(many.ratio / few.ratio)) from leads many join leads few using (language, sample, round)
      where language = 'C++' and many.threads > few.threads
        and many.step = (select max(step) from leads) and few.step = (select min(step) from leads)
    expect: { min: 1 }
    cause: stand-in
  gap-widens:
    statement: In C++, the gap between pop and push is wider with the most threads than with one. The value is the growth in ns.
    source: Yang et al. 2020, Section 6.2.1
    basis: analogue
    variants: [C++]
    sql: |
      select unnest(median_interval(many.gap - one.gap)) from gaps many join gaps one using (language, sample, round)
      where language = 'C++' and one.threads = 1 and many.threads > 1 and many.step = (select max(step) from gaps)
    expect: { min: 0 }
    cause: stand-in
  fewer-loops:
    statement: The stack has 3 loops as a concurrent object, and 5 in C++.
    source: Yang et al. 2020, Section 6.2.2
    basis: analogue
    verdict: not-run
    reason: It counts loops in the authors' sources, and no compiler accepts concurrent objects.

scales:
  quick: { samples: 1, matrix: { step: [0, 4], rounds: [6], items: [10000] } }
  paper: {}
