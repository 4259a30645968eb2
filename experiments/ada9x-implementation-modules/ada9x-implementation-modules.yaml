# yaml-language-server: $schema=../../docs/spec.schema.json
name: ada9x-implementation-modules
description: Finalization by a linked list of objects, against tables that map program counters to cleanups; and two orders of an entry call's tests.
citation: Ada 9X Mapping/Revision Team, "Ada 9X Implementation Modules II-IV", 1993
matrix:
  raises: [0, 0.001, 0.01, 0.1, 1]
variants:
  list:
    use: program
    with: &program
      sources: cleanup.cpp
      flags: [-O2, -Wall, -Wextra, -Werror]
      args: [list, $raises]
      output: { time: { type: distribution, unit: ns }, stack: { type: integer, unit: bytes } }
  table: { use: program, with: { <<: *program, args: [table, $raises] } }
  # These two raise nothing, so for them each point is a repetition.
  barrier first:
    use: program
    with: &entry
      sources: entry_call.c
      flags: [-O2, -Wall, -Wextra, -Werror]
      args: [barrier]
      output: { time: { type: distribution, unit: ns } }
  queue first: { use: program, with: { <<: *entry, args: [queue] } }

views:
  pairs: |
    select raises, mapped.value as mapped, linked.value as linked from observations mapped join observations linked using (raises, sample, position)
    where mapped.variant = 'table' and linked.variant = 'list'

figures:
  time:
    caption: A call through 8 frames with 4 objects each. Medians, with 95% intervals.
    plot: points
    from: observations
    where: variant in ('list', 'table')
    x: raises
    y: value
    statistic: median
    log: y
    titles: { raises: Share of calls that raise, value: Time per call (ns) }

claims:
  tables-take-less-time:
    statement: Where nothing is raised, tables take less time than a list. The value is their ratio.
    source: Ada 9X Implementation Modules 1993, Section 2.6.2.4
    basis: analogue
    sql: select unnest(median_interval(mapped / linked)) from pairs where raises = 0
    expect: { max: 1 }
    cause: stand-in
  tables-take-less-space:
    statement: They take less stack. The value is the ratio; the tables themselves are static, and are not counted.
    basis: own
    sql: select max(stack) filter (variant = 'table') / max(stack) filter (variant = 'list') from trials where raises = 0
    expect: { max: 1 }
  lists-win-where-raising-is-common:
    statement: Where one call in ten raises, the list is quicker.
    sql: select unnest(median_interval(mapped / linked)) from pairs where raises = 0.1
    expect: { min: 1 }
  barrier-before-queue:
    statement: With the proposed linked queues, it is faster to test a new call's barrier before looking for its queue. The value is the ratio of the times.
    source: Ada 9X Implementation Modules 1993, Section 5.4.6.2
    basis: analogue
    sql: |
      select unnest(median_interval(barrier.value / queue.value)) from observations barrier join observations queue using (raises, sample, position)
      where barrier.variant = 'barrier first' and queue.variant = 'queue first'
    expect: { max: 1 }
    cause: stand-in

scales:
  quick: {}
  paper: { samples: 10 } # The report has no measurements, so the size is ours.
