# yaml-language-server: $schema=../../docs/spec.schema.json
name: ravenscar-edf-emulator-locking
description: Fig. 8 on the emulated kernel, the protected calls that a lone task completes under IPCP and under DFP.
citation: 'Carletto and Vardanega, "Ravenscar-EDF: Comparative Benchmarking of an EDF Variant of a Ravenscar Runtime", 2017'
matrix:
  length: [1000, 2000, 5000, 10000, 20000, 50000, 100000]
  span: [4294967296]
generator: # Times are timer ticks. The task is always behind, so it calls back to back.
  use: inline
  with:
    horizon: $span
    tasks: [{ period: $length, deadline: $span, body: [{ resource: object, length: $length }] }]
variants:
  IPCP: { use: emulator, with: { policy: fp } }
  DFP: { use: emulator, with: { policy: edf } }

views:
  leads: |
    select length, max(completed) filter (variant = 'IPCP') - max(completed) filter (variant = 'DFP') as lead,
      100 * lead / max(completed) filter (variant = 'DFP') as percent
    from trials group by length

tables:
  costs:
    caption: >-
      Instructions to enter and to leave a protected object. QEMU counts instructions, not cycles. The last column is a
      call that does nothing: the cost of measuring, which the others include.
    sql: |
      select variant as protocol, round(avg(lock_instructions)) as lock, round(avg(unlock_instructions)) as unlock,
        max(empty_call_instructions) as "empty call"
      from trials where status = 'ok' group by all order by protocol desc

figures:
  fig8:
    caption: >-
      Protected calls that the emulated kernel completes in a second of its time, and IPCP's lead. Each call is one job, and the two curves nearly coincide.
      QEMU counts instructions, not cycles.
    sql: |
      select length, variant, completed / (span * 25e-9) as rate, percent from trials join leads using (length)
      where status = 'ok'
    chart:
      hconcat:
        - width: 240
          height: 180
          mark: { type: line, point: { filled: false } }
          encoding:
            x: &length
              field: length
              type: quantitative
              title: Length of the procedure (25 ns ticks)
              scale: { type: log, nice: false, padding: 10 }
              axis: { values: [1000, 10000, 100000], labelExpr: "format(datum.value, '~s')" }
            y: { field: rate, type: quantitative, title: Calls per second }
            color: &protocol { field: variant, type: nominal, title: Protocol }
            shape: *protocol
        - width: 240
          height: 180
          transform: [{ filter: "datum.variant == 'IPCP'" }]
          mark: { type: line, point: { filled: false } }
          encoding:
            x: *length
            y: { field: percent, type: quantitative, title: More calls than under DFP (%) }
            color: *protocol
            shape: *protocol

claims:
  ipcp-completes-more:
    statement: IPCP completes more calls than DFP at every length. The value is its least lead.
    source: Carletto and Vardanega 2017, Fig. 8
    basis: analogue
    sql: select min(lead) from leads
    expect: { min: 1 }
  gap-closes:
    statement: The gap closes as the procedure grows. The value is the least fall from one length to the next.
    source: Carletto and Vardanega 2017, Fig. 8
    basis: analogue
    sql: select min(fall) from (select lag(lead) over (order by length) - lead as fall from leads)
    expect: { min: 1 }

scales: # Nothing is random. The paper's runs last 2^32 cycles.
  quick: { matrix: { span: [268435456] } }
  paper: {}
