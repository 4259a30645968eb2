# yaml-language-server: $schema=../../docs/spec.schema.json
name: cache-time-reliability-kernels
description: Tables 2 and 3 and Fig. 3, with models of five kernels in place of EEMBC and the railway function.
citation: Milutinovic, Abella, Agirre, Azkarate-Askasua, Mezzetti, Vardanega and Cazorla, "Software Time Reliability in the Presence of Cache Memories", 2017
matrix:
  kernel: [fir, iir, fft, idct, lookup]
  side: [instructions, data]
  hottest: [15]
  group_runs: [20] # The paper has 1000, for which ReVS took a cluster.
  most_runs: [200000]
generator: { use: trace-kernel, with: { kernel: $kernel } }
variants: # All three draw the same random numbers.
  TAC:
    { use: random-cache, with: &few { side: $side, hottest: $hottest, group_runs: $group_runs, most_runs: $most_runs } }
  ReVS: { use: random-cache, with: { <<: *few, search: revs } }
  Whole trace:
    use: random-cache
    with: { side: $side, group_runs: $group_runs, most_runs: $most_runs }
    metrics: [lines, groups, plain_runs, needed_runs, pair_probability, pair_misses, plain_curve, needed_curve]

views:
  cases: |
    select kernel, side, most_runs, tac.lines, tac.access_share, tac.needed_runs as tac, revs.needed_runs as revs,
      tac.groups as tac_groups, revs.groups as revs_groups, whole.lines as all_lines, whole.plain_runs, whole.needed_runs
    from (from trials where variant = 'TAC') tac
    join (from trials where variant = 'ReVS') revs using (kernel, side, most_runs)
    join (from trials where variant = 'Whole trace') whole using (kernel, side, most_runs)
  # A count that was not reached is at least most_runs.
  programs: |
    select kernel, max(coalesce(plain_runs, most_runs)) as plain, max(coalesce(needed_runs, most_runs)) as needed from cases group by all
  pairs: |
    pivot (from observations where variant = 'Whole trace')
    on metric in ('pair_probability', 'pair_misses', 'plain_curve', 'needed_curve') using first(value) group by kernel, side, position
  worst: |
    pivot (from observations where metric = 'worst_misses') on variant in ('TAC', 'ReVS') using first(value) group by kernel, side, position
  # Table 3: R, R' and the likelihood that R runs miss a relevant event, where it has three digits.
  published: |
    from (values ('a2time', 300, 67150, 0.911), ('aifftr', 300, 4760, 0.271), ('aiifft', 300, 10630, 0.557),
      ('basefp', 1250, 78220, 0.718), ('bitmnp', 300, 1800, 0.032), ('idctrn', 300, 67460, 0.912), ('iirflt', 300, 29920, 0.812)
    ) rows(program, plain, needed, likelihood)

