import type { Settings } from '../../model/plug-ins/backend.ts';
import { createTask, deadlineMonotonic, type Task, TaskSet } from '../../model/task-set/task-set.ts';

/** What the search may change: only how a set is run, its execution times too, or anything that the test covers. */
export const FREEDOMS = ['schedule', 'work', 'shape'] as const;
export type Freedom = (typeof FREEDOMS)[number];

/** The sets that a test answers for. A test need not refuse the others, so a flaw among those would be no flaw. */
export interface Domain {
  readonly freedom: Freedom;
  /** The parameters of the `stress` generator that describe them. */
  readonly workloads: Settings;
  /** Whether arrivals may fall between whole steps. */
  readonly dense: boolean;
}

/** The narrowest workloads that have this set among them, as far as a simpler set could stray. */
export function workloadsLike({ tasks }: TaskSet): Settings {
  const arbitrary = tasks.some(({ deadline, period }) => deadline > period);
  const implicit = tasks.every(({ deadline, period }) => deadline === period);
  return {
    deadlines: implicit ? 'implicit' : arbitrary ? 'arbitrary' : 'constrained',
    priorities: isMonotonic(tasks) ? 'deadline-monotonic' : 'any',
  };
}

/** The set with one task changed, and with the deadlines and priorities that the workloads then call for. */
export function changed(set: TaskSet, index: number, fields: Partial<Task>, workloads: Settings): TaskSet {
  const tasks = set.tasks.with(index, createTask({ ...set.tasks[index], ...fields }));
  return keptWithin(new TaskSet({ ...set, tasks }), workloads);
}

export function keptWithin(set: TaskSet, { deadlines, priorities }: Settings): TaskSet {
  const deadlineOf = ({ deadline, period }: Task): number =>
    deadlines === 'implicit' || (deadlines === 'constrained' && deadline > period) ? period : deadline;
  const strays = set.tasks.some((task) => deadlineOf(task) !== task.deadline);
  const timed = strays ? set.withTasks((task) => ({ deadline: deadlineOf(task) })) : set;
  if (priorities !== 'deadline-monotonic' || isMonotonic(timed.tasks)) return timed;
  const ranks = deadlineMonotonic(timed.tasks.map(({ deadline }) => deadline));
  return timed.withTasks((_, at) => ({ priority: ranks[at] }));
}

/** Tests take it for granted that a job fits its period and its deadline. */
export function fits({ wcet, period, deadline }: Task): boolean {
  return wcet <= period && wcet <= deadline;
}

function isMonotonic(tasks: readonly Task[]): boolean {
  return tasks.every(
    (task) => !tasks.some((other) => other.deadline > task.deadline && other.priority >= task.priority),
  );
}
