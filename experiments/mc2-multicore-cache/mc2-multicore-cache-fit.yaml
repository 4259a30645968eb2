# yaml-language-server: $schema=../../docs/spec.schema.json
name: mc2-multicore-cache-fit
description: The tail fit on samples of 3,000 whose true tail is known, to show how far an estimate can be trusted.
citation: 'Díaz, Fernández, Kosmidis, Mezzetti, Hernandez, Abella and Cazorla, "MC2: Multicore and Cache Analysis via Deterministic and Probabilistic Jitter Bounding", 2017'
samples: 1000
matrix:
  distribution: [exponential, Pareto]
generator: { use: ./known-tails.ts, with: { distribution: $distribution, runs: 3000 } }
variants:
  MBPTA-CV: { use: tail-fit, with: { ignore_tests: true } } # the tests are counted apart

views:
  exponential: from trials where distribution = 'exponential'

figures:
  estimates:
    caption: Estimates at 1e-12 from those samples of a unit exponential whose tail is accepted. The line is the true value, and about half fall below it.
    plot: ecdf
    from: exponential
    where: pwcet is not null
    x: pwcet
    by: []
    rule: 27.631
    titles: { pwcet: Estimate at 1e-12, share: Samples at or below }

tables:
  accuracy:
    caption: How often a tail is accepted, and the estimates at 1e-12 from those that are, beside the truth.
    sql: |
      select distribution, round(avg((pwcet is not null)::int), 3) as accepted,
        round(if(distribution = 'Pareto', 1e6, ln(1e12)), 2) as truth,
        round(quantile_cont(pwcet, 0.05), 1) as "5%", round(median(pwcet), 1) as median, round(quantile_cont(pwcet, 0.95), 1) as "95%"
      from trials group by distribution order by truth

claims:
  centred:
    statement: For an exponential tail the median estimate, where there is one, is within 5% of the truth. The value is their ratio.
    sql: select unnest(median_interval(pwcet / ln(1e12))) from exponential where pwcet is not null
    expect: { within: [0.95, 1.05] }
  not-a-bound:
    statement: So the estimate is no bound. The value is the share of estimates below the truth.
    sql: select unnest(share_interval(pwcet < ln(1e12))) from exponential where pwcet is not null
    expect: { within: [0.3, 0.7] }
  exponential-accepted:
    statement: Most samples with an exponential tail are accepted.
    sql: select unnest(share_interval(tail_status = 'fitted')) from exponential
    expect: { min: 0.85 }
  heavy-tail-slips-through:
    statement: Most Pareto samples are refused, but not all. The value is the share accepted.
    sql: select unnest(share_interval(tail_status = 'fitted')) from trials where distribution = 'Pareto'
    expect: { within: [0.1, 0.4] }
  false-alarms:
    statement: Two tests at 5% reject about one independent sample in ten.
    sql: select unnest(share_interval(least(independence_p, same_distribution_p) < 0.05)) from exponential
    expect: { within: [0.03, 0.2] }

scales: # The paper has no such experiment, so the sizes are ours.
  quick:
    samples: 150
    claims: { false-alarms: { verdict: inconclusive, reason: 150 samples are too few for so small a share. } }
  paper: { samples: 1000 }
