# yaml-language-server: $schema=../../docs/spec.schema.json
name: ada95-amendment-draft
description: Which of the draft's corrections to the library GNAT follows, in each version of the language.
citation: ISO/IEC 8652:1995, "Programming languages, Ada, Amendment 1 (Draft 1)", 2002
matrix:
  rule: [null_occurrence_identity, raising_null_id, empty_read, slice_bounds, empty_to_c]
variants:
  Ada 95:
    use: program
    with: &program
      sources: draft_rules.adb
      flags: [-gnat95, -gnatwa, -gnatwe]
      args: [$rule]
      output: { as_drafted: { type: boolean, pattern: (TRUE|FALSE) } }
  Ada 2005: { use: program, with: { <<: *program, flags: [-gnat2005, -gnatwa, -gnatwe] } }
  Ada 2012: { use: program, with: { <<: *program, flags: [-gnat2012, -gnatwa, -gnatwe] } }

figures:
  matrix:
    caption: Whether a program built by GNAT behaves as the draft says.
    plot: heatmap
    x: variant
    y: rule
    value: as_drafted
    titles: { rule: "" }

claims:
  library-follows-the-draft:
    statement: >-
      The null occurrence has the null identity; an empty read sets Last to Item'First - 1; a slice keeps its bounds; and To_C of
      nothing, with no terminator, raises Constraint_Error.
    source: Amendment 1, Draft 1, 2002, Sections 11.4.1, 13.13.1, A.4.4 and B.3
    basis: exact
    sql: select bool_and(as_drafted) from trials where rule <> 'raising_null_id'
    expect: { equals: true }
    noise: none
    tools: { gnatmake: "12.2" }
    cause: version
  raising-the-null-identity-does-nothing:
    statement: Raise_Exception has no effect on Null_Id.
    source: Amendment 1, Draft 1, 2002, Section 11.4.1
    basis: exact
    sql: select bool_and(as_drafted) from trials where rule = 'raising_null_id'
    expect: { equals: true }
    verdict: differs
    reason: The final amendment made it raise Constraint_Error, and GNAT has one run-time library for all versions.
    noise: none
    tools: { gnatmake: "12.2" }
    cause: version

scales: # Nothing is random.
  quick: {}
  paper: {}
