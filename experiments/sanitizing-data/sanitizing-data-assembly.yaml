# yaml-language-server: $schema=../../docs/spec.schema.json
name: sanitizing-data-assembly
description: What GNAT says of, and makes of, three ways to wipe a scalar.
citation: 'Chapman, "Sanitizing Sensitive Data: How to Get It Right (or at Least Less Wrong...)", 2017'
matrix:
  level: [-O1, -O3]
variants: # Warnings are the result here, so they are not errors.
  plain: { use: &compile ../common/ada/compile-ada.ts, with: { source: scalar/plain.adb, flags: [$level, -gnatwa] } }
  volatile: { use: *compile, with: { source: scalar/volatile.adb, flags: [$level, -gnatwa] } }
  inspection: { use: *compile, with: { source: scalar/inspection.adb, flags: [$level, -gnatwa] } }

tables:
  assembly:
    caption: The whole routine, with its return.
    sql: select variant as idiom, level, instructions, stack_accesses, diagnostics like '%useless assignment%' as warned from trials

claims:
  only-plain-is-warned-of:
    statement: The plain wipe draws a warning, which Volatile or an inspection point silences.
    source: Chapman 2017, Sections 1.4, 3.1 and 5.2
    basis: exact
    sql: select bool_and((diagnostics like '%useless assignment%') = (variant = 'plain')) from trials
    expect: { equals: true }
    tools: { gnatmake: "12.2" }
    cause: version
  volatile-keeps-every-access:
    statement: Volatile keeps the other accesses too, where an inspection point leaves them optimised. The value is how many more it has at -O3.
    source: Chapman 2017, Sections 3.1 and 3.5
    basis: exact
    sql: select max(stack_accesses) filter (variant = 'volatile') - max(stack_accesses) filter (variant = 'inspection') from trials where level = '-O3'
    expect: { min: 1 }
    tools: { gnatmake: "12.2" }
    cause: version
  inspected-scalar-gets-no-memory:
    statement: With an inspection point at -O1, a scalar still gets no memory.
    source: Chapman 2017, Section 3.5
    basis: exact
    sql: select stack_accesses from trials where variant = 'inspection' and level = '-O1'
    expect: { equals: 0 }
    tools: { gnatmake: "12.2" }
    verdict: differs
    cause: version
    reason: GNAT 12.2 gives it a slot on the stack, and stores the zero there. The paper used GNAT GPL 2016.

scales: # Nothing is random.
  quick: {}
  paper: {}
