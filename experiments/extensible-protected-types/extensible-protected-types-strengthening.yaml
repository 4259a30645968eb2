# yaml-language-server: $schema=../../docs/spec.schema.json
name: extensible-protected-types-strengthening
description: Barriers that are strengthened at each level of a hierarchy, against one flattened barrier.
citation: Wellings, Johnson, Sanden, Kienzle, Wolf and Michell, "Integrating Object-Oriented Programming and Protected Objects in Ada 95", 2000
samples: 10
matrix: { depth: [1, 2, 3, 4, 6, 8] }
derive: { false_level: ceil(depth / 2) }
variants:
  chained: { use: ./strengthening.ts, with: &model { rule: chained, depth: $depth, false_level: $false_level } }
  viewed as root: { use: ./strengthening.ts, with: { <<: *model, rule: viewed-as-root } }
  chained barriers:
    use: micro
    with: &micro { module: timed-calls.ts, function: putAndGet, setup: emptyBuffer, args: [chained, $depth] }
  one flattened barrier: { use: micro, with: { <<: *micro, args: [flattened, $depth] } }

figures:
  time:
    caption: A put and a get with all barriers open, in the model, which takes no lock.
    plot: scaling
    where: time is not null
    x: depth
    y: time
    statistic: median
    titles: { depth: Depth of the type, time: Time of two calls (ns) }
tables:
  terms:
    caption: Levels evaluated in one test of a chained barrier.
    sql: |
      select distinct depth, terms_if_open as "if all hold", false_level as "false level", terms_if_closed as "if that is false"
      from trials where variant = 'chained' order by depth

claims:
  chain-equals-conjunction:
    statement: A chain of strengthened barriers behaves as their conjunction, and a locked buffer is never used.
    basis: own
    sql: select bool_and(same_trace and used_while_locked = 0) from trials where variant = 'chained'
    expect: { equals: true }
  chain-stops-at-first-false:
    statement: Evaluation starts at the root type and stops at the first false barrier.
    basis: own
    sql: select bool_and(terms_if_open = depth and terms_if_closed = false_level) from trials where variant = 'chained'
    expect: { equals: true }
  viewed-barrier-is-unsafe:
    statement: If only the barrier of the viewed type is tested, a locked buffer is used.
    source: Wellings et al. 2000, Section 5.4
    basis: analogue
    sql: select bool_and(used_while_locked > 0 and not same_trace) from trials where variant = 'viewed as root' and depth > 1
    expect: { equals: true }

scales:
  quick: { samples: 1, variants: { chained barriers: null, one flattened barrier: null }, figures: null }
  paper: {}
