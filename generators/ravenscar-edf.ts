import { z } from 'zod';
import { checkedBy } from '../model/checking/validate.ts';
import { InputError } from '../model/errors.ts';
import { defineGenerator } from '../model/plug-ins/generator.ts';
import type { Random } from '../model/random.ts';
import { createTask, type Task, TaskSet } from '../model/task-set/task-set.ts';
import { divisors, lcm } from '../model/time/integers.ts';
import { sum } from '../stats/summary.ts';
import { fallsShort, pilot, TOLERATED_SHORTFALL } from './rounding.ts';

// Carletto and Vardanega, "Ravenscar-EDF", 2017, give the hyperperiod and name three classes of task. The ranges and
// mixes are those of the first author's task-set engine (pcarlett/ruby_engine). Times are CPU cycles.
const HYPERPERIOD = 2 ** 7 * 3 ** 6 * 5 ** 3 * 7 ** 3;
const TIMES = divisors(HYPERPERIOD).filter((time) => time % (2 * 3 * 5 * 7) === 0);

const CLASSES = {
  short: {
    periods: timesBetween(6_350_400, 17_781_120),
    deadlines: timesBetween(2_540_160, 8_232_000),
    wcet: { implicit: [10_000, 30_000], constrained: [10_000, 25_000] },
  },
  mid: {
    periods: timesBetween(24_696_000, 66_679_200),
    deadlines: timesBetween(14_288_400, 33_339_600),
    wcet: { implicit: [60_000, 180_000], constrained: [50_000, 150_000] },
  },
  long: {
    periods: timesBetween(166_698_000, 800_150_400),
    deadlines: timesBetween(114_307_200, 333_396_000),
    wcet: { implicit: [360_000, 1_180_000], constrained: [300_000, 750_000] },
  },
};

const MIXES = {
  all: [group('short', 25, 60), group('mid', 25, 60), group('long', 25, 60)],
  'short-long': [group('short', 30, 65), group('long', 30, 65)],
  'short-mid': [group('short', 25, 75), group('mid', 25, 75)],
  'few-short': [group('short', 10, 15), group('mid', 70, 120), group('long', 70, 90)],
  short: [group('short', 30, 60)],
  mid: [group('mid', 120, 170)],
  long: [group('long', 100, 250)],
};

const TOLERANCE = 0.005;
const PILOT_SETS = 200;
const MOST_DRAWS = 10_000;
/** So many tasks in a row that overshoot the target mean that no task of the mix is small enough. */
const MOST_MISFITS = 200;

const fields = z.strictObject({
  mix: z
    .enum(Object.keys(MIXES) as (keyof typeof MIXES)[])
    .default('all')
    .describe('Which of the short, mid and long classes the tasks come from'),
  deadlines: z.enum(['implicit', 'constrained']).default('implicit').describe('Equal to the period, or shorter'),
  utilization: z
    .number()
    .positive()
    .optional()
    .describe('The load to reach, `job_overhead` included; by default, draw the counts of the mix'),
  reach: z
    .enum(['add', 'scale'])
    .default('add')
    .describe('Add tasks until within 0.005 below the load; or draw their number, and scale the execution times'),
  job_overhead: z.int().min(0).default(124_210).describe('Cycles per job that count towards `utilization`'),
  min_tasks: z.int().min(1).default(30).describe('With `reach: scale`, the least number'),
  max_tasks: z.int().min(1).default(180).describe('A larger set is drawn again'),
});

const parameters = checkedBy(fields, ({ reach, utilization, min_tasks, max_tasks }) => {
  if (reach !== 'scale') return;
  if (!utilization) throw new InputError('missing; reach: scale needs a load to reach', ['utilization']);
  if (min_tasks > max_tasks) throw new InputError(`expected at most max_tasks, ${max_tasks}`, ['min_tasks']);
});

type Parameters = z.output<typeof parameters>;
type Draft = Pick<Task, 'period' | 'wcet' | 'deadline'> & { readonly kind: ClassName };
type ClassName = keyof typeof CLASSES;

