# yaml-language-server: $schema=../../docs/spec.schema.json
name: wirth-type-extensions
description: A type test that walks the chain of base types, against one that looks into a display of ancestors.
citation: Wirth, "Type Extensions", 1988
matrix:
  depth: [0, 1, 2, 4, 8, 16]
  target: [root, miss]
variants:
  chain:
    use: program
    with: &c
      sources: type_test.c
      flags: [-O2, -Wall, -Wextra, -Werror]
      args: [chain, $depth, $target]
      output: { comparisons: { type: integer }, time: &time { type: distribution, unit: ns } }
  display: { use: program, with: { <<: *c, args: [display, $depth, $target] } }
  GNAT:
    {
      use: program,
      with:
        {
          sources: [membership.adb, ../common/ada/timing.ads],
          flags: [-O2, -gnatwa, -gnatwe],
          args: [$depth, $target],
          output: { time: *time },
        },
    }

views:
  batches: select depth, target, variant, sample, position, value as time from observations
  deep: |
    select variant, deep.time as deep, shallow.time as shallow from batches deep join batches shallow using (target, variant, sample, position)
    where deep.depth = 16 and shallow.depth = 1 and target = 'root'

figures:
  time:
    caption: Time for a test against the root type, which succeeds, and against an unrelated extension of it. Medians, with 95% intervals.
    plot: scaling
    from: batches
    x: depth
    y: time
    statistic: median
    facet: target
    titles: { depth: Depth of the object's type, time: Time per test (ns) }

claims:
  chain-walks-to-the-target:
    statement: A test for the root takes 1, 2 and 3 comparisons at depths 0, 1 and 2.
    source: Wirth 1988, Section 8
    basis: exact
    sql: select string_agg(distinct comparisons, ' ' order by comparisons) from trials where variant = 'chain' and target = 'root' and depth <= 2
    expect: { equals: "1 2 3" }
    noise: none
    cause: document
  loop-is-unavoidable:
    statement: A type test cannot avoid a loop over the base types. The value is the most tags that a display compares at any depth.
    source: Wirth 1988, Section 8
    basis: exact
    sql: select max(comparisons) from trials where variant = 'display'
    expect: { min: 2 }
    verdict: differs
    reason: >-
      The paper argues that a test cannot know how many extensions other modules add. But it knows the depth of the type that it tests for.
      With a table of ancestors in each descriptor, it checks that depth and compares one tag, at every depth from 0 to 16.
      The table costs a word for each ancestor.
    noise: none
    cause: document
  chain-slows-with-depth:
    statement: At depth 16 the chain takes at least twice as long as at depth 1.
    sql: select unnest(median_interval(deep / shallow)) from deep where variant = 'chain'
    expect: { min: 2 }
    variants: [chain]
  gnat-does-not:
    statement: GNAT's test takes less than twice as long there.
    sql: select unnest(median_interval(deep / shallow)) from deep where variant = 'GNAT'
    expect: { max: 2 }
    variants: [GNAT]

scales:
  quick: {}
  paper: { samples: 10 } # The paper has no measurements, so the size is ours.
