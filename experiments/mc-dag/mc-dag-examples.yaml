# yaml-language-server: $schema=../../docs/spec.schema.json
name: mc-dag-examples
description: The tables of the paper's example, and a graph whose tables fit but do not switch safely.
citation: Medina, Borde and Pautet, "Directed Acyclic Graph Scheduling for Mixed-Criticality Systems", 2017
generator: { use: mc-dag-file, with: { path: graphs.yaml } }
variants:
  LSAI:
    use: mc-dag
    metrics: &all [schedulable, lo_fits, hi_fits, lo_makespan, equation_1, unsafe_switch, level_rows, slice_rows]
  Baruah: { use: mc-dag, with: { method: baruah }, metrics: *all }

views:
  levels: |
    select unnest(from_json(level_rows, '[{"task": "text", "lo": "int", "hi": "int"}]'), recursive := true)
    from trials where graph = 'Fig. 1' and variant = 'LSAI'
  slices: |
    select sample, graph, variant, deadline, unnest(from_json(slice_rows,
      '[{"mode": "text", "task": "text", "criticality": "text", "core": "int", "start": "bigint", "finish": "bigint"}]'), recursive := true)
    from trials
  example: from slices where graph = 'Fig. 1' and variant = 'LSAI'
  # Latest safe activation instants. Section 4.4 swaps those of I and J.
  instants: from (values ('A', 0), ('C', 40), ('D', 20), ('F', 80), ('G', 100), ('I', 160), ('J', 140)) published(task, instant)

figures:
  tables:
    caption: >-
      The tables of Figs. 3, 5 and 6, and of the counterexample. The dashed line is the deadline. The triangles are the
      latest safe activation instants that the paper prints.
    sql: |
      select * exclude (graph, sample), coalesce(graph, 'Graph ' || (sample + 1)) as graph,
        variant || ', ' || mode || ' table' as panel,
        (start + if(start < deadline, least(finish, deadline), finish)) / 2 as middle,
        least(0, min(start) over (partition by sample)) as first, greatest(deadline, max(finish) over (partition by sample)) as last
      from (from slices union all by name
        select distinct sample, graph, variant, mode, deadline, 1 as core, instant as start from example, instants)
    chart:
      facet:
        row:
          field: panel
          title: null
          sort: ["LSAI, HI table", "LSAI, LO table", "Baruah, HI table", "Baruah, LO table"]
          header: { labelOrient: top, labelAnchor: start }
        column: { field: graph, title: null, sort: descending }
      resolve: { scale: { x: independent } }
      spec:
        width: 360
        height: { step: 26 }
        layer:
          - mark: { type: rule, opacity: 0 } # gives the panels of a graph one time axis
            encoding: { x: { field: first, type: quantitative, title: Time (slots) }, x2: { field: last } }
          - transform: &work [{ filter: "datum.task != null" }]
            mark: { type: bar, stroke: white }
            encoding:
              x:
                {
                  field: start,
                  type: quantitative,
                  title: Time (slots),
                  scale: { nice: false },
                  axis: { tickMinStep: 1, format: d, grid: false },
                }
              x2: { field: finish }
              y: &core { field: core, type: ordinal, title: Core }
              color: { field: criticality, title: Task, scale: { domain: [HI, LO], range: ["#56B4E9", "#DDDDDD"] } }
          - mark: { type: point, shape: triangle-down, filled: true, color: black, size: 40, y: -2 }
            encoding:
              x: { field: start, type: quantitative, title: Time (slots) }
              opacity: { condition: { test: "datum.task == null", value: 1 }, value: 0 }
          - transform: *work
            mark: { type: text, color: black }
            encoding: { x: { field: middle, type: quantitative }, y: *core, text: { field: task } }
          - mark: { type: rule, color: black, strokeDash: [4, 3] }
            encoding: { x: { aggregate: max, field: deadline, type: quantitative, title: Time (slots) } }

tables:
  verdicts:
    caption: What each method makes of each graph.
    sql: select coalesce(graph, 'Graph ' || (sample + 1)) as graph, variant as method, schedulable, hi_fits, lo_fits, lo_makespan, deadline, unsafe_switch from trials order by sample, variant desc

