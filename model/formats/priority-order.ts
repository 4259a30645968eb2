import type { TaskSet } from '../task-set/task-set.ts';

// Many books number priorities from 1 for the most urgent, and a table rarely says which way it counts.

export function orderWarning(reason: string): string {
  return `larger priorities are taken as more urgent, but ${reason}; say which is meant: --priority-order smaller-first or larger-first, or priority_order on a spec's file generator`;
}

/** Whether, of the pairs of tasks that compete, most have the larger priority with the longer deadline. */
export function fitsBetterReversed({ tasks }: TaskSet): boolean {
  let against = 0;
  for (const one of tasks)
    for (const other of tasks)
      if (one.cpu === other.cpu && one.priority > other.priority) against += Math.sign(one.deadline - other.deadline);
  return against > 0;
}
