# yaml-language-server: $schema=../../docs/spec.schema.json
name: mc-cyclic-executive-examples
description: The paper's worked examples, with their tables built and then run with and without overruns.
citation: Burns and Baruah, "Migrating Mixed Criticality Tasks Within a Cyclic Executive Framework", 2017
generator: { use: mc-frames-file, with: { path: systems.yaml } }
variants:
  separated:
    use: mc-cyclic-executive
    with: { scheme: separated }
    metrics: &all [schedulable, rejection, overruns, hi_misses, lo_dropped, frame_rows, part_rows, slice_rows]
  simple: { use: mc-cyclic-executive, with: { scheme: simple }, metrics: *all }
  improved: { use: mc-cyclic-executive, metrics: *all }
  overrun: { use: mc-cyclic-executive, with: { overrun: 1 }, metrics: *all }
  separated on 3 cores: { use: mc-cyclic-executive, with: { scheme: separated, cores: 3 }, metrics: *all }

views:
  frames: |
    select sample, system, variant, frame_length, unnest(from_json(frame_rows, '[{"frame": "int", "stage": "text", "s_min": "double",
      "s_max": "double", "s": "double", "delta_lo": "double", "delta_hi": "double", "needed": "double", "optimum": "double"}]'), recursive := true)
    from trials
  parts: |
    select system, unnest(from_json(part_rows,
      '[{"frame": "int", "task": "text", "initial": "double[]", "final": "double[]", "moved": "double"}]'), recursive := true)
    from trials where variant = 'improved'
  splits: select system, task, list(initial order by frame) as initial, list(final order by frame) as final from parts group by all
  slices: |
    select sample, system, variant, unnest(from_json(slice_rows,
      '[{"task": "text", "core": "int", "start": "double", "finish": "double", "work": "text"}]'), recursive := true)
    from trials
  example: from frames where system = 'Example 1' and stage = 'final'
  periodic: from frames where system = 'Section 4.1' and variant = 'improved'

figures:
  gantt:
    caption: >-
      The improved scheme's tables as they ran, with every job at its C(LO) and with every HI job at its C(HI).
      Dashed lines are the planned switches, and solid lines the ends of frames.
    sql: |
      select * exclude (variant, sample, system), coalesce(system, 'System ' || (sample + 1)) as system, (start + finish) / 2 as middle,
        if(variant = 'improved', 'No overrun', 'Every HI job takes C(HI)') as run
      from (from slices union all by name
        select sample, system, variant, (frame - 1) * frame_length + s as switch, frame * frame_length as frame_end
        from frames where stage = 'final' and sample in (select sample from slices where variant = 'improved'))
      where variant in ('improved', 'overrun') and sample < 2
    chart:
      facet:
        row:
          {
            field: run,
            title: null,
            sort: [No overrun, Every HI job takes C(HI)],
            header: { labelOrient: top, labelAnchor: start },
          }
        column: { field: system, title: null }
      resolve: { scale: { x: independent, y: independent } }
      spec:
        width: 380
        height: 100
        layer:
          - transform: &work [{ filter: "datum.task != null" }]
            mark: { type: bar, stroke: white }
            encoding:
              x:
                {
                  field: start,
                  type: quantitative,
                  title: Time (units of the example),
                  scale: { nice: false },
                  axis: { tickMinStep: 1, format: "~g", grid: false },
                }
              x2: { field: finish }
              y: &core { field: core, type: ordinal, title: Core, sort: ascending }
              color:
                {
                  field: work,
                  title: Work,
                  scale: { domain: [HI, overrun, LO], range: ["#56B4E9", "#E69F00", "#DDDDDD"] },
                }
          - transform: *work
            mark: { type: text, color: black, fontSize: 10 }
            encoding: { x: { field: middle, type: quantitative }, y: *core, text: { field: task } }
          - mark: { type: rule, color: black, strokeDash: [4, 3] }
            encoding: { x: { field: switch, type: quantitative } }
          - mark: { type: rule, color: black }
            encoding: { x: { field: frame_end, type: quantitative } }

