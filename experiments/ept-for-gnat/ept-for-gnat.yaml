# yaml-language-server: $schema=../../docs/spec.schema.json
name: ept-for-gnat
description: The size and cost of GNAT's protected objects by their number of entries.
citation: García García and Strohmeier, "Experiences Report on the Implementation of EPTs for GNAT", 2002
samples: 20
matrix:
  entries: [0, 1, 2, 8, 64, 256]
  restrictions: [none]
  include: [{ entries: 0, restrictions: restricted }, { entries: 1, restrictions: restricted }]
derive: { repeats: ceil(4000000 / (entries + 8)) }
variants:
  GNAT:
    use: program
    with:
      sources: [lock_structures.adb, ../common/ada/timing.ads, "${restrictions}.adc"]
      flags: [-O2, -gnatwa, -gnatwe]
      args: [$entries, $repeats]
      timeout: 60
      output: { bytes: { type: integer, unit: bytes }, lifetime: { unit: ns }, call: { unit: ns } }

views:
  sizes: select restrictions, entries, max(bytes) as bytes from trials group by all
  padding: | # An object with one entry, given room for 256 or for just that one.
    select padded.bytes / exact.bytes as bytes, padded.call as padded_call, exact.call as exact_call,
      padded.lifetime as padded_lifetime, exact.lifetime as exact_lifetime
    from trials padded join trials exact using (restrictions, sample) where padded.entries = 256 and exact.entries = 1

figures:
  times:
    caption: An object that nobody waits at. Its lifetime is its creation, one call and its finalisation.
    plot: scaling
    from: |
      select * from trials unpivot (ns for operation in (lifetime, "call" as 'procedure call'))
      where restrictions = 'none' and entries > 0
    x: entries
    y: ns
    by: operation
    statistic: median
    log: both
    titles: { entries: Declared entries, ns: Time (ns), operation: "" }
tables:
  costs:
    caption: Bytes of an object with one integer of its own, and median times.
    sql: |
      select restrictions, entries, max(bytes) as bytes, round(median(lifetime)) as "lifetime (ns)",
        round(median("call"), 1) as "call (ns)"
      from trials group by all order by all

claims:
  three-structures:
    statement: GNAT has structures of rising size for no entry, one entry and several. The second needs restrictions.
    source: García García and Strohmeier 2002, Section 11.2
    basis: exact
    sql: |
      select max(bytes) filter (entries = 0) < max(bytes) filter (entries = 1 and restrictions = 'restricted')
        and max(bytes) filter (entries = 1 and restrictions = 'restricted') < max(bytes) filter (entries = 1 and restrictions = 'none')
      from sizes
    expect: { equals: true }
    noise: none
    tools: { gnatmake: "12.2" }
    cause: version
  a-queue-for-each-entry:
    statement: The structure for several entries grows by the same amount with each. The value is the fit of a rising straight line, R squared.
    source: García García and Strohmeier 2002, Section 11.2
    basis: exact
    sql: select if(max(bytes) > min(bytes) and regr_slope(bytes, entries) > 0, regr_r2(bytes, entries), 0) from sizes where entries > 1
    expect: { min: 0.999 }
    noise: none
    tools: { gnatmake: "12.2" }
    cause: version
  spare-queues-cost-memory:
    statement: Room for 256 entries at least doubles an object that needs one.
    basis: own
    sql: select min(bytes) from padding
    expect: { min: 2 }
    noise: none
    tools: { gnatmake: "12.2" }
  spare-queues-slow-creation:
    statement: It also slows creating and finalising the object.
    basis: own
    sql: select unnest(ratio_interval(padded_lifetime, exact_lifetime)) from padding
    expect: { min: 1 }
  spare-queues-slow-calls:
    statement: It also slows every procedure call.
    basis: own
    sql: select unnest(ratio_interval(padded_call, exact_call)) from padding
    expect: { min: 1 }

scales:
  quick: { samples: 5, derive: { repeats: ceil(100000 / (entries + 8)) } }
  paper: {}
