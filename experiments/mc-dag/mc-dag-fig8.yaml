# yaml-language-server: $schema=../../docs/spec.schema.json
name: mc-dag-fig8
description: Fig. 8 under the lenient rules of the authors' program and under strict rules, with the authors' values.
citation: Medina, Borde and Pautet, "Directed Acyclic Graph Scheduling for Mixed-Criticality Systems", 2017
samples: 200
matrix:
  rules: [lenient, strict]
  e: [20, 40, 60]
  u_lo: [4, 7, 7.5, 8]
  u_hi: { from: 4, to: 8, step: 0.5 }
  # At full load few graphs pass the strict filter, and near it Algorithm 1 fits almost none.
  exclude: [{ rules: strict, u_lo: 8 }, { rules: strict, u_hi: 7.5 }, { rules: strict, u_hi: 8 }]
generator:
  use: mc-dag
  with: { cores: 8, u_lo: $u_lo, u_hi: $u_hi, edge_percent: $e, choices: program, filter: $rules }
variants:
  LSAI: { use: mc-dag, with: { method: lsai, rules: $rules } }
  Baruah: { use: mc-dag, with: { method: baruah, rules: $rules } }
  reversed: { use: mc-dag, with: { method: lsai-reversed, rules: $rules } }

views:
  # Percentages for U_HI = 4 to 8, from bench/results{20,40,60}-2.csv of robertoxmed/MC-DAG at commit 2d55466. Only drawn.
  authors: |
    select e, u_lo::double as u_lo, variant, unnest(percent)::double / 100 as value, 3.5 + generate_subscripts(percent, 1) / 2 as u_hi from (values
      (20, 4, 'LSAI', [100, 100, 100, 100, 100, 100, 100, 100, 100]),
      (20, 4, 'Baruah', [99.5, 99.5, 100, 98.5, 99.5, 98, 98, 98.5, 92.5]),
      (20, 7, 'LSAI', [100, 100, 100, 99, 99.5, 100, 98.5, 99.5, 100]),
      (20, 7, 'Baruah', [43, 43.5, 38, 34, 32.5, 26, 26, 25.5, 20]),
      (20, 7.5, 'LSAI', [90.5, 93.5, 92.5, 91, 88.5, 88, 89.5, 88, 90]),
      (20, 7.5, 'Baruah', [19.5, 17, 14, 14.5, 16, 11.5, 9.5, 8, 8]),
      (20, 8, 'LSAI', [58, 55, 54.5, 56, 55, 47, 46.5, 46, 47.5]),
      (20, 8, 'Baruah', [13, 11, 7, 10, 11, 6.5, 5, 2.5, 3]),
      (40, 4, 'LSAI', [100, 100, 100, 100, 100, 100, 100, 100, 100]),
      (40, 4, 'Baruah', [99.5, 100, 99, 100, 99, 99, 98.5, 98.5, 97.5]),
      (40, 7, 'LSAI', [100, 99, 100, 98.5, 99, 96, 98.5, 98, 99.5]),
      (40, 7, 'Baruah', [37.5, 37.5, 36, 29, 22, 17, 14.5, 15, 14.5]),
      (40, 7.5, 'LSAI', [91.5, 90.5, 92, 91, 85.5, 88, 87.5, 84.5, 87.5]),
      (40, 7.5, 'Baruah', [19, 21, 17, 13.5, 9.5, 9.5, 9.5, 9, 5]),
      (40, 8, 'LSAI', [64.5, 57.5, 55.5, 55.5, 51.5, 43.5, 42, 37.5, 36.5]),
      (40, 8, 'Baruah', [14, 16, 7.5, 9, 6.5, 2, 0.5, 0, 0]),
      (60, 4, 'LSAI', [100, 100, 100, 100, 100, 100, 100, 100, 100]),
      (60, 4, 'Baruah', [99.5, 99.5, 100, 98.5, 99, 98.5, 98.5, 97.5, 97.5]),
      (60, 7, 'LSAI', [98, 98, 95, 96, 94, 96, 92.5, 89.5, 90]),
      (60, 7, 'Baruah', [38, 34.5, 31.5, 26.5, 27, 20, 10, 8, 7]),
      (60, 7.5, 'LSAI', [89, 84, 86, 81.5, 84.5, 81.5, 74.5, 71.5, 72]),
      (60, 7.5, 'Baruah', [19.5, 16.5, 16, 11, 10.5, 7, 2.5, 3, 2]),
      (60, 8, 'LSAI', [55, 54.5, 52.5, 46.5, 44.5, 41, 35, 31.5, 32]),
      (60, 8, 'Baruah', [8.5, 8, 7.5, 4.5, 5, 1, 0, 0, 1])
    ) published(e, u_lo, variant, percent)
  paired: |
    select rules, e, u_lo, u_hi, sample,
      max(accepted::int) filter (variant = 'LSAI') as lsai, max(accepted::int) filter (variant = 'reversed') as reversed,
      max(accepted::int) filter (variant = 'Baruah') as baruah
    from trials group by all
  # The graphs of two panels are independent, so pairing them by their number is only a way to get an interval.
  density: |
    select rules, sparse.lsai - dense.lsai as loss from paired sparse join paired dense using (rules, u_lo, u_hi, sample)
    where sparse.e = 20 and dense.e = 60 and u_lo >= 7.5

