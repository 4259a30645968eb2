# yaml-language-server: $schema=../../docs/spec.schema.json
name: ada2012-rationale-structure
description: Which of the rationale's rules GNAT enforces, in each version of the language.
citation: 'Barnes, "Rationale for Ada 2012: 3 Structure and visibility", 2012'
matrix:
  rule:
    - same_variable_twice
    - different_indices
    - writable_function_parameter
    - reused_in_aggregate
    - reused_in_assignment
    - reused_in_call
    - formal_incomplete_type
    - limited_tagged_default
    - use_all_type
variants:
  Ada 95: { use: ../common/ada/compile-ada.ts, with: { source: "rules/${rule}.adb", flags: [-gnat95] } }
  Ada 2005: { use: ../common/ada/compile-ada.ts, with: { source: "rules/${rule}.adb", flags: [-gnat2005] } }
  Ada 2012: { use: ../common/ada/compile-ada.ts, with: { source: "rules/${rule}.adb", flags: [-gnat2012] } }

views:
  # An older version refuses a function with a writable parameter outright, so only Ada 2012's reason is about order.
  for_order: |
    select rule, not accepted and regexp_matches(diagnostics, 'overlaps|unspecified order') as refused from trials where variant = 'Ada 2012'

figures:
  matrix:
    caption: Whether GNAT accepts a small program for each rule.
    plot: heatmap
    x: variant
    y: rule
    value: accepted
    titles: { rule: "" }
tables:
  reasons:
    caption: What GNAT says in Ada 2012.
    sql: select rule, accepted, split_part(diagnostics, chr(10), 1) as diagnostic from trials where variant = 'Ada 2012'

claims:
  new-in-2012:
    statement: Writable parameters of functions, formal incomplete types, defaults for a limited tagged type and "use all type" are legal only in Ada 2012.
    source: Barnes 2012, Sections 2 to 5
    basis: exact
    sql: |
      select bool_and(accepted = (variant = 'Ada 2012')) from trials
      where rule in ('writable_function_parameter', 'formal_incomplete_type', 'limited_tagged_default', 'use_all_type')
    expect: { equals: true }
    tools: { gnatmake: "12.2" }
  one-variable-twice-is-refused:
    statement: Ada 2012 refuses one variable as two writable arguments.
    source: Barnes 2012, Section 2
    basis: exact
    sql: select refused from for_order where rule = 'same_variable_twice'
    expect: { equals: true }
    tools: { gnatmake: "12.2" }
  one-variable-twice-was-legal:
    statement: Earlier versions accept it.
    source: Barnes 2012, Section 2
    basis: exact
    sql: select bool_and(accepted) from trials where rule = 'same_variable_twice' and variant <> 'Ada 2012'
    expect: { equals: true }
    tools: { gnatmake: "12.2" }
  different-indices-pass:
    statement: Two elements with different index variables are not known to be the same, and pass.
    source: Barnes 2012, Section 2
    basis: exact
    sql: select bool_and(accepted) from trials where rule = 'different_indices'
    expect: { equals: true }
    tools: { gnatmake: "12.2" }
  order-dependence-is-refused:
    statement: An aggregate, an assignment or a call that names a function's writable argument again is refused. The value is how many of the three are.
    source: Barnes 2012, Section 2
    basis: exact
    sql: select count(*) filter (refused) from for_order where rule like 'reused%'
    expect: { equals: 3 }
    verdict: differs
    reason: GNAT 12.2 stands in for the language, and does not enforce all of this rule. It refuses the aggregate, and accepts the assignment and the call.
    tools: { gnatmake: "12.2" }
    cause: stand-in

scales: # Nothing is random.
  quick: {}
  paper: {}
