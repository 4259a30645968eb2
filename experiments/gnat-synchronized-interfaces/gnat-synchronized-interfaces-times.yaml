# yaml-language-server: $schema=../../docs/spec.schema.json
name: gnat-synchronized-interfaces-times
description: The time of each form of call under GNAT, directly and through an interface.
citation: Miranda, Schonberg and Kirtchev, "The Implementation of Ada 2005 Synchronized Interfaces in the GNAT Compiler", 2005
samples: 20
matrix:
  route: [direct, dispatching]
  form: [simple, timed, conditional, asynchronous]
  target: [plain_procedure, protected_procedure, sixteen_interfaces, protected_entry, task_entry]
  include:
    - { route: internal, form: simple, target: protected_procedure }
derive: { calls: "target == 'task_entry' ? 2000 : 200000" }
variants:
  GNAT:
    use: program
    with:
      sources: [time_calls.adb, ../common/ada/timing.ads]
      flags: [-O2, -gnatwa, -gnatwe]
      args: [$route, $form, $target, $calls]
      timeout: 60
      output: { time: { unit: ns } }

views:
  simple: |
    select sample, max(time) filter (route = 'internal') as internal,
      max(time) filter (route = 'direct' and target = 'protected_procedure') as "external",
      max(time) filter (route = 'dispatching' and target = 'protected_procedure') as one_interface,
      max(time) filter (route = 'dispatching' and target = 'sixteen_interfaces') as sixteen,
      max(time) filter (route = 'direct' and target = 'task_entry') as rendezvous
    from trials where form = 'simple' group by sample

figures:
  times:
    caption: An accepted call with no contention. Ada has no select on a known procedure, so those direct calls are simple ones.
    plot: points
    from: select form, route, sample, replace(target, '_', ' ') as target, time from trials
    x: target
    y: time
    by: route
    facet: form
    statistic: median
    log: y
    titles: { target: "", form: "", route: "", time: Time of a call (ns) }
    order:
      target: [plain procedure, protected procedure, sixteen interfaces, protected entry, task entry]
    chart: { width: 140 }

claims:
  internal-calls-take-no-lock:
    statement: An external call pays for the lock and an internal one does not. The value is the ratio of their times.
    source: Miranda et al. 2005, Section 4.1
    basis: analogue
    sql: select unnest(ratio_interval("external", internal)) from simple
    expect: { min: 1 }
    cause: stand-in
  interfaces-are-cheap:
    statement: An interface does not double the time of a protected call.
    basis: own
    sql: select unnest(ratio_interval(one_interface, "external")) from simple
    expect: { max: 2 }
  constant-time:
    statement: A call takes as long, within a quarter, whether the type has one interface or sixteen.
    source: Miranda et al. 2005, Section 6
    basis: analogue
    sql: select unnest(ratio_interval(sixteen, one_interface)) from simple
    expect: { within: [0.8, 1.25] }
    cause: stand-in
  rendezvous-dwarfs-dispatching:
    statement: A call to a task takes at least ten protected calls through an interface.
    basis: own
    sql: select unnest(ratio_interval(rendezvous, one_interface)) from simple
    expect: { min: 10 }

scales:
  quick:
    samples: 8
    matrix: { form: [simple], target: [protected_procedure, sixteen_interfaces, task_entry] }
    variants: { GNAT: { with: { flags: [-O0, -gnatwa, -gnatwe] } } } # Half the time to build.
    derive: { calls: "target == 'task_entry' ? 100 : 20000" }
  paper: {}
