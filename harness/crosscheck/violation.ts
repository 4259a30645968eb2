import type { SetResult } from '../modules/set-result.ts';

/** What the test promises for one set. Times are in the set's unit. */
export interface Promises {
  readonly schedulable: boolean;
  readonly bounds: readonly (number | null)[];
  /** Whether an accepted set may still miss deadlines. */
  readonly soft: boolean;
}

/** What a schedule showed that the test had ruled out. Times are in the set's unit. */
export interface Violation {
  readonly kind: 'response' | 'miss' | 'deadlock';
  readonly task: string | null;
  readonly bound: number | null;
  readonly observed: number | null;
  readonly message: string;
}

export function promisesAnything({ schedulable, bounds }: Promises): boolean {
  return schedulable || bounds.some((bound) => bound !== null);
}

export function violationOf(
  { tasks, deadlock, deadlock_cycle }: SetResult,
  { schedulable, bounds, soft }: Promises,
): Violation | undefined {
  const none = { task: null, bound: null, observed: null };
  if (deadlock && schedulable)
    return { ...none, kind: 'deadlock', message: `the set is accepted, and deadlocks: ${deadlock_cycle}` };
  for (const [index, { name: task, max_response: observed, max_unfinished: waited }] of tasks.entries()) {
    const bound = bounds[index];
    if (bound === null) continue;
    if (typeof observed === 'number' && observed > bound) {
      return {
        kind: 'response',
        task,
        bound,
        observed,
        message: `${task} responds in ${observed}, and its bound is ${bound}`,
      };
    }
    if (typeof waited === 'number' && waited >= bound) {
      return {
        kind: 'response',
        task,
        bound,
        observed: null,
        message: `${task} is unfinished after ${waited}, and its bound is ${bound}`,
      };
    }
  }
  const late = schedulable && !soft ? tasks.find(({ misses }) => misses !== 0) : undefined;
  return (
    late && {
      ...none,
      kind: 'miss',
      task: late.name,
      message: `the set is accepted, and ${late.name} misses a deadline`,
    }
  );
}