figures:
  fig8:
    caption: >-
      Fig. 8, on 8 cores, under the lenient rules of the authors' program, which accept incomplete tables. The crosses are the
      values in the authors' repository. e is the probability of an edge, in percent.
    plot: acceptance
    where: rules = 'lenient' and variant in ('LSAI', 'Baruah')
    x: u_hi
    y: accepted
    facet: [e, u_lo]
    titles:
      &titles {
        u_hi: Utilisation in HI mode,
        u_lo: Utilisation in LO mode,
        e: e,
        accepted: Graphs accepted,
        variant: Method,
      }
    published: { source: the authors' repository, from: authors }
    chart: &panel { width: 170, height: 120 }
  strict:
    caption: >-
      The same with complete tables and safe switches, on graphs that fit each mode alone. The reversed ranking for
      Algorithm 1 is ours.
    plot: acceptance
    where: rules = 'strict'
    x: u_hi
    y: accepted
    facet: [e, u_lo]
    titles: *titles
    chart: *panel

tables:
  yield:
    caption: Graphs drawn for each one that the filter keeps, and the share of those kept whose tables are complete and safe under Algorithms 1 and 2.
    sql: |
      select rules, u_lo, u_hi, round(avg(draws), 1) as draws, round(100 * avg(schedulable::int), 1) as "complete and safe (%)"
      from trials where variant = 'LSAI' and u_hi = floor(u_hi) group by all order by all

# The paper gives words, read here as: near 100% is at least 90%, very close to 100% at least 95%, and about 90% is 85 to 95%.
claims:
  low-load:
    statement: Under lenient rules, both methods are near 100% at U_LO = 4. The value is the lower share.
    source: Medina et al. 2017, Section 6.3 and Fig. 8
    basis: statistical
    sql: |
      select unnest(share_interval(accepted)) from trials where rules = 'lenient' and u_lo = 4 and variant in ('LSAI', 'Baruah')
      group by variant order by avg(accepted::int) limit 1
    expect: { min: 0.9 }
  lsai-at-7:
    statement: Under lenient rules, at e = 20% and U_LO = 7, LSAI is very close to 100%.
    source: Medina et al. 2017, Section 6.3
    basis: statistical
    sql: |
      select unnest(share_interval(accepted)) from trials where variant = 'LSAI' and rules = 'lenient' and e = 20 and u_lo = 7
    expect: { min: 0.95 }
  baruah-at-7:
    statement: Baruah's method is below 40% there.
    source: Medina et al. 2017, Section 6.3
    basis: statistical
    sql: |
      select unnest(share_interval(accepted)) from trials where variant = 'Baruah' and rules = 'lenient' and e = 20 and u_lo = 7
    expect: { max: 0.4 }
  lsai-at-7-5:
    statement: Under lenient rules, at e = 20% and U_LO = 7.5, LSAI is about 90%.
    source: Medina et al. 2017, Section 6.3
    basis: statistical
    sql: |
      select unnest(share_interval(accepted)) from trials where variant = 'LSAI' and rules = 'lenient' and e = 20 and u_lo = 7.5
    expect: { within: [0.85, 0.95] }
  lsai-at-8:
    statement: Under lenient rules, at e = 20% and U_LO = 8, LSAI is between 50 and 70%.
    source: Medina et al. 2017, Section 6.3
    basis: statistical
    sql: |
      select unnest(share_interval(accepted)) from trials where variant = 'LSAI' and rules = 'lenient' and e = 20 and u_lo = 8
    expect: { within: [0.5, 0.7] }
    verdict: differs
    cause: stand-in
    reason: It is about 20%. A likely cause is that the authors' program takes the longest path as the deadline, which often passes 30; ours stays at 30.
  above-75:
    statement: Under lenient rules, LSAI stays above 75% at U_LO = 7.5 in every panel. The value is the lowest point.
    source: Medina et al. 2017, Section 6.3
    basis: statistical
    sql: |
      select unnest(share_interval(accepted)) from trials where variant = 'LSAI' and rules = 'lenient' and u_lo = 7.5
      group by e, u_hi, u_lo order by avg(accepted::int), e, u_hi limit 1
    expect: { min: 0.75 }
    verdict: inconclusive
    cause: stand-in
    reason: The lowest point is below 75%, but its interval reaches that. The authors' own values dip to 71.5%.
  falls-with-load:
    statement: Under lenient rules, LSAI accepts less at each step of U_LO above 7. The value is the smaller fall, pooled over e and U_HI.
    source: Medina et al. 2017, Section 6.3
    basis: statistical
    sql: |
      select unnest(mean_interval(lighter.lsai - heavier.lsai)) from paired lighter join paired heavier using (rules, e, u_hi, sample)
      where rules = 'lenient' and lighter.u_lo >= 7 and heavier.u_lo = lighter.u_lo + 0.5
      group by lighter.u_lo order by avg(lighter.lsai - heavier.lsai) limit 1
    expect: { min: 0.01 }
  falls-with-edges:
    statement: Under lenient rules, from U_LO = 7.5, LSAI accepts less at e = 60% than at 20%. The value is the loss.
    source: Medina et al. 2017, Section 6.3
    basis: statistical
    sql: |
      select unnest(mean_interval(loss)) from density where rules = 'lenient'
    expect: { min: 0 }
  strict-falls-with-edges:
    statement: So it does under strict rules.
    basis: own
    sql: |
      select unnest(mean_interval(loss)) from density where rules = 'strict'
    expect: { min: 0 }
    verdict: differs
    reason: Among graphs that fit each mode alone, the denser ones are accepted more often.
  strict-at-7:
    statement: With complete tables and safe switches, which is how the paper defines acceptance, LSAI is very close to 100% at e = 20% and U_LO = 7.
    source: Medina et al. 2017, Sections 6 and 6.3
    basis: statistical
    sql: |
      select unnest(share_interval(accepted)) from trials where variant = 'LSAI' and rules = 'strict' and e = 20 and u_lo = 7
    expect: { min: 0.95 }
    verdict: differs
    cause: document
    reason: >-
      Algorithm 1 as printed seldom fits the HI table once U_HI reaches 6, so about 40% of the graphs are accepted. The
      published rate appears under the rules of the authors' program of January 2017, which never tests that this table
      fits.
  accepted-tables-are-complete:
    statement: What Fig. 8 counts as accepted for LSAI has complete tables. The value is the share that does, under the lenient rules.
    source: Medina et al. 2017, Section 6
    basis: statistical
    sql: |
      select unnest(share_interval(lo_fits and hi_fits)) from trials where variant = 'LSAI' and rules = 'lenient' and accepted
    expect: { min: 0.99 }
    verdict: differs
    cause: document
    reason: >-
      The paper counts a graph as accepted if a safe schedule was found. The rules of the authors' program of January 2017,
      which give the rates of Fig. 8, pass any HI table, and a LO table with work left at the deadline. On our graphs about
      a quarter of what they accept is complete.
  printed-beats-baruah:
    statement: >-
      With complete tables and safe switches, LSAI is far ahead of Baruah's method at e = 20% and U_LO = 7, by the 55 points
      between 95% and 40%. The value is the gain.
    source: Medina et al. 2017, Section 6.3
    basis: statistical
    sql: |
      select unnest(mean_interval(lsai - baruah)) from paired where rules = 'strict' and e = 20 and u_lo = 7
    expect: { min: 0.55 }
    verdict: differs
    cause: document
    reason: >-
      Algorithm 1 as printed fits only about 40% of these graphs, so the gap cannot be that wide. It appears under the rules
      of the authors' program of January 2017, which never tests the HI table.
  printed-matches-baruah:
    statement: Under strict rules, LSAI as printed is no worse than Baruah's method at U_LO = 4 and U_HI from 6. The value is the gain.
    basis: own
    sql: |
      select unnest(mean_interval(lsai - baruah)) from paired where rules = 'strict' and u_lo = 4 and u_hi >= 6
    expect: { min: 0 }
    verdict: differs
    reason: Taking the lowest level first leaves long paths to the end of the backward pass, so the HI table does not fit.
  reversed-beats-baruah:
    statement: With the reversed ranking it beats the baseline at U_LO from 7 and U_HI from 6. The value is the gain.
    basis: own
    sql: |
      select unnest(mean_interval(reversed - baruah)) from paired where rules = 'strict' and u_lo >= 7 and u_hi >= 6
    expect: { min: 0 }
  generated-switches-are-safe:
    statement: On these graphs, LSAI tables that fit also switch safely. The value counts exceptions.
    basis: own
    sql: |
      select count(unsafe_switch) from trials where variant = 'LSAI'
    expect: { equals: 0 }
  baruah-is-safe:
    statement: Under strict rules, the baseline's tables switch safely whenever they fit. The value is the share that do.
    basis: own
    sql: |
      select avg(schedulable::int) from trials where variant = 'Baruah' and rules = 'strict' and lo_fits and hi_fits
    expect: { equals: 1 }
  running-time:
    statement: Scheduling 200 graphs takes about 70 s.
    source: Medina et al. 2017, Section 6.3
    basis: analogue
    verdict: not-run
    reason: That is a time of the authors' program on a machine that the paper does not describe.

scales:
  quick:
    samples: 20
    matrix: { u_hi: [4, 6, 7, 8], exclude: [{ rules: strict, u_lo: 8 }, { rules: strict, u_hi: 8 }] }
    claims:
      lsai-at-7-5: &few { verdict: inconclusive, reason: 20 graphs a point are too few to tell. }
      falls-with-edges: *few
      strict-falls-with-edges: *few
  paper: {}