tables:
  frames:
    caption: Each frame as each scheme built it, up to the first that needs more than its length.
    sql: |
      select coalesce(system, 'System ' || (sample + 1)) as system, variant as scheme, frame, s_min, s_max, s, delta_lo, delta_hi, needed, frame_length, schedulable
      from frames join (select sample, variant, schedulable from trials) using (sample, variant)
      where stage = 'final' and variant in ('separated', 'simple', 'improved') order by sample, variant desc, frame

claims:
  example-bounds:
    statement: In Example 1, the LO jobs take 3, Smax is 5, Smin is 4 and the excess takes 5.
    source: Burns and Baruah 2017, Section 3.2, Example 1
    basis: exact
    sql: |
      select [delta_lo, s_max, s_min, delta_hi] = [3, 5, 4, 5] from example where variant = 'simple'
    expect: { equals: true }
  simple-needs-9:
    statement: The simple scheme needs a frame of 9, where there is 8.
    source: Burns and Baruah 2017, Section 3.2, Example 1
    basis: exact
    sql: |
      select needed from example where variant = 'simple'
    expect: { equals: 9 }
  separated-needs-10:
    statement: The separated scheme needs 7 + 3.
    source: Burns and Baruah 2017, Section 3.2, Example 1
    basis: exact
    sql: |
      select [s, delta_lo, needed] = [7, 3, 10] from example where variant = 'separated'
    expect: { equals: true }
  improved-needs-8:
    statement: With the switch at 5, the excess that is left takes 3, and the frame of 8 is exactly enough.
    source: Burns and Baruah 2017, Section 3.2, Example 1
    basis: exact
    sql: |
      select [s, delta_hi, needed] = [5, 3, 8] from example where variant = 'improved'
    expect: { equals: true }
  three-units-move:
    statement: The 3 spare units before the switch raise j4 and j5 to 4 each, by 2 and 1.
    source: Burns and Baruah 2017, Section 3.2, Example 1
    basis: exact
    sql: |
      select list([moved, final[1] + moved] order by task) = [[2, 4], [1, 4], [0, 3], [0, 4]]
      from parts where system = 'Example 1' and task >= 'j4'
    expect: { equals: true }
  linear-program:
    statement: The linear program's optimum there is 8.
    source: Burns and Baruah 2017, Fig. 1 and Example 1
    basis: exact
    sql: |
      select optimum from example where variant = 'improved'
    expect: { equals: 8 }
  split-over-4:
    statement: (8, 12) over 4 frames gives (3, 0), (3, 0), (2, 1) and (0, 3).
    source: Burns and Baruah 2017, Eqs. 8 and 9
    basis: exact
    sql: |
      select initial = [[3, 0], [3, 0], [2, 1], [0, 3]] from splits where system = 'Room for 2' and task = 'split'
    expect: { equals: true }
  split-over-2:
    statement: Over 2 frames it gives (6, 0) and (2, 4).
    source: Burns and Baruah 2017, Section 4
    basis: exact
    sql: |
      select initial = [[6, 0], [2, 4]] from splits where system = 'Two frames'
    expect: { equals: true }
  pushed-through:
    statement: With room for 2 in each frame, the four parts become (2, 0), (2, 0), (2, 0) and (2, 4).
    source: Burns and Baruah 2017, Section 4
    basis: exact
    sql: |
      select final = [[2, 0], [2, 0], [2, 0], [2, 4]] from splits where system = 'Room for 2' and task = 'split'
    expect: { equals: true }
  valid-splits:
    statement: For (5, 10), the six splits from (5, 0), (0, 5) to (5, 5), (0, 0) are valid. Each is kept, and runs correctly in both modes.
    source: Burns and Baruah 2017, Section 4
    basis: exact
    sql: |
      select (select count(*) from splits where system = 'Given splits' and task <> 'filler' and final = initial) = 6
        and count(*) filter (hi_misses = 0 and if(variant = 'overrun', overruns = 6, lo_dropped = 0)) = 2
      from trials where system = 'Given splits' and variant in ('improved', 'overrun')
    expect: { equals: true }
  excess-follows:
    statement: With room for 4 in the first frame, (5, 5), (0, 0) becomes (4, 0), (1, 5).
    source: Burns and Baruah 2017, Section 4
    basis: exact
    sql: |
      select final = [[4, 0], [1, 5]] from splits where system = 'Room for 4' and task = 'split'
    expect: { equals: true }
  first-parts:
    statement: In Section 4.1, t8 and t9 start with 3 and 4 in frame 1.
    source: Burns and Baruah 2017, Section 4.1
    basis: exact
    sql: |
      select list(initial[1] order by task) = [[3, 0], [4, 0]] from splits where system = 'Section 4.1' and task in ('t8', 't9')
    expect: { equals: true }
  first-frame-fails:
    statement: That frame fails, with Smin 7.5 above Smax 7. Its excess takes 2 and its LO jobs 3.
    source: Burns and Baruah 2017, Section 4.1
    basis: exact
    sql: |
      select [s_min, s_max, delta_hi, delta_lo] = [7.5, 7, 2, 3] from periodic where frame = 1 and stage = 'initial'
    expect: { equals: true }
  first-switch:
    statement: After one unit is pushed, its switch is at 7.
    source: Burns and Baruah 2017, Section 4.1
    basis: exact
    sql: |
      select s from periodic where frame = 1 and stage = 'final'
    expect: { equals: 7 }
  final-parts:
    statement: The unit is t9's. Frame 2 has (1, 2) of t8, (3, 2) of t9, and all of t10.
    source: Burns and Baruah 2017, Section 4.1
    basis: exact
    sql: |
      select list(final order by task) = [[[0, 0], [2, 0]], [[3, 0], [1, 2]], [[3, 0], [3, 2]]]
      from splits where system = 'Section 4.1' and task in ('t10', 't8', 't9')
    expect: { equals: true }
  second-frame:
    statement: Frame 2 switches at 6. Its excess and its LO jobs each take 4, so both sums are exactly 10.
    source: Burns and Baruah 2017, Section 4.1
    basis: exact
    sql: |
      select [s, delta_hi, delta_lo, needed] = [6, 4, 4, 10] from periodic where frame = 2 and stage = 'final'
    expect: { equals: true }
  demand:
    statement: LO mode fills the capacity of 40 exactly. Reserving C(HI) throughout takes 52.
    source: Burns and Baruah 2017, Section 4.1
    basis: exact
    sql: |
      select schedulable and [capacity, lo_demand, full_demand] = [40, 40, 52] from trials where system = 'Section 4.1' and variant = 'improved'
    expect: { equals: true }
  third-core:
    statement: So the separated scheme fails on 2 cores, and succeeds on 3.
    source: Burns and Baruah 2017, Section 4.1
    basis: exact
    sql: |
      select list(schedulable order by variant) = [false, true] from trials where system = 'Section 4.1' and variant like 'separated%'
    expect: { equals: true }
  incomparable:
    statement: Neither the simple nor the separated scheme accepts all that the other does.
    basis: own
    sql: |
      select list(system || ' by ' || variant order by system) = ['Only separated by separated', 'Only simple by simple']
      from trials where system like 'Only%' and variant in ('simple', 'separated') and schedulable
    expect: { equals: true }
  tables-run:
    statement: No HI job misses in any example, and no LO job is dropped without an overrun. The value counts the 16 runs that agree.
    basis: own
    sql: |
      select count(*) from trials where variant in ('improved', 'overrun') and hi_misses = 0 and (overruns > 0 or lo_dropped = 0)
    expect: { equals: 16 }

scales: # A worked example has one size.
  quick: {}
  paper: {}
