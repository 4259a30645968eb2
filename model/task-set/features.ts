import { InputError, type Path } from '../errors.ts';
import { accessesOf, isNested } from './body.ts';
import type { Task, TaskSet } from './task-set.ts';

// What a set may have beyond independent preemptive tasks with implicit deadlines on one CPU.
// Input outside a test's model is refused. Calling it unschedulable would be a wrong number.

interface TaskFeature {
  readonly field: keyof Task;
  readonly what: string;
  has(task: Task): boolean;
}

export const TASK_FEATURES = {
  resources: { field: 'sections', has: (task) => task.sections.length > 0, what: 'shared resources' },
  'nested-resources': { field: 'body', has: isNested, what: 'nested sections' },
  jitter: { field: 'jitter', has: (task) => task.jitter > 0, what: 'release jitter' },
  blocking: { field: 'blocking', has: (task) => task.blocking > 0, what: 'blocking' },
  'non-preemptive': { field: 'preemptive', has: (task) => !task.preemptive, what: 'non-preemptive tasks' },
  'long-deadlines': {
    field: 'deadline',
    has: (task) => task.deadline > task.period,
    what: 'a deadline beyond the period',
  },
  'constrained-deadlines': {
    field: 'deadline',
    has: (task) => task.deadline < task.period,
    what: 'a deadline before the period',
  },
} satisfies Record<string, TaskFeature>;

export type TaskFeatureName = keyof typeof TASK_FEATURES;

/** Throws if a task has one of these features. */
export function refuse(set: TaskSet, who: string, features: readonly TaskFeatureName[]): void {
  for (const feature of features) {
    const { field, has, what } = TASK_FEATURES[feature];
    const index = set.tasks.findIndex(has);
    const path: Path = ['tasks', index, field];
    if (index >= 0)
      throw new InputError(`${who} does not cover ${what}; use another test (see schedlab list analysis)`, path);
  }
}

/** The first resource that tasks on different CPUs use, with one of those tasks. */
export function sharedBetweenCpus(set: TaskSet): { resource: string; task: number } | undefined {
  const home = new Map<string, number | null>();
  for (const [index, task] of set.cpus > 1 ? set.tasks.entries() : []) {
    for (const { resource } of accessesOf(task)) {
      if (home.has(resource) && home.get(resource) !== task.cpu) return { resource, task: index };
      home.set(resource, task.cpu);
    }
  }
  return undefined;
}

/** The indices of the tasks on each CPU of a partitioned set. */
export function partitions({ cpus, tasks }: TaskSet): number[][] {
  const byCpu: number[][] = [];
  for (let cpu = 0; cpu < cpus; cpu++) byCpu.push([]);
  for (let index = 0; index < tasks.length; index++) byCpu[tasks[index].cpu as number].push(index);
  return byCpu;
}