claims:
  hi-levels:
    statement: The 7 HI levels are as printed. The value counts those that agree.
    source: Medina et al. 2017, Section 4.4
    basis: exact
    sql: |
      select count(*) from levels
      where task || ' ' || hi in ('A 180', 'C 140', 'D 160', 'F 100', 'G 80', 'I 40', 'J 20')
    expect: { equals: 7 }
  lo-levels:
    statement: The 11 LO levels are as printed. The value counts those that agree.
    source: Medina et al. 2017, Section 4.5
    basis: exact
    sql: |
      select count(*) from levels
      where task || ' ' || lo in ('A 120', 'B 110', 'C 90', 'D 110', 'E 40', 'F 60', 'G 40', 'H 30', 'I 30', 'J 10', 'K 10')
    expect: { equals: 11 }
  hi-table:
    statement: The HI table is that of the walk-through. The value counts the slices that agree.
    source: Medina et al. 2017, Section 4.4 and Fig. 5
    basis: exact
    sql: |
      select count(*) from example where mode = 'HI' and task || ' ' || start || '-' || finish
        in ('A 0-20', 'D 20-80', 'C 40-80', 'F 80-140', 'G 100-160', 'I 140-180', 'J 160-180')
    expect: { equals: 7 }
  activation-instants:
    statement: The latest safe activation instants of A, C, D, F and G are 0, 40, 20, 80 and 100.
    source: Medina et al. 2017, Sections 4.4 and 4.5
    basis: exact
    sql: |
      select count(*) = 5 from example join instants using (task) where mode = 'HI' and task not in ('I', 'J') and start = instant
    expect: { equals: true }
  activation-of-i-and-j:
    statement: The latest safe activation instants of I and J are 160 and 140.
    source: Medina et al. 2017, Section 4.4
    basis: exact
    sql: |
      select count(*) = 2 from example join instants using (task) where mode = 'HI' and task in ('I', 'J') and start = instant
    expect: { equals: true }
    verdict: differs
    cause: document
    reason: >-
      The text swaps them. By the same section I takes 40 and J takes 20, and both end at the deadline of 180, so I starts
      at 140 and J at 160.
  lo-table:
    statement: In the LO table C preempts B at 40, B resumes at 60, and E and G start at 100. The value counts the slices that agree.
    source: Medina et al. 2017, Section 4.5 and Fig. 6
    basis: exact
    sql: |
      select count(*) from example where mode = 'LO' and task || ' ' || start || '-' || finish
        in ('A 0-10', 'B 10-40', 'D 10-60', 'C 40-70', 'B 60-100', 'F 70-100', 'E 100-110', 'G 100-130')
    expect: { equals: 8 }
  example-is-schedulable:
    statement: Both tables fit and every switch is safe.
    source: Medina et al. 2017, Section 4.2 and Fig. 3b
    basis: exact
    sql: |
      select schedulable from trials where graph = 'Fig. 1' and variant = 'LSAI'
    expect: { equals: true }
  baruah-misses:
    statement: Baruah's LO table ends after the deadline of 180.
    source: Medina et al. 2017, Section 4.2 and Fig. 3a
    basis: exact
    sql: |
      select lo_makespan from trials where graph = 'Fig. 1' and variant = 'Baruah'
    expect: { min: 181 }
  accepted-tables-are-safe:
    statement: Tables that Algorithms 1 and 2 accept meet Eq. 1 and switch safely.
    source: Medina et al. 2017, Section 4.5
    basis: exact
    sql: |
      select equation_1 or unsafe_switch is null from trials where graph = 'Counterexample' and variant = 'LSAI' and lo_fits and hi_fits
    expect: { equals: true }
    verdict: differs
    cause: document
    reason: >-
      Both algorithms accept a graph of five HI tasks on two cores in which three tasks are promoted at once. One has to
      wait, so the last task ends its LO budget at the deadline and has no time to overrun, which breaks Eq. 1.

scales: # A worked example has one size.
  quick: {}
  paper: {}
