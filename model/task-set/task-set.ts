import { InputError } from '../errors.ts';
import { power } from '../power.ts';
import { pastLimit, type Unit } from '../time/time.ts';
import { mapBody, type Section, type Step, suspensionIn } from './body.ts';
import type { Edge, GraphNode } from './graph.ts';
import { type JobScript, mapScript } from './job-script.ts';

/** Each job arrives a period after the last, plus a random delay with this mean. */
export interface RandomArrivals {
  readonly distribution: 'uniform' | 'exponential';
  readonly mean_delay: number;
}

/** A draw is clamped between `min` and the wcet, and is never less than the task's sections. */
export type RandomExecution =
  | { readonly distribution: 'uniform'; readonly min: number }
  | { readonly distribution: 'normal'; readonly min: number; readonly mean: number; readonly stddev: number };

export const PROTOCOLS = [
  'none',
  'npp',
  'pip',
  'ipcp',
  'srp',
  'dfp',
  'msrp',
  'mrsp',
  'mpcp',
  'dpcp',
  'fmlp-plus',
  'omlp',
] as const;
export type ProtocolName = (typeof PROTOCOLS)[number];

export const CRITICALITIES = ['LO', 'HI'] as const;
export type Criticality = (typeof CRITICALITIES)[number];

/** Tasks, by name, each of which passes data to the next. A chain does not change the schedule. */
export interface Chain {
  readonly name: string;
  readonly tasks: readonly string[];
}

/** The CPU on which each resource lives, for a protocol that executes sections there. */
export type Resources = Readonly<Record<string, { readonly cpu: number }>>;

/** The user's own fields, as they were written. */
export type Extra = Readonly<Record<string, unknown>>;

/** Every time is a whole number of the task set's steps. */
export interface Task {
  readonly name: string;
  readonly period: number;
  /** Includes the task's own sections. */
  readonly wcet: number;
  readonly deadline: number;
  /** Larger is more urgent. */
  readonly priority: number;
  /** Null under global scheduling; 0 when there is one CPU. */
  readonly cpu: number | null;
  readonly offset: number;
  readonly jitter: number;
  /** Blocking from outside the model, which the analyses add to what they find. */
  readonly blocking: number;
  /** The outermost sections. Only `body` shows what is nested in them. */
  readonly sections: readonly Section[];
  /** Null unless the task spells out its steps. */
  readonly body: readonly Step[] | null;
  readonly preemptive: boolean;
  /** Null for periodic arrivals. */
  readonly arrivals: readonly number[] | RandomArrivals | null;
  /** Null if every job takes its wcet. */
  readonly execution: RandomExecution | null;
  /** The most that one job suspends itself in all. It is not part of the wcet. */
  readonly suspension: number;
  readonly criticality: Criticality;
  /** The larger budget of a HI task. That of a LO task is its wcet. */
  readonly wcet_hi: number;
  /** Null for a sequential task. The wcet is the sum of theirs. */
  readonly nodes: readonly GraphNode[] | null;
  readonly edges: readonly Edge[];
  /** What its first jobs do, one entry each. It describes one schedule, so no test reads it. */
  readonly jobs: readonly JobScript[] | null;
  readonly extra: Extra;
}

type Fields = Pick<TaskSet, 'tasks'> &
  Partial<
    Pick<
      TaskSet,
      'name' | 'unit' | 'places' | 'cpus' | 'horizon' | 'protocol' | 'leftOut' | 'extra' | 'resources' | 'chains'
    >
  >;
type Convert = (steps: number) => number;

// V8 takes `[]` for a list of small integers, and every loop over tasks' sections would then meet two kinds of list.
const NO_SECTIONS: readonly Section[] = [{ resource: '', length: 0, count: 0 }].slice(1);
const NOTHING: readonly never[] = Object.freeze([]);
const NOWHERE: Resources = Object.freeze({});
const NO_EXTRA: Extra = Object.freeze({});

const SMALL_SET = 256;
const BUCKETS_EACH = 2;
const starts = new Int32Array(BUCKETS_EACH * SMALL_SET + 1);
const sorted = new Int32Array(SMALL_SET);

/** A checked task set in exact integer time: one step is 10^-places of `unit`. */
export class TaskSet {
  readonly name: string | null;
  readonly unit: Unit;
  readonly places: number;
  readonly cpus: number;
  readonly horizon: number | null;
  /** The locking protocol, for whatever has a `protocol` parameter that was not given. */
  readonly protocol: ProtocolName | null;
  /** Load that the system has and this set lacks. While there is any, nothing may call the set schedulable. */
  readonly leftOut: readonly string[];
  readonly extra: Extra;
  readonly resources: Resources;
  readonly chains: readonly Chain[];
  readonly tasks: readonly Task[];

  constructor({
    name = null,
    unit = 'tick',
    places = 0,
    cpus = 1,
    horizon = null,
    protocol = null,
    leftOut = NOTHING,
    extra = NO_EXTRA,
    resources = NOWHERE,
    chains = NOTHING,
    tasks,
  }: Fields) {
    this.name = name;
    this.unit = unit;
    this.places = places;
    this.cpus = cpus;
    this.horizon = horizon;
    this.protocol = protocol;
    this.leftOut = leftOut;
    this.extra = extra;
    this.resources = resources;
    this.chains = chains;
    this.tasks = tasks;
  }

  /** Steps as a number of the set's unit. */
  inUnit(steps: number): number {
    if (this.places === 0) return steps;
    // A measured time may be a fraction of a step. It has then been divided twice, and its last digit is noise.
    const time = steps / power(10, this.places);
    return Number.isInteger(steps) ? time : Number(time.toPrecision(15));
  }

