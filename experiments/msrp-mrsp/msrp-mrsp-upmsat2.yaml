# yaml-language-server: $schema=../../docs/spec.schema.json
name: msrp-mrsp-upmsat2
description: Tables 2 to 4, the response times of the UPMSat-2 satellite's tasks.
citation: Garrido, Zamorano, Alonso and de la Puente, "Evaluating MSRP and MrsP with the Multiprocessor Ravenscar Profile", 2017
generator: { use: file, with: { path: upmsat2.yaml } }
variants:
  MSRP-hom: { use: analysis, with: { test: msrp, local: non-preemptive, costs: homogeneous }, task_results: true }
  MrsP-hom: { use: analysis, with: { test: mrsp, costs: homogeneous }, task_results: true }
  MSRP-het: { use: analysis, with: { test: msrp, local: non-preemptive, costs: heterogeneous }, task_results: true }
  MrsP-het: { use: analysis, with: { test: mrsp, costs: heterogeneous }, task_results: true }

views:
  published: |
    select variant, unnest(responses)::double as value, unnest([
      'ADCS_PWM_1', 'ADCS_PWM_2', 'ADCS_PWM_3', 'ADCS_Control_Task', 'ADCS_Measurement_1', 'ADCS_Measurement_2', 'ADCS_Measurement_3',
      'ADCS_Measurement_4', 'ADCS_Measurement_5', 'Housekeeping_Task', 'TMTC_Task']) as task
    from (values
      ('MrsP-hom', [0.810, 1.620, 2.430, 69.930, 72.660, 75.390, 78.120, 80.850, 115.320, 160.770, 131.740]),
      ('MrsP-het', [0.810, 1.620, 2.430, 39.340, 42.070, 44.800, 47.530, 50.260, 69.435, 99.590, 116.445])
    ) tables(variant, responses)

tables:
  table2:
    caption: UPMSat-2 under MrsP with homogeneous access costs. Times in ms; the wcet includes the task's own accesses.
    sql: |
      select task, task_cpu as cpu, task_period as period, task_deadline as deadline, task_wcet as wcet, blocking, response
      from task_results where variant = 'MrsP-hom' order by task_index
  table3:
    caption: UPMSat-2 under MrsP with heterogeneous access costs. Times in ms; the wcet includes the task's own accesses.
    sql: |
      select task, task_cpu as cpu, task_period as period, task_deadline as deadline, task_wcet as wcet, blocking, response
      from task_results where variant = 'MrsP-het' order by task_index
  table4:
    caption: Response times in ms of the tasks that use the EEPROM, under MrsP.
    sql: |
      select task, hom.response as homogeneous, het.response as heterogeneous,
        round(100 * (1 - het.response / hom.response), 2) as "reduction (%)"
      from task_results hom join task_results het using (task, task_index)
      where hom.variant = 'MrsP-hom' and het.variant = 'MrsP-het'
        and task in ('ADCS_Control_Task', 'ADCS_Measurement_5', 'Housekeeping_Task', 'TMTC_Task')
      order by task_index

figures:
  responses:
    caption: Response-time bounds of the UPMSat-2 tasks under both protocols and both costings, by CPU and falling priority.
    plot: points
    from: task_results
    x: task
    y: response
    order:
      task:
        [
          ADCS_PWM_1,
          ADCS_PWM_2,
          ADCS_PWM_3,
          ADCS_Control_Task,
          ADCS_Measurement_1,
          ADCS_Measurement_2,
          ADCS_Measurement_3,
          ADCS_Measurement_4,
          ADCS_Measurement_5,
          Housekeeping_Task,
          TMTC_Task,
        ]
    titles: { response: Response-time bound (ms) }
    published: { source: Tables 2 and 3, from: published }

claims:
  blocking-terms:
    statement: Control and the five Measurement tasks are blocked for one access, and no other task at all (22 values).
    source: Garrido et al. 2017, Tables 2 and 3
    basis: exact
    sql: |
      select count(*) from task_results
      join (values ('MrsP-hom', 31.740), ('MrsP-het', 16.445)) published(variant, access) using (variant)
      where blocking = if(task like 'ADCS_Control%' or task like 'ADCS_Measurement%', access, 0)
    expect: { equals: 22 }
  response-times:
    statement: All 22 published response times are matched exactly.
    source: Garrido et al. 2017, Tables 2 and 3
    basis: exact
    sql: |
      select count(*) from task_results join published using (variant, task) where response = value
    expect: { equals: 22 }
  reduction-control:
    statement: Heterogeneous costs cut the response of the Control task by 43.74%.
    source: Garrido et al. 2017, Table 4
    basis: exact
    sql: |
      select 100 * (1 - max(response) filter (variant = 'MrsP-het') / max(response) filter (variant = 'MrsP-hom'))
      from task_results where task = 'ADCS_Control_Task'
    expect: { equals: 43.74, within: 0.005 }
  reduction-measurement-5:
    statement: They cut that of Measurement_5 by 39.79%.
    source: Garrido et al. 2017, Table 4
    basis: exact
    sql: |
      select 100 * (1 - max(response) filter (variant = 'MrsP-het') / max(response) filter (variant = 'MrsP-hom'))
      from task_results where task = 'ADCS_Measurement_5'
    expect: { equals: 39.79, within: 0.005 }
  reduction-tmtc:
    statement: They cut that of TMTC by 11.61%.
    source: Garrido et al. 2017, Table 4
    basis: exact
    sql: |
      select 100 * (1 - max(response) filter (variant = 'MrsP-het') / max(response) filter (variant = 'MrsP-hom'))
      from task_results where task = 'TMTC_Task'
    expect: { equals: 11.61, within: 0.005 }
  reduction-housekeeping-text:
    statement: They cut that of Housekeeping by 38.05%, as the text has it.
    source: Garrido et al. 2017, Section 4
    basis: exact
    sql: &housekeeping |
      select 100 * (1 - max(response) filter (variant = 'MrsP-het') / max(response) filter (variant = 'MrsP-hom'))
      from task_results where task = 'Housekeeping_Task'
    expect: { equals: 38.05, within: 0.005 }
  reduction-housekeeping-table:
    statement: Heterogeneous costs cut the response of Housekeeping by 30.05%, as the table has it.
    source: Garrido et al. 2017, Table 4
    basis: exact
    sql: *housekeeping
    expect: { equals: 30.05, within: 0.005 }
    verdict: differs
    cause: document
    reason: A misprint. The row's own response times, 160.770 and 99.590 ms, give 38.05%, and so does the text of Section 4.
  reduction-of-the-sum:
    statement: The average of the 11 response times falls by 34.86%. The paper cuts the figure off, rather than rounding it.
    source: Garrido et al. 2017, Sections 4 and 6
    basis: exact
    sql: |
      select 100 * (1 - sum(response) filter (variant = 'MrsP-het') / sum(response) filter (variant = 'MrsP-hom'))
      from task_results
    expect: { within: [34.86, 34.87] }
  msrp-changes-only-pwm:
    statement: MSRP gives the same bounds as MrsP, except that each PWM task is blocked for one access (22 values).
    basis: own
    sql: |
      select count(*) from task_results msrp
      join (values ('MSRP-hom', 'MrsP-hom', 31.740), ('MSRP-het', 'MrsP-het', 16.445)) pairs(variant, other, access) using (variant)
      join task_results mrsp on mrsp.variant = other and mrsp.task = msrp.task
      where round(msrp.response - mrsp.response, 6) = if(msrp.task like 'ADCS_PWM%', access, 0)
    expect: { equals: 22 }

scales: # One published task set is the whole experiment.
  quick: {}
  paper: {}