export default defineGenerator({
  description: 'Short, mid and long tasks whose periods divide one hyperperiod, after Carletto and Vardanega (2017)',
  makes: 'task-set',
  parameters,
  metrics: {
    task_count: { type: 'integer', description: 'The number of tasks' },
    hyperperiod: { type: 'integer', description: 'The least common multiple of the periods' },
  },
  review(options, warn) {
    const { utilization: asked, job_overhead, reach } = options;
    if (!asked || TOLERANCE <= TOLERATED_SHORTFALL * asked) return;
    const loads = pilot(PILOT_SETS, (random) =>
      sum(drawTasks(random, options).map(({ wcet, period }) => (wcet + job_overhead) / period)),
    );
    if (fallsShort(loads, asked))
      warn(
        `the mean load is about 1% or more below the utilisation asked for; ${reach === 'add' ? 'reach: scale comes closer' : 'ask for more'}`,
      );
  },
  generate: (options, { random }) => toTaskSet(drawTasks(random, options)),
  measure: (set) => ({ task_count: set.tasks.length, hyperperiod: Number(lcm(set.tasks.map(({ period }) => period))) }),
});

function drawTasks(random: Random, options: Parameters): Draft[] {
  if (options.reach === 'scale') return drawScaled(random, options);
  for (let draw = 0; draw < MOST_DRAWS; draw++) {
    const drafts = options.utilization ? fill(random, options, options.utilization) : drawMix(random, options);
    if (drafts && drafts.length > 0 && drafts.length <= options.max_tasks) return drafts;
  }
  throw new InputError(
    `mix ${options.mix} gave no set of 1 to ${options.max_tasks} tasks in ${MOST_DRAWS} draws; change the utilization or raise max_tasks`,
  );
}

function drawMix(random: Random, options: Parameters): Draft[] {
  return MIXES[options.mix].flatMap(({ kind, min, max }) =>
    Array.from({ length: random.integer(min, max) }, () => drawTask(random, kind, options)),
  );
}

function fill(random: Random, options: Parameters, target: number): Draft[] | undefined {
  const mix = MIXES[options.mix];
  const weights = mix.map(({ min, max }) => min + max);
  const drafts: Draft[] = [];
  let misfits = 0;
  for (let load = 0; load < target - TOLERANCE; ) {
    if (misfits === MOST_MISFITS || drafts.length === options.max_tasks) return undefined;
    const task = drawTask(random, mix[random.weighted(weights)].kind, options);
    const share = (task.wcet + options.job_overhead) / task.period;
    misfits = load + share > target ? misfits + 1 : 0;
    if (misfits > 0) continue;
    drafts.push(task);
    load += share;
  }
  return drafts;
}

function drawScaled(random: Random, options: Parameters): Draft[] {
  const mix = MIXES[options.mix];
  const weights = mix.map(({ min, max }) => min + max);
  const drafts = Array.from({ length: random.integer(options.min_tasks, options.max_tasks) }, () =>
    drawTask(random, mix[random.weighted(weights)].kind, options),
  );
  const share = (time: (task: Draft) => number): number =>
    drafts.reduce((sum, task) => sum + time(task) / task.period, 0);
  const factor = ((options.utilization ?? 0) - share(() => options.job_overhead)) / share(({ wcet }) => wcet);
  const scaled = drafts.map((task) => ({ ...task, wcet: Math.floor(task.wcet * factor) }));
  if (scaled.every(({ wcet }) => wcet > 0)) return scaled;
  throw new InputError('job_overhead alone reaches the utilization; lower it, or max_tasks');
}

function drawTask(random: Random, kind: ClassName, options: Parameters): Draft {
  const { periods, deadlines, wcet } = CLASSES[kind];
  const period = random.pick(periods);
  const deadline = options.deadlines === 'implicit' ? period : random.pick(deadlines.filter((time) => time < period));
  const [least, most] = wcet[options.deadlines];
  return { kind, period, deadline, wcet: random.integer(least, most) };
}

// As in the authors' engine, tasks of equal deadline share a priority.
function toTaskSet(drafts: readonly Draft[]): TaskSet {
  const levels = [...new Set(drafts.map(({ deadline }) => deadline))].sort((a, b) => b - a);
  const tasks = drafts.map((draft, index) =>
    createTask({ ...draft, name: `${draft.kind}${index + 1}`, priority: levels.indexOf(draft.deadline) + 1 }),
  );
  return new TaskSet({ horizon: HYPERPERIOD, tasks });
}

function timesBetween(min: number, max: number): number[] {
  return TIMES.filter((time) => time >= min && time <= max);
}

function group(kind: ClassName, min: number, max: number): { kind: ClassName; min: number; max: number } {
  return { kind, min, max };
}
