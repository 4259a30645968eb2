import { InputError } from '../../model/errors.ts';
import type { Task, TaskSet } from '../../model/task-set/task-set.ts';

const UNSUPPORTED: [keyof Task, (task: Task) => boolean, string][] = [
  ['jitter', (task) => task.jitter > 0, 'release jitter'],
  ['preemptive', (task) => !task.preemptive, 'non-preemptive tasks'],
  ['arrivals', (task) => task.arrivals !== null, 'sporadic arrivals'],
  ['execution', (task) => task.execution !== null, 'varying execution times'],
];

/** Refuses, by name, all but preemptive periodic tasks that run for their wcet. */
export function requirePeriodic({ tasks }: TaskSet, runtime: string): void {
  for (const [field, has, what] of UNSUPPORTED) {
    const index = tasks.findIndex(has);
    if (index >= 0)
      throw new InputError(`${runtime} does not have ${what}; use the simulator`, ['tasks', index, field]);
  }
}
