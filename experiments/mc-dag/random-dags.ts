import { defineGenerator, InputError, pilot, stats, z } from 'schedlab';
import { coreCount } from '../common/mixed-criticality/task.ts';
import { fits, fitsLeniently } from './checks.ts';
import { MC_DAG, type McDag } from './dag.ts';
import { drawDag, type Shape } from './draw-dag.ts';
import { highestLevelFirst } from './list-schedule.ts';
import { RULES, type Rules, workOf } from './tables.ts';

type Drawn = McDag & { readonly draws: number };

const utilization = z.number().positive().max(1024);

const PILOT_GRAPHS = 100;

const parameters = z.strictObject({
  cores: coreCount.default(8).describe('The number of cores'),
  u_lo: utilization.describe('The work of all tasks in LO mode, over the critical path'),
  u_hi: utilization.describe('The same for the HI tasks in HI mode'),
  u_hi_in_lo: utilization.optional().describe('The same for them in LO mode; by default half the lesser of those two'),
  edge_percent: z.number().min(0).max(100).default(20).describe('The chance of each edge that the path allows'),
  width: z.int().min(1).optional().describe('The most tasks in a layer; by default twice the cores'),
  critical_path: z.int().min(2).max(1e6).default(30).describe('The bound on every path, and the deadline'),
  choices: z
    .enum(['paper', 'program'])
    .default('paper')
    .describe("Whom to follow where the authors' program departs from their paper"),
  filter: z
    .enum([...RULES, 'none'])
    .default('strict')
    .describe(
      "Keeps graphs that list scheduling fits in each mode alone; `lenient` tests only LO mode, as loosely as the authors' program",
    ),
  most_draws: z.int().min(1).default(100_000).describe('The trial fails if the filter keeps none of this many'),
});

export default defineGenerator({
  description: 'Random mixed-criticality DAGs, after Medina et al. (2017)',
  makes: MC_DAG,
  parameters,
  metrics: {
    draws: { type: 'integer', description: 'How many graphs were drawn to get this one' },
    task_count: { type: 'integer' },
    actual_u_lo: {
      type: 'number',
      description: "May exceed u_lo by rounding, by the paper's last task, or where the HI tasks alone do",
    },
  },
  review(options, warn) {
    const shape = shapeOf(options);
    const [lo, hi] = [options.u_lo, options.u_hi].map((share) => workFor(share, options.critical_path));
    const works = pilot(PILOT_GRAPHS, (random) => stats.sum(drawDag(shape, random).tasks.map(({ cLo }) => cLo)));
    if (shape.work.hi > hi || shape.work.lo > lo)
      warn('work is rounded up to a whole number, which is above u_lo or u_hi; make each times critical_path whole');
    if (works.some((work) => work > shape.work.lo))
      warn("the paper's method puts some graphs above u_lo; actual_u_lo has what each graph got");
  },
  generate(options, { random }): Drawn {
    const { filter, most_draws } = options;
    const shape = shapeOf(options);
    for (let draws = 1; draws <= most_draws; draws++) {
      const dag = drawDag(shape, random);
      if (filter === 'none' || passes(dag, filter)) return { ...dag, draws };
    }
    throw new InputError(
      `none of ${most_draws} graphs passed the ${filter} filter; lower u_lo or u_hi, or raise most_draws`,
    );
  },
  measure: ({ draws, tasks, deadline }: Drawn) => ({
    draws,
    task_count: tasks.length,
    actual_u_lo: stats.sum(tasks.map(({ cLo }) => cLo)) / deadline,
  }),
});

function shapeOf(options: z.output<typeof parameters>): Shape {
  const { cores, u_lo, u_hi, u_hi_in_lo = Math.min(u_lo, u_hi) / 2, critical_path } = options;
  const [lo, hi, hiInLo] = [u_lo, u_hi, u_hi_in_lo].map((share) => workFor(share, critical_path));
  return {
    cores,
    criticalPath: critical_path,
    width: options.width ?? 2 * cores,
    edgeChance: options.edge_percent / 100,
    work: { lo: Math.ceil(lo), hi: Math.ceil(hi), hiInLo },
    asProgram: options.choices === 'program',
  };
}

/** 15 digits keep 0.1 * 30 from rounding up to 4. */
function workFor(share: number, criticalPath: number): number {
  return Number((share * criticalPath).toPrecision(15));
}

function passes(dag: McDag, rules: Rules): boolean {
  const { lo, hi } = workOf(dag);
  if (rules === 'lenient') return fitsLeniently(dag, highestLevelFirst(dag, dag.cores, lo));
  return [hi, lo].every((work) => fits(dag, highestLevelFirst(dag, dag.cores, work)));
}