figures:
  fig3:
    caption: >-
      The conflicts that TAC finds in the whole instruction trace of each kernel, the curve of plain MBPTA (R runs), and the first
      curve that covers them (R' runs), if one does. Where R' is R, they coincide.
    sql: |
      select kernel, probability, series, misses from (select *, pair_probability as probability from pairs where side = 'instructions')
      unpivot (misses for series in (pair_misses as 'Conflicts', plain_curve as 'Fit of R runs', needed_curve as 'Fit of R'' runs'))
    chart:
      facet: { field: kernel, type: nominal, title: null }
      columns: 3
      resolve: { scale: { x: independent } }
      spec:
        width: 190
        height: 150
        encoding:
          x: { field: misses, type: quantitative, title: Misses, axis: { tickCount: 4 } }
          y:
            field: probability
            type: quantitative
            title: Probability
            scale: { type: log }
            axis: { values: [1, 1e-3, 1e-6, 1e-9], labelExpr: "datum.value == 1 ? 1 : format(datum.value, '~e')" }
        layer:
          - transform: [{ filter: "datum.series == 'Conflicts'" }]
            mark: { type: point, size: 14, color: black }
            encoding: { shape: { field: series, type: nominal, title: null, legend: { values: [Conflicts] } } }
          - transform: [{ filter: "datum.series != 'Conflicts'" }, { calculate: datum.series, as: fit }]
            mark: line
            encoding:
              color: { field: fit, type: nominal, title: null }
              strokeDash: { field: fit, type: nominal, title: null }

tables:
  table2:
    caption: R' for the most used lines. An empty cell was not reached.
    sql: |
      select kernel, side, lines, round(access_share, 2) as "share of accesses", revs as "R' ReVS", tac as "R' TAC",
        revs_groups as "groups ReVS", tac_groups as "groups TAC" from cases order by all
  table3:
    caption: Whole traces, with the likelihood that R runs miss an event that R' runs see. An empty cell was not reached.
    sql: |
      select kernel, side, all_lines as lines, plain_runs as R, needed_runs as "R'",
        printf('%.2g', 1e-9 ** (plain_runs / needed_runs)) as likelihood from cases order by all

claims:
  same-runs:
    statement: On the most used lines TAC and ReVS give the same R'. The value is the share of cases, of those in which either reaches one.
    source: Milutinovic et al. 2017, Table 2
    basis: analogue
    sql: select avg((tac is not distinct from revs)::int) from cases where coalesce(tac, revs) is not null
    expect: { equals: 1 }
    verdict: differs
    cause: stand-in
    reason: >-
      Our traces, our 20 runs a group for the paper's 1,000, and our way to form pairs all differ from the paper's. Here one of
      TAC's groups stands for all that resemble it and their probabilities add up, so it can ask for more runs.
  finds-the-worst:
    statement: >-
      TAC finds the worst group, or one within 10% of its misses. The value is the least ratio, for groups of 3 to 5 lines:
      the paper excepts larger ones, which can be two conflicts at once.
    source: Milutinovic et al. 2017, Section 4
    basis: analogue
    sql: select min(TAC / ReVS) from worst where position < 3
    expect: { min: 0.9 }
  more-runs:
    statement: >-
      Every kernel needs at least 2.1 times the runs of plain MBPTA, which is the least ratio in Table 3. The paper claims only R'
      >= R.
    basis: own
    sql: select min(needed / plain) from programs
    expect: { min: 2.1 }
    verdict: differs
    reason: Our kernels have few lines. Where plain MBPTA has to see a bad conflict before it finds a tail, its curve covers the rest.
  default-misses-events:
    statement: For most programs, R runs miss a relevant event with probability above 0.5. The paper has 5 of 9.
    source: Milutinovic et al. 2017, Section 4 and Table 3
    basis: analogue
    sql: select avg((1e-9 ** (plain / needed) > 0.5)::int) from programs
    expect: { min: 0.5 }
    verdict: differs
    cause: stand-in
    reason: That takes an R' of 30 times R. Our kernels have few lines, and no whole trace of ours needs so many.
  default-curve-too-low:
    statement: In most cases the curve of plain MBPTA is below some conflict. The railway function has 16 of 20.
    source: Milutinovic et al. 2017, Table 4
    basis: analogue
    sql: select avg((needed_runs is distinct from plain_runs)::int) from cases where plain_runs is not null
    expect: { min: 0.5 }
  cheaper:
    statement: >-
      With 15 lines, TAC simulates 74 to 296 times fewer groups than ReVS. The paper's 148 is a ratio of times, and ours is set by
      the number of lines.
    basis: own
    sql: select sum(revs_groups) / sum(tac_groups) from cases
    expect: { within: [74, 296] }
  whole-traces-can-need-fewer:
    statement: >-
      A whole trace can need a tenth of the runs of its most used lines, or fewer; the paper says only noticeably fewer. The value
      is the largest ratio, with most_runs for a count that was not reached.
    basis: own
    sql: select max(coalesce(tac, most_runs) / needed_runs) from cases
    expect: { min: 10 }
  likelihood-formula:
    statement: >-
      Our formula, 1e-9 to the power R / R', gives the seven three-digit likelihoods of Table 3. The value is the largest
      difference.
    basis: own
    sql: select max(abs(1e-9 ** (plain / needed) - likelihood)) from published
    expect: { max: 0.001 }
  likelihood-of-aifirf:
    statement: The same formula gives aifirf's likelihood of the order of 1e-7. The value is its logarithm.
    basis: own
    sql: select log10(1e-9 ** (4260 / 20080))
    expect: { within: [-7, -6] }
    verdict: differs
    reason: R = 4,260 gives 0.012, and R = 14,260 would fit. The formula is our inference, and our scanned copy may have lost the digit.
  published-counts:
    statement: The run counts of nine EEMBC programs and of ten inputs to a railway function, and the hours that they took.
    source: Milutinovic et al. 2017, Tables 2 to 4
    basis: exact
    verdict: not-run
    reason: EEMBC is licensed, and the address traces are private.

scales:
  quick:
    matrix: { kernel: [idct, lookup], hottest: [8], group_runs: [10], most_runs: [10000] }
    claims:
      same-runs: &small { verdict: not-run, reason: It needs all five kernels and 15 lines., sql: null, expect: null }
      more-runs: *small
      cheaper: *small
      whole-traces-can-need-fewer: *small
  paper: {}