  /** A copy in which each task has the fields that `change` returns for it. Times are in steps. */
  withTasks(change: (task: Task, index: number) => Partial<Task>, cpus = this.cpus): TaskSet {
    const tasks = this.tasks.map((task, index) => createTask({ ...task, ...change(task, index) }));
    return new TaskSet({ ...this, cpus, tasks });
  }

  /** The same set in steps of 10^-places, if those are finer than its own. */
  refined(places: number): TaskSet {
    if (places <= this.places) return this;
    const factor = power(10, places - this.places);
    const refine = (steps: number): number => {
      if (steps * factor <= Number.MAX_SAFE_INTEGER) return steps * factor;
      throw new InputError(pastLimit(String(this.inUnit(steps)), places));
    };
    const horizon = this.horizon === null ? null : refine(this.horizon);
    return new TaskSet({ ...this, places, horizon, tasks: this.tasks.map((task) => mapTimes(task, refine)) });
  }
}

/** Fills in the defaults. Every task is made here, so that all have one shape and hot loops stay fast. */
export function createTask(task: Pick<Task, 'name' | 'period' | 'wcet' | 'priority'> & Partial<Task>): Task {
  return {
    name: task.name,
    period: task.period,
    wcet: task.wcet,
    deadline: task.deadline ?? task.period,
    priority: task.priority,
    cpu: task.cpu === undefined ? 0 : task.cpu,
    offset: task.offset ?? 0,
    jitter: task.jitter ?? 0,
    blocking: task.blocking ?? 0,
    sections: task.sections ?? NO_SECTIONS,
    body: task.body ?? null,
    preemptive: task.preemptive ?? true,
    arrivals: task.arrivals ?? null,
    execution: task.execution ?? null,
    suspension: task.body ? suspensionIn(task.body) : (task.suspension ?? 0),
    criticality: task.criticality ?? 'LO',
    wcet_hi: task.criticality === 'HI' ? Math.max(task.wcet_hi ?? 0, task.wcet) : task.wcet,
    nodes: task.nodes ?? null,
    edges: task.edges ?? NOTHING,
    jobs: task.jobs ?? null,
    extra: task.extra ?? NO_EXTRA,
  };
}

/** Priorities n down to 1 by rising deadline, ties in declaration order. */
export function deadlineMonotonic(deadlines: readonly number[]): number[] {
  const { length } = deadlines;
  const priorities = new Array<number>(length);
  if (length > SMALL_SET) {
    const order = deadlines.map((_, index) => index).sort((a, b) => deadlines[a] - deadlines[b]);
    for (let rank = 0; rank < length; rank++) priorities[order[rank]] = length - rank;
    return priorities;
  }
  // A sort that calls back would take a third of a generator's time. Buckets nearly sort them, and insertion finishes.
  let least = Infinity;
  let most = -Infinity;
  for (let index = 0; index < length; index++) {
    least = Math.min(least, deadlines[index]);
    most = Math.max(most, deadlines[index]);
  }
  const buckets = BUCKETS_EACH * length;
  const scale = (buckets - 1) / (most - least || 1);
  for (let bucket = 0; bucket <= buckets; bucket++) starts[bucket] = 0;
  for (let index = 0; index < length; index++) starts[(((deadlines[index] - least) * scale) | 0) + 1]++;
  for (let bucket = 1, sum = 0; bucket < buckets; bucket++) starts[bucket] = sum += starts[bucket];
  for (let index = 0; index < length; index++) sorted[starts[((deadlines[index] - least) * scale) | 0]++] = index;
  for (let next = 1; next < length; next++) {
    const index = sorted[next];
    let at = next;
    for (; at > 0 && deadlines[sorted[at - 1]] > deadlines[index]; at--) sorted[at] = sorted[at - 1];
    sorted[at] = index;
  }
  for (let rank = 0; rank < length; rank++) priorities[sorted[rank]] = length - rank;
  return priorities;
}

export function utilization(tasks: readonly Pick<Task, 'wcet' | 'period'>[]): number {
  return tasks.reduce((sum, task) => sum + task.wcet / task.period, 0);
}

export function hasExtra({ extra }: Task | TaskSet): boolean {
  return Object.keys(extra).length > 0;
}

export function isListed(arrivals: Task['arrivals']): arrivals is readonly number[] {
  return Array.isArray(arrivals);
}

/** `convertWork` applies to execution times, and `convert` to all others. */
export function mapTimes(task: Task, convert: Convert, convertWork = convert): Task {
  const { arrivals, execution } = task;
  const nodes = task.nodes?.map(({ name, wcet }) => ({ name, wcet: wcet && convertWork(wcet) }));
  return createTask({
    ...task,
    period: convert(task.period),
    wcet: convertWork(task.wcet),
    wcet_hi: convertWork(task.wcet_hi),
    suspension: convert(task.suspension),
    nodes,
    jobs: task.jobs?.map((script) => mapScript(script, convert, convertWork)),
    deadline: convert(task.deadline),
    offset: convert(task.offset),
    jitter: convert(task.jitter),
    blocking: convert(task.blocking),
    sections: task.sections.map((section) => ({ ...section, length: convertWork(section.length) })),
    body: task.body && mapBody(task.body, convertWork, convert),
    arrivals: isListed(arrivals) ? arrivals.map(convert) : arrivals && mapNumbers(arrivals, convert),
    execution: execution && mapNumbers(execution, convertWork),
  });
}

function mapNumbers<T extends object>(fields: T, convert: Convert): T {
  const entries = Object.entries(fields).map(([key, value]) => [
    key,
    typeof value === 'number' ? convert(value) : value,
  ]);
  return Object.fromEntries(entries);
}
