# yaml-language-server: $schema=../../docs/spec.schema.json
name: cifo-3.0-primitives
description: A resource and a buffer on real threads, used directly or through a server task.
citation: Ada Runtime Environment Working Group, "Catalogue of Interface Features and Options for the Ada Runtime Environment", 1991
matrix:
  mechanism: [resource, buffer]
  batches: [100]
  uses: [500]
variants:
  Direct:
    use: ../common/direct-or-served.ts
    with: &load { mechanism: $mechanism, by_server: false, batches: $batches, uses: $uses }
  Server task: { use: ../common/direct-or-served.ts, with: { <<: *load, by_server: true } }

views:
  times: select mechanism, variant, position, value as time from observations
  ratios: |
    select mechanism, d.time / s.time as ratio from times d join times s using (mechanism, position)
    where d.variant = 'Direct' and s.variant = 'Server task'

figures:
  time:
    caption: The median time per call, with two clients. The buffer has 8 slots.
    plot: points
    from: select mechanism, variant, time from times
    x: mechanism
    y: time
    statistic: median
    titles: { mechanism: Mechanism, time: Time per call (µs), variant: Service }

claims:
  direct-blocks-less:
    statement: Without the server task, threads wait less often. The value is the larger of the two ratios of the counts.
    basis: own
    sql: |
      select max(d.blocks / s.blocks) from trials d join trials s using (mechanism)
      where d.variant = 'Direct' and s.variant = 'Server task'
    expect: { max: 0.95 }
  direct-resource-is-faster:
    statement: A resource is faster without its server task. The value is the ratio of the times.
    source: ARTEWG 1991, Asynchronous Cooperation Mechanisms
    basis: analogue
    sql: select unnest(median_interval(ratio)) from ratios where mechanism = 'resource'
    expect: { max: 1 }
    cause: stand-in
  direct-buffer-is-faster:
    statement: So is a buffer.
    source: ARTEWG 1991, Asynchronous Cooperation Mechanisms
    basis: analogue
    sql: select unnest(median_interval(ratio)) from ratios where mechanism = 'buffer'
    expect: { max: 1 }
    cause: stand-in

scales:
  quick: { matrix: { batches: [12], uses: [100] } }
  paper: {}
