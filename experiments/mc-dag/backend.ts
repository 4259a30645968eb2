import { defineBackend, z } from 'schedlab';
import { coreCount } from '../common/mixed-criticality/task.ts';
import { findUnsafeSwitch, fits, fitsLeniently, meetsEquation1 } from './checks.ts';
import { MC_DAG, type McDag } from './dag.ts';
import { endOf } from './list-schedule.ts';
import { levelRows, sliceRows } from './rows.ts';
import { buildTables, METHODS, RULES } from './tables.ts';

export default defineBackend({
  description: 'Builds and checks the LO and HI tables of a mixed-criticality DAG, after Medina et al. (2017)',
  takes: MC_DAG,
  kind: 'computed',
  parameters: z.strictObject({
    method: z
      .enum(METHODS)
      .default('lsai')
      .describe(
        "The paper's Algorithms 1 and 2; those with the longest path from an entry first; its baseline; or that with HI tasks in one order in both tables",
      ),
    rules: z
      .enum(RULES)
      .default('strict')
      .describe(
        "`lenient` copies the authors' program, and accepts incomplete tables; it is only for redrawing Fig. 8",
      ),
    cores: coreCount.optional().describe("In place of the graph's number of cores"),
  }),
  metrics: {
    accepted: { type: 'boolean', description: 'The verdict of the rules. Under strict rules it is `schedulable`' },
    schedulable: { type: 'boolean', description: 'Whether both tables fit and every switch between them is safe' },
    lo_fits: { type: 'boolean', description: 'Whether the LO table ends by the deadline' },
    hi_fits: { type: 'boolean', description: 'Whether the HI table lies between 0 and the deadline' },
    lo_makespan: { type: 'integer', better: 'lower', description: 'When the LO table ends' },
    equation_1: { type: 'boolean', description: "Whether the LO table meets the paper's necessary condition" },
    unsafe_switch: { type: 'text', description: 'An overrun that leaves a HI task short although both tables fit' },
    level_rows: { type: 'text', optional: true, description: "JSON: each task's level in both modes" },
    slice_rows: { type: 'text', optional: true, description: 'JSON: what runs where and when in both tables' },
  },
  run(given: McDag, { method, rules, cores = given.cores }, { metrics }) {
    const dag = { ...given, cores };
    const tables = buildTables(dag, method, rules);
    const [lo_fits, hi_fits] = [fits(dag, tables.lo), fits(dag, tables.hi)];
    const unsafe = lo_fits && hi_fits ? findUnsafeSwitch(dag, tables) : undefined;
    const schedulable = lo_fits && hi_fits && unsafe === undefined;
    return {
      accepted: rules === 'strict' ? schedulable : fitsLeniently(dag, tables.lo),
      schedulable,
      lo_fits,
      hi_fits,
      lo_makespan: Math.max(...tables.lo.map(endOf)),
      equation_1: meetsEquation1(dag, tables),
      unsafe_switch: unsafe ?? null,
      level_rows: metrics.has('level_rows') ? levelRows(dag) : null,
      slice_rows: metrics.has('slice_rows') ? sliceRows(dag, tables) : null,
    };
  },
});
