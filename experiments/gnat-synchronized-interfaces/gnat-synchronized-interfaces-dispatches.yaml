# yaml-language-server: $schema=../../docs/spec.schema.json
name: gnat-synchronized-interfaces-dispatches
description: The dispatching calls that GNAT's code makes for each form of call through an interface.
citation: Miranda, Schonberg and Kirtchev, "The Implementation of Ada 2005 Synchronized Interfaces in the GNAT Compiler", 2005
matrix:
  form: [simple, timed, conditional, asynchronous]
  target: [plain_procedure, protected_procedure, sixteen_interfaces, protected_entry, task_entry]
  barrier: [open]
  include: # Another task opens the barrier once the call is queued. A conditional call would never be accepted.
    - { form: simple, target: protected_entry, barrier: closed }
    - { form: timed, target: protected_entry, barrier: closed }
    - { form: asynchronous, target: protected_entry, barrier: closed }
variants:
  interface:
    use: program
    with:
      sources: count_dispatches.adb
      flags: [-O0, -gnatwa, -gnatwe, -bargs, -shared, -cargs, -mindirect-branch=thunk-extern, -fcf-protection=none]
      args: [$form, $target, $barrier]
      timeout: 20
      output:
        dispatches: { unit: per call }
        lost_outputs: { type: integer }
        direct_dispatches: { unit: per call }
        direct_lost_outputs: { type: integer }
    # It builds only for x86-64. Elsewhere the rejection is stored, and the claims are inconclusive.
    metrics: [compiles, diagnostics, dispatches, lost_outputs, direct_dispatches, direct_lost_outputs]

tables:
  dispatches:
    caption: Dispatching calls for one call through an interface.
    sql: |
      pivot (select replace(target, '_', ' ') as target, form, dispatches from trials where barrier = 'open')
      on form in ('simple', 'timed', 'conditional', 'asynchronous') using first(dispatches) order by target
  lost-outputs:
    caption: Outputs lost in 20 calls of an entry. At a task, the number depends on timing.
    sql: |
      select replace(target, '_', ' ') as target, barrier, form, lost_outputs as "through an interface", direct_lost_outputs as direct
      from trials where target like '%entry' order by all

claims:
  direct-calls-do-not-dispatch:
    statement: The counter finds nothing where there is no interface.
    basis: own
    sql: select max(direct_dispatches) from trials
    expect: { equals: 0 }
    noise: none
    tools: { gnatmake: "12.2" }
  one-or-two-indirect-calls:
    statement: An interface adds one or two indirect calls.
    source: Miranda et al. 2005, Sections 3 and 6
    basis: exact
    sql: select bool_and(dispatches in (1, 2)) from trials
    expect: { equals: true }
    noise: none
    tools: { gnatmake: "12.2" }
    cause: version
  select-on-an-entry:
    statement: A timed or conditional select dispatches once to reach an entry.
    source: Miranda et al. 2005, Section 6
    basis: exact
    sql: select bool_and(dispatches = 1) from trials where form in ('timed', 'conditional') and target like '%entry'
    expect: { equals: true }
    noise: none
    tools: { gnatmake: "12.2" }
    cause: version
  select-on-a-protected-procedure:
    statement: It dispatches twice to reach a protected procedure.
    source: Miranda et al. 2005, Section 6
    basis: exact
    sql: |
      select bool_and(dispatches = 2) from trials
      where form in ('timed', 'conditional') and target in ('protected_procedure', 'sixteen_interfaces')
    expect: { equals: true }
    noise: none
    tools: { gnatmake: "12.2" }
    cause: version
  asynchronous-select-on-a-synchronized-object:
    statement: An asynchronous select dispatches twice, to a task or a protected object.
    source: Miranda et al. 2005, Section 6
    basis: exact
    sql: select bool_and(dispatches = 2) from trials where form = 'asynchronous' and target != 'plain_procedure'
    expect: { equals: true }
    noise: none
    tools: { gnatmake: "12.2" }
    cause: version
  asynchronous-select-on-a-plain-object:
    statement: It dispatches twice to any other object too.
    source: Miranda et al. 2005, Section 6
    basis: exact
    sql: select dispatches from trials where form = 'asynchronous' and target = 'plain_procedure'
    expect: { equals: 2 }
    verdict: differs
    reason: GNAT 12 first reads the kind of the type from its tag, and for a plain one makes only the call itself.
    noise: none
    tools: { gnatmake: "12.2" }
    cause: version
  outputs-are-copied-back:
    statement: The outputs of a dispatching call in a select reach the caller. The value says whether all did.
    source: Miranda et al. 2005, Section 5
    basis: exact
    sql: select sum(lost_outputs) = 0 from trials
    expect: { equals: true }
    verdict: differs
    reason: >-
      The paper's outline of an asynchronous select copies the outputs back as soon as the call is issued, before a queued call has run.
      GNAT 12.2 does the same. At a protected entry whose barrier opens later the outputs are lost, while the same select without
      an interface returns them all.
    noise: none
    tools: { gnatmake: "12.2" }
    cause: document
  other-outputs-are-copied-back:
    statement: Outputs are lost only by an asynchronous select through an interface, on a task entry or at a closed barrier.
    basis: own
    sql: |
      select sum(direct_lost_outputs + if(form = 'asynchronous' and (target = 'task_entry' or barrier = 'closed'), 0, lost_outputs))
      from trials
    expect: { equals: 0 }
    noise: none
    tools: { gnatmake: "12.2" }

scales: # Counts have one size.
  quick: {}
  paper: {}
