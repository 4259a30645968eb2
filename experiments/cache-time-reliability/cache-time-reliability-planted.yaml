# yaml-language-server: $schema=../../docs/spec.schema.json
name: cache-time-reliability-planted
description: TAC, ReVS and plain MBPTA on a trace with one planted conflict, whose probability and misses are known.
citation: Milutinovic, Abella, Agirre, Azkarate-Askasua, Mezzetti, Vardanega and Cazorla, "Software Time Reliability in the Presence of Cache Memories", 2017
samples: 10 # The trace is the same in each, and the random runs differ.
# Three lines in one of 64 two-way sets: once in 4096 runs, two in three of their 150 loads miss.
generator: { use: ./planted-conflict.ts, with: { planted: 3, decoy_pairs: 2, rounds: 50 } }
variants:
  TAC:
    use: random-cache
    with: &cache { side: data, group_runs: 200 }
    metrics:
      [plain_runs, needed_runs, worst_group, worst_misses, pair_probability, pair_misses, plain_curve, needed_curve]
  ReVS: { use: random-cache, with: { <<: *cache, search: revs } }
  TAC, per-run curve: { use: random-cache, with: { <<: *cache, curve: per-run } }

views:
  tac: from trials where variant = 'TAC'
  pairs: |
    pivot (from observations where variant = 'TAC') on metric in ('pair_probability', 'pair_misses', 'plain_curve', 'needed_curve')
    using first(value) group by sample, position

tables:
  runs:
    caption: The runs that plain MBPTA takes (R) and that cover the conflict (R'), over the seeds.
    sql: |
      select variant, count(*) as seeds, median(plain_runs) as "median R", count(needed_runs) as covered,
        min(needed_runs) as "least R'", median(needed_runs) as "median R'", max(needed_runs) as "most R'"
      from trials group by all order by variant

claims:
  finds-the-group:
    statement: Both searches name the planted lines as the worst group. The value counts the trials that do not.
    sql: select count(*) filter (worst_group is distinct from '1000 1020 1040') from trials
    expect: { equals: 0 }
  known-misses:
    statement: >-
      It costs 100 misses, and a few more for the 7 cold lines. Three lines that cycle through two ways miss at a rate of 2/3.
    sql: select avg(pair_misses) from pairs where position = 0
    expect: { within: [103, 108] }
  known-probability:
    statement: It happens once in 4096 runs, by the formula of the paper's Section 3.
    basis: own
    sql: select avg(1 / pair_probability) from pairs where position = 0
    expect: { equals: 4096 }
  plain-mbpta-misses-it:
    statement: The curve of plain MBPTA is below it for most seeds. The value is their share.
    sql: select avg((plain_curve < pair_misses)::int) from pairs where position = 0
    expect: { min: 0.5 }
  runs-match-the-odds:
    statement: >-
      R' is within a factor of 2 of 84,873, the runs that see the conflict with probability 1 - 1e-9. The value is the ratio
      for the median seed.
    sql: select median(coalesce(needed_runs, 'inf'::double)) / ceil(ln(1e-9) / ln(1 - 1 / 4096)) from tac
    expect: { within: [0.5, 2] }
  per-run-curve-never-covers:
    statement: >-
      A curve scaled to a probability per run does not reach the conflict in 200,000 runs, as half of the conflict's runs are
      below its mean. The value is the share of seeds for which it does.
    sql: select avg((needed_runs is not null)::int) from trials where variant = 'TAC, per-run curve'
    expect: { max: 0.1 }

scales: # The paper has no such experiment, so the sizes are ours.
  quick:
    samples: 1
    claims: { plain-mbpta-misses-it: { verdict: not-run, reason: One seed gives no share., sql: null, expect: null } }
  paper: {}
