# yaml-language-server: $schema=../../docs/spec.schema.json
name: xgc-ada95-supplement-profile
description: One tasking program on GNAT's full and restricted runtimes, in bytes of code and instructions per protected call.
citation: Nettleton, "Ada 95 Reference Manual Supplement", 2008
matrix:
  calls: [10000]
  operation: [none, procedure, entry] # none gives the start-up, which is subtracted
derive:
  procedures: "operation == 'procedure' ? calls : 0"
  entries: "operation == 'entry' ? calls : 0"
variants:
  Full:
    use: program
    with: &program
      sources: [calls.adb]
      flags: [-O2, -gnatwa, -gnatwe, -bargs, -static, -largs, -static]
      args: [$procedures, $entries]
      timeout: 60
    metrics: &metrics [code_size, instructions]
  Restricted:
    use: program
    with: { <<: *program, sources: [calls.adb, restricted.adc] }
    metrics: *metrics

views:
  costs: |
    select variant, t.operation, t.code_size, round((t.instructions - idle.instructions) / calls) as per_call
    from trials t join trials idle using (variant, calls, sample)
    where idle.operation = 'none' and t.operation != 'none'
  ratios: |
    select operation, r.per_call / f.per_call as per_call, f.code_size - r.code_size as bytes_saved
    from costs r join costs f using (operation) where r.variant = 'Restricted' and f.variant = 'Full'

figures:
  calls:
    caption: Instructions per uncontended call of a protected procedure, and of an entry whose barrier is open.
    plot: points
    from: select variant, operation, per_call from costs
    x: operation
    y: per_call
    titles: { operation: Call, per_call: Instructions per call, variant: Runtime }
tables:
  costs:
    { caption: Bytes of code with all libraries linked in and instructions per call., sql: from costs order by all }

claims:
  smaller:
    statement: The restrictions make the program smaller. The value is the bytes saved.
    basis: own
    sql: select min(bytes_saved) from ratios
    expect: { min: 1 }
    noise: none
    tools: { gnatmake: "12.2" }
  procedure-no-dearer:
    statement: A protected procedure call takes no more instructions under the restrictions.
    basis: own
    sql: select per_call from ratios where operation = 'procedure'
    expect: { max: 1 }
    noise: none
    tools: { gnatmake: "12.2" }
  entry-no-dearer:
    statement: Nor does a call of an open entry.
    basis: own
    sql: select per_call from ratios where operation = 'entry'
    expect: { max: 1 }
    noise: none
    tools: { gnatmake: "12.2" }

scales:
  quick: {}
  paper: { matrix: { calls: [1000000] } }
