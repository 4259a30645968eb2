import { lcm } from '../../model/time/integers.ts';
import type { Demand } from '../common/demand.ts';
import type { JobDemand } from '../common/processor.ts';

/** The most work that can be both released and due within an interval of this length. */
export function demandBound(jobs: readonly JobDemand[], length: number): number {
  let total = 0;
  for (const { cost, period, window } of jobs) {
    if (window <= length) total += (Math.floor((length - window) / period) + 1) * cost;
  }
  return total;
}

/** The constant S with demandBound(t) <= utilisation * t + S for every t. */
export function demandExcess(jobs: readonly JobDemand[]): number {
  return jobs.reduce((sum, { cost, period, window }) => sum + (Math.max(0, period - window) * cost) / period, 0);
}

/** Longer intervals only repeat the pattern of shorter ones. */
export function repeatsAfter(jobs: readonly JobDemand[], others: readonly Demand[] = []): number {
  const longest = jobs.reduce((most, { task }) => Math.max(most, task.deadline), 0);
  return Number(lcm([...jobs, ...others].map(({ period }) => period))) + longest;
}
