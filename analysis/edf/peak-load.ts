import type { TaskSet } from '../../model/task-set/task-set.ts';
import { loadOf, MAX_STEPS } from '../common/demand.ts';
import { type JobDemand, processorsOf } from '../common/processor.ts';
import type { KernelOptions } from '../common/result.ts';
import { demandExcess, repeatsAfter } from './demand-bound.ts';

/**
 * The peak of demand over interval length on the busiest CPU (Eq. 3 of Carletto and Vardanega, "Ravenscar-EDF", 2017).
 * Blocking and interrupts are not in it. Null if it is unbounded, or if too many deadlines would have to be visited to be sure of it.
 */
export function edfPeakLoad(set: TaskSet, costs: KernelOptions = {}): number | null {
  const peak = Math.max(...processorsOf(set, costs).map(({ jobs }) => peakLoad(jobs)));
  return Number.isFinite(peak) ? peak : null;
}

function peakLoad(demands: readonly JobDemand[]): number {
  if (demands.some(({ window }) => window <= 0)) return Infinity;
  const average = loadOf(demands);
  const excess = demandExcess(demands);
  if (excess === 0) return average;
  const due = demands.map(({ window }) => window);
  const last = repeatsAfter(demands);
  let peak = average;
  let demand = 0;
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    let first = 0;
    for (let index = 1; index < due.length; index++) if (due[index] < due[first]) first = index;
    const time = due[first];
    if (time > last || average + excess / time <= peak) return peak;
    demand += demands[first].cost;
    peak = Math.max(peak, demand / time);
    due[first] += demands[first].period;
  }
  return Number.NaN;
}
