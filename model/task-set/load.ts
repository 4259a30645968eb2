import { decimalOf } from '../time/decimal.ts';
import { lcm } from '../time/integers.ts';

/** So many whole steps of work in every period. */
export interface Demand {
  readonly wcet: number;
  readonly period: number;
}

/** Whether the utilisation is above `limit`, taken as the decimal that it prints as. The answer is exact. */
export function loadExceeds(demands: readonly Demand[], limit: number): boolean {
  let load = 0;
  for (const { wcet, period } of demands) load += wcet / period;
  // Each division and addition is off by half a unit in the last place at most.
  if (Math.abs(load - limit) > (demands.length + 2) * Number.EPSILON * limit) return load > limit;
  const { work, hyperperiod } = exactLoad(demands);
  const { digits, places } = decimalOf(limit);
  return work * 10n ** BigInt(places) > digits * hyperperiod;
}

/** The utilisation as a fraction: the work of one hyperperiod, and its length. */
export function exactLoad(demands: readonly Demand[]): { work: bigint; hyperperiod: bigint } {
  const hyperperiod = lcm(demands.map(({ period }) => period));
  const work = demands.reduce((sum, { wcet, period }) => sum + BigInt(wcet) * (hyperperiod / BigInt(period)), 0n);
  return { work, hyperperiod };
}
