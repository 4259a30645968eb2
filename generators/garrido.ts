import { z } from 'zod';
import { defineGenerator } from '../model/plug-ins/generator.ts';
import type { Random } from '../model/random.ts';
import type { Section } from '../model/task-set/body.ts';
import { createTask, deadlineMonotonic, type Task, TaskSet } from '../model/task-set/task-set.ts';
import { MAX_CPUS } from '../model/task-set/task-set-schema.ts';
import { TOLERATED_SHORTFALL, trimTo } from './rounding.ts';

// The paper draws real numbers. Five decimal places keep the rounding of an access far below its length.
const PLACES = 5;
const PERIODS = { min: 100 * 10 ** PLACES, max: 10_000 * 10 ** PLACES };
const ACCESS_SHARE = { min: 0.0001, max: 0.1 };
// The paper's P(n) = 1/n^2 adds up to more than 1; these are used as weights.
const COUNT_WEIGHTS = Array.from({ length: 10 }, (_, index) => 1 / (index + 1) ** 2);
const COUNT_TOTAL = COUNT_WEIGHTS.reduce((sum, weight) => sum + weight, 0);

// Making these anew for each set would take a tenth of the time.
const RESOURCE_NAMES = Array.from({ length: MAX_CPUS }, (_, index) => `r${index + 1}`);
const TASK_NAMES: string[] = [];

/** Far more than the rounding of a sum of 1,000 loads. */
const SURELY_BELOW = 1 - 1e-12;

const share = z.number().min(0.001).max(1);

/** Section 5 of Garrido, Zamorano, Alonso and de la Puente, "Evaluating MSRP and MrsP ...", 2017. */
export default defineGenerator({
  description: 'Partitioned sets with one shared resource per CPU, after Garrido et al. (2017)',
  makes: 'task-set',
  parameters: z.strictObject({
    cpus: z.int().min(1).max(MAX_CPUS).default(4).describe('The number of CPUs, and of resources'),
    utilization: z.number().positive().max(1).default(0.35).describe('The utilisation of each CPU'),
    shares: z
      .tuple([share, share])
      .refine(([min, max]) => min <= max, 'expected [min, max], the smaller first')
      .default([0.1, 0.9])
      .describe("The range of a task's share of its CPU's utilisation; the last share is cut to fit"),
  }),
  review({ utilization, shares: [min] }, warn) {
    // A CPU has at most this many tasks, and rounding moves each by less than a step of the shortest period.
    if (Math.ceil(1 / min) / PERIODS.min > TOLERATED_SHORTFALL * utilization)
      warn('the utilisation is so low that rounding to 0.00001 may move it by over 1%, or above it; ask for more');
  },
  generate({ cpus, utilization, shares: [min, max] }, { random }) {
    const tasks: { -readonly [K in keyof Task]: Task[K] }[] = [];
    const periods: number[] = [];
    for (let cpu = 0; cpu < cpus; cpu++) {
      const first = tasks.length;
      let load = 0;
      // The threshold keeps ten shares of 0.1 from leaving a crumb for an eleventh task.
      for (let rest = 1; rest > 1e-12; ) {
        const fraction = Math.min(rest, random.uniform(min, max));
        rest -= fraction;
        const period = random.integer(PERIODS.min, PERIODS.max);
        const wcet = wholeSteps(fraction * utilization * period);
        const sections = drawSections(random, wcet, cpus);
        TASK_NAMES[tasks.length] ??= `t${tasks.length + 1}`;
        tasks.push(createTask({ name: TASK_NAMES[tasks.length], period, wcet, priority: 0, cpu, sections }));
        periods.push(period);
        load += wcet / period;
      }
      if (load <= utilization * SURELY_BELOW) continue;
      trimTo(tasks.slice(first), utilization, 1, leastWcet);
      for (let index = first; index < tasks.length; index++) tasks[index].wcet_hi = tasks[index].wcet;
    }
    const priorities = deadlineMonotonic(periods);
    for (let index = 0; index < tasks.length; index++) tasks[index].priority = priorities[index];
    return new TaskSet({ places: PLACES, cpus, tasks });
  },
});

/** The nearest whole number, and at least 1. Math.round would branch. */
function wholeSteps(time: number): number {
  return Math.max(1, Math.floor(time + 0.5));
}

function leastWcet({ sections }: Task): number {
  let held = 0;
  for (const { length, count } of sections) held += length * count;
  return Math.max(1, held);
}

/** Each resource is used with a chance of one in their number. */
function drawSections(random: Random, wcet: number, resources: number): Section[] | undefined {
  let sections: Section[] | undefined;
  let rest = wcet;
  for (let resource = 0; ; resource++) {
    resource += random.missesBefore(resources, resources - resource);
    if (resource === resources) return sections;
    const length = wholeSteps(wcet * random.uniform(ACCESS_SHARE.min, ACCESS_SHARE.max));
    const count = Math.min(random.weighted(COUNT_WEIGHTS, COUNT_TOTAL) + 1, Math.floor(rest / length));
    if (count === 0) continue;
    const section = { resource: RESOURCE_NAMES[resource], length, count };
    if (sections) sections.push(section);
    else sections = [section];
    rest -= count * length;
  }
}
