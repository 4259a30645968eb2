# yaml-language-server: $schema=../../docs/spec.schema.json
name: sdrt-traces
description: The releases of the paper's example tasks under three readings of its semantics.
citation: 'Mohaqeqi, Abdullah and Yi, "An Executable Semantics for Synchronous Task Graphs: From SDRT to Ada", 2017'
matrix:
  scenario: [cycle, late C, early A, late A, send, commitment, only A, no guard, end to end]
generator: { use: ./file.ts, with: { file: figures.json, scenario: $scenario } }
variants:
  Listings: { use: ./reference.ts, with: { mode: commit } }
  Definition 2: { use: ./reference.ts, with: { mode: definition-2 } }
  Section 4.1: { use: ./reference.ts, with: { mode: section-4.1 } }

tables:
  releases:
    caption: The releases of T1, as vertex@milliseconds.
    sql: pivot (select scenario, variant, releases from trials) on variant using first(releases) order by scenario

# The paper prints no trace. Ours are worked out from Listing 3 and Section 6.2, and hold under all three readings unless they name one.
claims:
  cycle:
    statement: With g1 true and C ready, T1 releases u at 100, x at 200 and s at 300.
    basis: own
    sql: select bool_and(releases = 's@0 u@100 x@200 s@300') from trials where scenario = 'cycle'
    expect: { equals: true }
  late-partner:
    statement: With C first ready at 420, s is released then, and u at 520.
    basis: own
    sql: select bool_and(releases = 's@0 u@100 x@200 s@420 u@520') from trials where scenario = 'late C'
    expect: { equals: true }
  early-caller:
    statement: With g1 false, a call of A from 150 waits for the separation, and v is released at 200.
    basis: own
    sql: select bool_and(releases = 's@0 v@200 x@300') from trials where scenario = 'early A'
    expect: { equals: true }
  late-caller:
    statement: A call of A at 350 releases v at once.
    basis: own
    sql: select bool_and(releases = 's@0 v@350 x@450') from trials where scenario = 'late A'
    expect: { equals: true }
  send:
    statement: With no call of A and a partner for B, w is released at 500.
    basis: own
    sql: select bool_and(releases = 's@0 w@500 x@600') from trials where scenario = 'send'
    expect: { equals: true }
  commitment:
    statement: With A ready from 600 and B from 700, the listing commits to B and releases w at 700, where Definition 2 releases v at 600.
    basis: own
    sql: |
      select bool_and(releases = if(variant = 'Listings', 's@0 w@700 x@800', 's@0 v@600 x@700'))
      from trials where scenario = 'commitment' and variant in ('Listings', 'Definition 2')
    expect: { equals: true }
  rule-describes-listing:
    statement: The rewritten transition rules give the releases of the listing. The value counts the scenarios in which they do not.
    source: Mohaqeqi et al. 2017, Section 4.1 and Listing 3
    basis: exact
    sql: |
      select count(*) from trials a join trials b using (scenario)
      where a.variant = 'Listings' and b.variant = 'Section 4.1' and a.releases != b.releases
    expect: { equals: 0 }
    variants: [Listings, Section 4.1]
    verdict: differs
    cause: document
    reason: >-
      The prose and Listing 3 commit a task to a send once it is enabled, but the formal rules let a send exclude only edges of larger separation.
      In Fig. 2, with a caller of A from 600 ms and a partner for B from 700 ms, the rules release v at 600 and the listing releases w at 700.
  last-receive:
    statement: With only g2 true, A stays open past the last separation, and v is released at 600.
    basis: own
    sql: select bool_and(releases = 's@0 v@600 x@700') from trials where scenario = 'only A'
    expect: { equals: true }
  stuck:
    statement: With every guard false nothing more is released, and T1 is reported as stuck.
    basis: own
    sql: select bool_and(releases = 's@0' and stuck = 1) from trials where scenario = 'no guard'
    expect: { equals: true }
  end-to-end:
    statement: A helper task keeps s 450 after u, so u at 100 puts s off until 550.
    basis: own
    sql: select bool_and(releases = 's@0 u''@100 u@100 x@200 s''@300 s@550') from trials where scenario = 'end to end'
    expect: { equals: true }

scales: { quick: {}, paper: {} }
