import type { Warn } from '../errors.ts';
import { InputError } from '../errors.ts';
import { hasExtra, type Task, type TaskSet } from '../task-set/task-set.ts';

const FEATURES = {
  'deadlines other than the period': (task) => task.deadline !== task.period,
  jitter: (task) => task.jitter > 0,
  blocking: (task) => task.blocking > 0,
  sections: (task) => task.sections.length > 0,
  'non-preemptive tasks': (task) => !task.preemptive,
  'listed arrivals': (task) => Array.isArray(task.arrivals),
  'random arrivals': (task) => task.arrivals !== null && !Array.isArray(task.arrivals),
  'random execution times': (task) => task.execution !== null,
  'assignments to CPUs': (task, set) => task.cpu !== null && set.cpus > 1,
  'CPUs after the last that has a task': (task, set) =>
    task === set.tasks[0] && set.tasks.every(({ cpu }) => cpu !== null && cpu < set.cpus - 1),
  'extra fields': (task, set) => hasExtra(task) || hasExtra(set),
  'the note that load is missing from the set': (_, set) => set.leftOut.length > 0,
  "the set's name": (_, set) => set.name !== null,
  'a horizon': (_, set) => set.horizon !== null,
} satisfies Record<string, (task: Task, set: TaskSet) => boolean>;

/** No other tool's format has room for these. */
const ONLY_OURS = ['extra fields', 'the note that load is missing from the set', "the set's name"] as const;

/** Names those of `lacking` that the sets have. */
export function warnOfLeftOut(
  sets: readonly TaskSet[],
  format: string,
  lacking: readonly (keyof typeof FEATURES)[],
  warn: Warn,
): void {
  for (const feature of format === 'CSV' ? lacking : [...lacking, ...ONLY_OURS]) {
    if (sets.some((set) => set.tasks.some((task) => FEATURES[feature](task, set))))
      warn(`left out, as ${format} has no place for it: ${feature}`);
  }
}

export function onlySet(sets: readonly TaskSet[], format: string): TaskSet {
  if (sets.length === 1) return sets[0];
  throw new InputError(
    `a file of ${format} holds one task set, and there are ${sets.length}; convert them one at a time`,
  );
}
