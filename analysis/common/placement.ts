import { InputError } from '../../model/errors.ts';
import { accessesOf, isNested } from '../../model/task-set/body.ts';
import type { Task, TaskSet } from '../../model/task-set/task-set.ts';

// Input outside a test's assumptions is refused. Calling it unschedulable would be a wrong number.

const FEATURES = {
  sections: { field: 'sections', has: (task) => task.sections.length > 0, what: 'shared resources' },
  nesting: { field: 'body', has: isNested, what: 'nested sections' },
  jitter: { field: 'jitter', has: (task) => task.jitter > 0, what: 'release jitter' },
  blocking: { field: 'blocking', has: (task) => task.blocking > 0, what: 'blocking' },
  nonPreemptive: { field: 'preemptive', has: (task) => !task.preemptive, what: 'non-preemptive tasks' },
  longDeadlines: {
    field: 'deadline',
    has: (task) => task.deadline > task.period,
    what: 'a deadline beyond the period',
  },
  shortDeadlines: {
    field: 'deadline',
    has: (task) => task.deadline < task.period,
    what: 'a deadline before the period',
  },
} satisfies Record<string, { field: keyof Task; has: (task: Task) => boolean; what: string }>;

export type Feature = keyof typeof FEATURES;

export function refuse(set: TaskSet, test: string, features: readonly Feature[]): void {
  for (const feature of features) {
    const { field, has, what } = FEATURES[feature];
    const index = set.tasks.findIndex(has);
    if (index >= 0)
      throw new InputError(`${test} does not cover ${what}; use another test (see schedlab list analysis)`, [
        'tasks',
        index,
        field,
      ]);
  }
}

/** The indices of the tasks on each CPU. */
export function partitions(set: TaskSet, test: string): number[][] {
  const byCpu: number[][] = [];
  for (let cpu = 0; cpu < set.cpus; cpu++) byCpu.push([]);
  for (let index = 0; index < set.tasks.length; index++) {
    const { cpu } = set.tasks[index];
    if (cpu === null) {
      const remedy = 'give every task a cpu, add a transform such as first-fit, or use a global test';
      throw new InputError(`${test} is for partitioned scheduling; ${remedy}`, ['tasks', index]);
    }
    byCpu[cpu].push(index);
  }
  return byCpu;
}

export function requireGlobal(set: TaskSet, test: string): void {
  if (set.cpus === 1 || set.tasks[0].cpu === null) return;
  throw new InputError(`${test} is for global scheduling; remove every task's cpu`, ['tasks', 0, 'cpu']);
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

export function requireLocalResources(set: TaskSet, test: string): void {
  const shared = sharedBetweenCpus(set);
  if (!shared) return;
  const message = `${test} cannot bound waiting for ${shared.resource}, which several CPUs share; use msrp or mrsp`;
  throw new InputError(message, ['tasks', shared.task]);
}
