import type { Test } from '../../model/plug-ins/test.ts';
import type { Task } from '../../model/task-set/task-set.ts';
import { byPriority, type Descent } from '../common/by-priority.ts';
import type { Demand } from '../common/demand.ts';
import { responseWithin } from '../common/response.ts';

/** What all these tests assume: a job may suspend itself anywhere, and any number of times, up to its `suspension`. */
export const SUSPENDING_TASKS = {
  policy: 'fp',
  covers: ['constrained-deadlines', 'suspension', 'partitioned'],
  priorities: 'distinct',
  unbounded: 'For the first task that fails, and all less urgent ones',
} as const satisfies Partial<Test>;

/** How a test accounts for a more urgent task, whose own bound is `response` unless the test judges tasks alone. */
export interface Charges {
  demand(task: Task, response: number): Demand;
  /** Delay that it causes only once. */
  once?(task: Task): number;
}

export function charging(charges: Charges): Test['run'] {
  const begin = (): Descent => new ChargedDescent(charges);
  return (set, _, request) => byPriority(set, request, 'unbounded', begin);
}

class ChargedDescent implements Descent {
  private readonly charges: Charges;
  private readonly demands: Demand[] = [];
  private once = 0;
  private firstJobs = 0;

  constructor(charges: Charges) {
    this.charges = charges;
  }

  bound({ wcet, suspension, deadline }: Task): number | null {
    const base = wcet + suspension + this.once;
    return responseWithin(deadline, base, this.demands, base + this.firstJobs);
  }

  add(task: Task, response: number | null): void {
    const demand = this.charges.demand(task, response ?? task.deadline);
    this.demands.push(demand);
    this.firstJobs += demand.cost;
    this.once += this.charges.once?.(task) ?? 0;
  }
}
