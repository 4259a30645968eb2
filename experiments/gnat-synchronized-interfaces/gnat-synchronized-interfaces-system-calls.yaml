# yaml-language-server: $schema=../../docs/spec.schema.json
name: gnat-synchronized-interfaces-system-calls
description: The system calls that an external call of a protected procedure makes under GNAT.
citation: Miranda, Schonberg and Kirtchev, "The Implementation of Ada 2005 Synchronized Interfaces in the GNAT Compiler", 2005
matrix:
  operation: [protected_call, getppid]
variants:
  GNAT:
    use: program
    with:
      sources: count_system_calls.adb
      flags: [-O0, -gnatwa, -gnatwe]
      args: [$operation]
      timeout: 20
      output: { system_calls: { unit: per call } }

tables:
  system-calls:
    caption: System calls for each of 100 operations, with no contention.
    sql: select replace(operation, '_', ' ') as operation, system_calls as "system calls" from trials order by 1

claims:
  external-calls-make-system-calls:
    statement: An external call typically makes several system calls to manage its lock.
    source: Miranda et al. 2005, Section 4.1
    basis: analogue
    sql: select system_calls from trials where operation = 'protected_call'
    expect: { min: 2 }
    verdict: differs
    cause: stand-in
    reason: Linux takes and frees an uncontended mutex without entering the kernel. The paper names no system or locking policy.
    noise: none
    tools: { gnatmake: "12.2" }
  system-calls-are-seen:
    statement: As a control, the tracer counts one for each call of getppid.
    basis: own
    sql: select system_calls from trials where operation = 'getppid'
    expect: { equals: 1 }
    noise: none

scales: # Counts have one size.
  quick: {}
  paper: {}
