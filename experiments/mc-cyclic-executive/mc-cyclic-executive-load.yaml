# yaml-language-server: $schema=../../docs/spec.schema.json
name: mc-cyclic-executive-load
description: Acceptance of the three schemes against load on random systems, with every table run under injected overruns.
citation: Burns and Baruah, "Migrating Mixed Criticality Tasks Within a Cyclic Executive Framework", 2017
samples: 2000
matrix:
  frames: [1, 4]
  load: { from: 0.3, to: 1.0, step: 0.05 }
generator: { use: mc-frames, with: { cores: 4, frames: $frames, load: $load } }
variants:
  separated: { use: mc-cyclic-executive, with: { scheme: separated, overrun: 0.5, demand: random } }
  simple: { use: mc-cyclic-executive, with: { scheme: simple, overrun: 0.5, demand: random } }
  improved: { use: mc-cyclic-executive, with: { overrun: 0.5, demand: random } }
  all at C(LO): { use: mc-cyclic-executive }
  all at C(HI): { use: mc-cyclic-executive, with: { overrun: 1 } }
  past C(HI): { use: mc-cyclic-executive, with: { overrun: 1, beyond: 1 } } # a control: a miss must be able to show

views:
  verdicts: |
    select frames, bool_or(schedulable and variant = 'separated') as separated, bool_or(schedulable and variant = 'simple') as simple,
      bool_or(schedulable and variant = 'improved') as improved
    from trials group by frames, load, sample

figures:
  acceptance:
    caption: Random systems on 4 cores for which each scheme finds a table. The paper has no such experiment.
    plot: acceptance
    where: variant in ('separated', 'simple', 'improved')
    x: load
    facet: frames
    titles: { load: Utilisation per core in LO mode, frames: Longest period (frames), schedulable: Systems accepted }

tables:
  verdicts:
    caption: How many systems get each combination of verdicts.
    sql: select frames, separated, simple, improved, count(*) as systems from verdicts group by all order by all

claims:
  improved-dominates:
    statement: In one frame, the improved scheme accepts whatever either other scheme does. The value counts exceptions.
    basis: own
    sql: |
      select count(*) filter ((simple or separated) and not improved) from verdicts where frames = 1
    expect: { equals: 0 }
  few-jobs-split:
    statement: A phase splits at most m - 1 = 3 jobs between cores.
    basis: own
    sql: |
      select max(most_split) from trials where schedulable
    expect: { max: 3 }
  no-conflicts:
    statement: No job runs on two cores at once, no core runs two jobs, and HI and LO work never overlap.
    basis: own
    sql: |
      select sum(conflicts) from trials where schedulable
    expect: { equals: 0 }
  hi-jobs-finish:
    statement: Every HI job that stays within C(HI) ends within its period.
    source: Burns and Baruah 2017, Section 3
    basis: exact
    sql: |
      select sum(hi_misses) from trials where schedulable and variant <> 'past C(HI)'
    expect: { equals: 0 }
  lo-jobs-finish:
    statement: Every LO job ends within its period, if no HI job passes C(LO).
    source: Burns and Baruah 2017, Section 3
    basis: exact
    sql: |
      select sum(lo_dropped) from trials where schedulable and overruns = 0
    expect: { equals: 0 }
  checks-can-fail:
    statement: The overruns do cause switches and drop LO jobs, and a unit past C(HI) causes misses. The value is the least count.
    basis: own
    sql: |
      select least(sum(switches) filter (variant = 'improved'), sum(lo_dropped) filter (variant = 'improved'),
        sum(hi_misses) filter (variant = 'past C(HI)'))
      from trials where schedulable
    expect: { min: 1 }

scales: # The paper has no experiment, so the sizes are ours.
  quick: { samples: 25, matrix: { load: { step: 0.1 } } }
  paper: {}
