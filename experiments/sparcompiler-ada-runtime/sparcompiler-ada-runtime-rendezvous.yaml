# yaml-language-server: $schema=../../docs/spec.schema.json
name: sparcompiler-ada-runtime-rendezvous
description: Task switches per entry call with an ordinary rendezvous, a fast one and a passive task, in a model of one CPU.
citation: Sun Microsystems, "SPARCompiler Ada Runtime System Guide", 1995
matrix:
  clients: { from: 1, to: 8 }
  server: [below, equal, above]
derive:
  priority: "server == 'below' ? -1 : server == 'equal' ? 0 : 1"
variants:
  Rendezvous: { use: ./rendezvous.ts, with: { mechanism: rendezvous, clients: $clients, server_priority: $priority } }
  Fast rendezvous: { use: ./rendezvous.ts, with: { mechanism: fast, clients: $clients, server_priority: $priority } }
  Passive task: { use: ./rendezvous.ts, with: { mechanism: passive, clients: $clients, server_priority: $priority } }

views:
  savings: |
    select clients, server, 1 - f.switches / r.switches as saved
    from trials f join trials r using (clients, server) where f.variant = 'Fast rendezvous' and r.variant = 'Rendezvous'

figures:
  switches:
    caption: Task switches per call, by the server's priority against that of its clients. Where the server's is not equal, both kinds of rendezvous coincide.
    plot: scaling
    from: select clients, server, variant, switches from trials
    x: clients
    y: switches
    facet: server
    titles: { clients: Clients, switches: Task switches per call, server: Server's priority, variant: "" }
    chart: { width: 170 }

claims:
  fast-saves-switches:
    statement: Fast rendezvous reduces task switches. Over all priorities and numbers of clients, it saves some in places and adds none.
    source: Sun 1995, Section 2.7
    basis: analogue
    sql: select max(saved) > 0.01 and min(saved) >= 0 from savings
    expect: { equals: true }
  fast-halves-one-client:
    statement: With one client of the server's priority, it saves half of them.
    basis: own
    sql: select saved from savings where server = 'equal' and clients = 1
    expect: { equals: 0.5, within: 0.01 }
  fast-saves-with-urgent-server:
    statement: It also saves switches where the server is more urgent, and so is always first at its accept. The value is the most saved.
    basis: own
    sql: select max(saved) from savings where server = 'above'
    expect: { min: 0.01 }
    verdict: differs
    reason: The caller still wakes the server after the body, and a more urgent server preempts it at once.

scales: # The counts are exact, so one size serves.
  quick: {}
  paper: {}
