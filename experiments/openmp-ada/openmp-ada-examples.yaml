# yaml-language-server: $schema=../../docs/spec.schema.json
name: openmp-ada-examples
description: The paper's examples of scoping, reduction and deadlock, run in C with GCC's OpenMP.
citation: 'Royuela, Martorell, Quiñones and Pinho, "OpenMP Tasking Model for Ada: Safety and Correctness", 2017'
matrix:
  steps: [200000]
derive:
  threads: cores
variants:
  examples:
    use: program
    with:
      sources: [examples.c]
      flags: [-O2, -Wall, -Wextra, -Werror, -fopenmp, -lm]
      args: [$steps, $threads]
      env: { OMP_WAIT_POLICY: passive }
      timeout: 120
      output:
        same_section: &count { type: integer }
        other_section: *count
        atomic: *count
        default_squares: *count
        shared_squares: *count
        error_from_0: {}
        error_from_1: {}
        in_order: *count
        as_they_end: *count
        shuffled: *count
        integers: *count
        atomic_time: &time { type: distribution, unit: us }
        partial_time: *time

tables:
  reductions:
    caption: Distinct results in 100 runs of a sum of 64 chunks.
    sql: |
      select threads, in_order as "reals, in a fixed order", as_they_end as "reals, as tasks end",
        shuffled as "reals, shuffled", integers as "integers, as tasks end" from trials

claims:
  default-scoping-is-wrong:
    statement: Under default scoping the tasks square copies, so 3² + 4² comes out as the 0 that the variables began with.
    source: Royuela et al. 2017, Section 4.2 and Listing 1.5
    basis: exact
    sql: select max(default_squares) from trials
    expect: { equals: 0 }
    noise: none
    cause: version
  sharing-mends-it:
    statement: Sharing the two variables gives 25.
    source: Royuela et al. 2017, Listing 1.6
    basis: exact
    sql: select min(shared_squares) from trials
    expect: { equals: 25 }
    noise: none
    cause: version
  analysis-finds-the-scopes:
    statement: Compiler analysis finds the scopes and taskwaits of the π example.
    source: Royuela et al. 2017, Listing 1.16
    basis: exact
    verdict: not-run
    reason: The analysis is part of the Mercurium compiler, which is not used here. The next two claims run its outcome.
  derived-scopes-give-pi:
    statement: With those scopes and taskwaits, and the loop corrected to count from 0, 1000 steps give π. The value is the error.
    basis: own
    sql: select max(abs(error_from_0)) from trials
    expect: { max: 1.0e-7 }
    noise: none
  printed-bounds-give-pi:
    statement: The loop as printed, which counts from 1, gives π as closely as the midpoint rule does in 1000 steps. The value is the error.
    source: Royuela et al. 2017, Listing 1.16, in C instead of Ada
    basis: analogue
    sql: select max(abs(error_from_1)) from trials
    expect: { max: 1.0e-7 }
    noise: none
    verdict: differs
    cause: document
    reason: >-
      Listing 1.16 samples at (I + 0.5) / n for I from 1 to n, so it leaves out the first strip and adds one beyond 1. With 1000
      steps π is off by 0.002, against less than 1e-7 when I runs from 0 to n - 1. The scopes, which the listing is there to show,
      are right.
  order-changes-real-sums:
    statement: The order of combining changes a floating-point reduction. The value counts the results of 100 shuffled orders.
    source: Argued by Royuela et al. 2017, Section 4.6, without a measurement
    basis: own
    sql: select min(shuffled) from trials
    expect: { min: 2 }
    noise: none
  real-sums-differ-between-runs:
    statement: So runs differ when tasks add their parts as they end. The value counts the results of 100 runs.
    source: Argued by Royuela et al. 2017, Section 4.6, without a measurement
    basis: own
    sql: select max(as_they_end) from trials where threads > 1
    expect: { min: 2 }
  other-sums-do-not:
    statement: Integer sums have one result, as do floating-point sums in a fixed order.
    source: Argued by Royuela et al. 2017, Section 4.6, without a measurement
    basis: own
    sql: select max(greatest(integers, in_order)) from trials
    expect: { equals: 1 }
    noise: none
  critical-can-deadlock:
    statement: A thread deadlocks if, inside a critical section, it switches to a task that needs the same section.
    source: Royuela et al. 2017, Section 4.7, in C instead of Ada
    basis: analogue
    sql: select min(same_section) from trials
    expect: { equals: 1 }
    noise: none
    tools: { cc: "12.2" }
    cause: stand-in
  atomic-does-not:
    statement: It does not if that task uses an atomic update, or a section of another name.
    source: Royuela et al. 2017, Section 4.7, in C instead of Ada
    basis: analogue
    sql: select max(atomic + other_section) from trials
    expect: { equals: 0 }
    cause: stand-in
  partial-sums-beat-atomics:
    statement: An atomic update for each step of π is slower than a partial sum for each chunk. The value is the ratio of times.
    basis: own
    sql: |
      select unnest(median_interval(a.value / p.value)) from observations a join observations p using (steps, sample, position)
      where a.metric = 'atomic_time' and p.metric = 'partial_time'
    expect: { min: 1 }

scales:
  quick: {}
  paper: { matrix: { steps: [10000000] } }
