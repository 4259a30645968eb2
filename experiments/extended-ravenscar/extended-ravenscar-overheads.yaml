# yaml-language-server: $schema=../../docs/spec.schema.json
name: extended-ravenscar-overheads
description: Instructions per protected operation under GNAT's Ravenscar and Jorvik profiles, beside the published overheads.
citation: Rogers, Ruiz, Gingold and Bernardi, "A New Ravenscar-Based Profile", 2017
matrix:
  test: [empty, no_entry, open_entry, closed_entry, beside_entry, count, caller, other]
  profile: [ravenscar, jorvik]
  include: [{ test: crowd, profile: jorvik }] # 32 callers at one entry, which Ravenscar forbids
variants:
  GNAT:
    use: program
    metrics: [instructions, operations, heap]
    with:
      sources: [ada/overheads.adb, "ada/${profile}.adc"]
      # Static, so that no count includes the dynamic linker. ada/unprivileged.ads explains the last flag.
      flags:
        [
          -O2,
          -gnatwa,
          -gnatwe,
          -bargs,
          -static,
          -largs,
          -static,
          -s,
          "-Wl,--wrap=geteuid,--wrap=__gnat_has_cap_sys_nice",
        ]
      args: [$test, 2000]
      env:
        MALLOC_ARENA_MAX: "1" # The heap's size then does not depend on which threads met.
        VALGRIND_OPTS: --max-threads=40 --vgdb=no --read-inline-info=no --valgrind-stacksize=131072 # to start sooner
      timeout: 60
      output: { operations: { type: integer }, heap: { type: integer, unit: bytes } }

views:
  published: |
    from (values
      ('no_entry', '07a procedure, no entry', 0), ('open_entry', '09a open entry', 54), ('closed_entry', '10a closed entry', 25),
      ('beside_entry', '12a procedure, closed entry', 13), ('count', '13a Count', 21), ('caller', '14a Caller', 58)
    ) as tests(test, operation, published)
  costs: |
    select test, profile, median((run.instructions - idle.instructions) / run.operations) as cost
    from trials run join (select profile, sample, instructions from trials where test = 'empty') idle using (profile, sample)
    where test != 'empty' group by all
  overheads: |
    select test, coalesce(operation, test) as operation, r.cost as ravenscar, j.cost as jorvik, 100 * (j.cost / r.cost - 1) as overhead, published
    from (from costs where profile = 'jorvik') j left join (from costs where profile = 'ravenscar') r using (test) left join published using (test)

figures:
  overheads:
    caption: What the extended profile adds. Ours are instructions of GNAT's Linux run-time; the paper's are times on a simulated LEON.
    sql: |
      select operation, source, percent from (from overheads where published is not null)
      unpivot (percent for source in (overhead as 'GNAT on Linux', published as 'Published'))
    chart:
      mark: bar
      encoding:
        y: { field: operation, type: nominal, title: null }
        yOffset: { field: source }
        x: { field: percent, type: quantitative, title: Overhead over Ravenscar (%) }
        color: { field: source, title: null }

tables:
  costs:
    caption: Instructions per operation, and overheads in percent.
    sql: select operation, round(ravenscar) as ravenscar, round(jorvik) as jorvik, round(overhead, 1) as overhead, published from overheads order by 1

# Overheads are in percent. "The same" is read as within 2. Counts of instructions move by a few at most.
claims:
  no-entry-no-cost:
    statement: A call of an object without entries costs the same under both profiles.
    source: &source Rogers et al. 2017, Section 5.1
    basis: analogue
    sql: select overhead from overheads where test = 'no_entry'
    expect: { within: [-2, 2] }
    cause: stand-in
    noise: none
    tools: &tools { gnatmake: "12.2" }
  entries-cost-more:
    statement: The five operations on objects with an entry are slower. The value is the least overhead.
    source: *source
    basis: analogue
    sql: select min(overhead) from overheads where published > 0
    expect: { min: 2 }
    cause: stand-in
    noise: none
    tools: *tools
  order:
    statement: The overheads rise in the order of the tests 12a, 13a, 10a, 09a and 14a. The value counts the pairs that are the other way round.
    source: *source
    basis: analogue
    sql: select count(*) filter (a.overhead >= b.overhead) from overheads a, overheads b where a.published > 0 and a.published < b.published having count(a.overhead + b.overhead) = 10
    expect: { equals: 0 }
    verdict: differs
    cause: stand-in
    reason: On GNAT's Linux library the closed entry has the largest overhead, and 14a is a little below 09a. It is another library on another processor.
    noise: none
    tools: *tools
  at-most-58:
    statement: No overhead is above about 58%.
    source: *source
    basis: analogue
    sql: select max(overhead) from overheads
    expect: { max: 60 }
    verdict: differs
    cause: stand-in
    reason: On GNAT's Linux library all three entry calls are above it, in instructions.
    noise: none
    tools: *tools
  other-tests:
    statement: Other tasking operations, here a suspension object and an absolute delay, cost the same.
    source: *source
    basis: analogue
    sql: select overhead from overheads where test = 'other'
    expect: { within: [-2, 2] }
    cause: stand-in
    noise: none
    tools: *tools
  queues-need-no-memory:
    statement: Queues need no further memory. The value is the bytes of heap that 32 callers at one entry add to the least of any test.
    source: *source
    basis: analogue
    sql: |
      select max(heap) filter (test = 'crowd') - min(heap) from trials where profile = 'jorvik'
    expect: { equals: 0 }
    cause: stand-in
    noise: none
    tools: *tools
  small-change:
    statement: The run-time library grew by fewer than 300 logical lines.
    source: *source
    basis: exact
    verdict: not-run
    reason: It takes the sources of AdaCore's two bare-board libraries, which are no part of GNAT for Linux.

scales:
  quick: { samples: 1 }
  paper: { samples: 3 }
