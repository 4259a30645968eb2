# yaml-language-server: $schema=../../docs/spec.schema.json
name: gnat-runtime-book-proxy
description: What opening a barrier costs the opener, under the proxy and self-service models and on GNAT.
citation: Miranda, "A Detailed Description of the GNU Ada Run Time", 2002
matrix:
  waiters: [1, 2, 4, 8, 16, 32, 64] # They are blocked or run one at a time, so they need no core each.
  rounds: [200]
variants:
  Proxy: { use: ./open-barrier.ts, with: { service: proxy, waiters: $waiters, rounds: $rounds, body_us: 100 } }
  Self-service:
    { use: ./open-barrier.ts, with: { service: self-service, waiters: $waiters, rounds: $rounds, body_us: 100 } }
  GNAT:
    use: program
    with:
      sources: [tasking_costs.adb]
      flags: [-O2, -gnatwa, -gnatwe, -bargs, -static, -largs, -static]
      args: [open, $waiters, $rounds]
      timeout: 60
      output: { opener_bodies: { type: distribution } }
    metrics: [opener_bodies]

views:
  times: select waiters, variant, position, value as time from observations where metric = 'opener_time'

figures:
  opener:
    caption: The median time until the call that opens the barrier returns, on worker threads. Each entry body takes 100 µs.
    plot: scaling
    from: select waiters, variant, time from times
    x: waiters
    y: time
    statistic: median
    log: both
    titles: { waiters: Queued callers, time: Time of the opener's call (µs), variant: Model }

claims:
  gnat-is-a-proxy:
    statement: In GNAT the task that opens a barrier runs every released body, however many there are. The value is the share of openings where it did.
    source: Miranda 2002, Section 4.2.1
    basis: analogue
    sql: select avg((value = waiters)::int) from observations where variant = 'GNAT' and metric = 'opener_bodies'
    expect: { equals: 1 }
    noise: none
    tools: { gnatmake: "12.2" }
    cause: version
  self-service-frees-the-opener:
    statement: With the most callers, the opener goes on sooner under self-service. The value is its time over that under proxy.
    source: Miranda 2002, Section 4.2.1
    basis: analogue
    variants: [Proxy, Self-service]
    sql: |
      select unnest(median_interval(s.time / p.time)) from times s join times p using (waiters, position)
      where s.variant = 'Self-service' and p.variant = 'Proxy' and waiters = (select max(waiters) from times)
    expect: { max: 1 }
    cause: stand-in

scales:
  quick: { matrix: { waiters: [1, 4], rounds: [30] } }
  paper: {}
