import type { TaskSet } from '../task-set/task-set.ts';

// Many books number priorities from 1 for the most urgent, and a table rarely says which way it counts.

export function orderWarning(reason: string): string {
  return `larger priorities are taken as more urgent, but ${reason}; say which is meant: --priority-order smaller-first or larger-first, or priority_order on a spec's file generator`;
}

/** Whether most pairs of tasks have the larger priority with the longer deadline. Pairs that share a CPU count first. */
export function fitsBetterReversed({ tasks }: TaskSet): boolean {
  let [together, apart] = [0, 0];
  for (const one of tasks) {
    for (const other of tasks) {
      const against = one.priority > other.priority ? Math.sign(one.deadline - other.deadline) : 0;
      if (one.cpu === other.cpu) together += against;
      else apart += against;
    }
  }
  return (together || apart) > 0;
}
