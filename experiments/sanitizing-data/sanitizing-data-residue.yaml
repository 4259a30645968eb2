# yaml-language-server: $schema=../../docs/spec.schema.json
name: sanitizing-data-residue
description: The words of a key that are left on the stack, by wiping idiom and optimisation level.
citation: 'Chapman, "Sanitizing Sensitive Data: How to Get It Right (or at Least Less Wrong...)", 2017'
matrix:
  idiom: [none, plain, volatile, inspection, recommended]
  level: [-O0, -O1, -O2, -O3, -Os, -flto]
variants: # The last -O counts, so -flto is at -O3.
  GNAT:
    {
      use: program,
      with:
        {
          sources: residue.adb,
          flags: [-O3, $level, -gnatwa, -gnatwe],
          args: [$idiom],
          output: { words_left: { type: integer } },
        },
    }

figures:
  residue:
    caption: Words of an 8-word key that are found on the stack after the routine has returned. -flto is at -O3.
    plot: heatmap
    x: level
    y: idiom
    value: words_left
    titles: { level: Optimisation }

claims:
  control:
    statement: With no wipe, the search finds all 8 words at every level.
    sql: select min(words_left) from trials where idiom = 'none'
    expect: { equals: 8 }
    noise: none
    tools: { gnatmake: "12.2" }
  plain-wipe-is-optimised-away:
    statement: The plain wipe survives -O0, and is removed at -O1.
    source: Chapman 2017, Section 1.4
    basis: exact
    sql: select bool_and(words_left = if(level = '-O0', 0, 8)) from trials where idiom = 'plain' and level in ('-O0', '-O1')
    expect: { equals: true }
    noise: none
    tools: { gnatmake: "12.2" }
    cause: version
  other-wipes-survive:
    statement: Volatile, an inspection point and the recommended pattern keep the wipe, at -O3 too. The value is the most words left.
    source: Chapman 2017, Sections 3.1, 3.5 and 3.6
    basis: exact
    sql: select max(words_left) from trials where idiom not in ('none', 'plain') and level <> '-flto'
    expect: { equals: 0 }
    noise: none
    tools: { gnatmake: "12.2" }
    cause: version
  wipes-survive-lto:
    statement: They keep it under link-time optimisation too, in a program of one unit.
    source: Left open by Chapman 2017, Section 6
    basis: own
    sql: select max(words_left) from trials where idiom not in ('none', 'plain') and level = '-flto'
    expect: { equals: 0 }
    noise: none
    tools: { gnatmake: "12.2" }
  copies-survive-elsewhere:
    statement: Copies of a secret can stay in registers after its memory is wiped.
    source: Chapman 2017, Section 1.3
    basis: analogue
    verdict: not-run
    reason: The search sees only the stack.

scales:
  quick: { matrix: { level: [-O0, -O1, -O3, -flto] } }
  paper: {}
