import { InputError } from '../../model/errors.ts';
import { exactLoad } from '../../model/task-set/load.ts';

/** A recurring claim on a processor. */
export interface Demand {
  readonly cost: number;
  readonly period: number;
  readonly jitter: number;
}

/** Exact tests are pseudo-polynomial. Past this many steps for one task or processor they refuse rather than hang. */
export const MAX_STEPS = 20_000_000;

/**
 * The least w >= start with w = base + sum of ceil((w + jitter) / period) * cost, or null if it is beyond `limit`.
 * `start` must not exceed that solution. Dividing doubles is safe: below 2^53 no quotient rounds to a wrong integer.
 */
export function fixedPoint(base: number, demands: readonly Demand[], start: number, limit: number): number | null {
  for (let window = start, steps = 0; window <= limit; steps++) {
    const next = base + demandIn(demands, window);
    if (next === window) return window;
    if (steps > MAX_STEPS) return giveUp(base, demands);
    window = next;
  }
  return null;
}

/** For a fixed point that is not in sight. There is none if the demands alone fill the CPU; otherwise nobody knows. */
export function giveUp(base: number, demands: readonly Demand[]): null {
  const isPlain = demands.every(({ cost, period, jitter }) => [cost, period].every(Number.isInteger) && jitter >= 0);
  if (base > 0 && isPlain && compareLoadWith(1, demands) >= 0) return null;
  throw new TooLong();
}

/** The most work that can be released within a window of this length. */
export function demandIn(demands: readonly Demand[], window: number): number {
  let total = 0;
  // A short run ends before V8 has optimised this, and until then an iterator costs more than the sum.
  for (let at = 0; at < demands.length; at++) {
    const { cost, period, jitter } = demands[at];
    total += Math.ceil((window + jitter) / period) * cost;
  }
  return total;
}

/** Whether the total utilisation is below (-1), exactly (0) or above (1) a whole number of CPUs. */
export function compareLoadWith(cpus: number, demands: readonly Demand[]): number {
  const estimate = loadOf(demands);
  if (Math.abs(estimate - cpus) > 1e-9 * cpus) return Math.sign(estimate - cpus);
  const { work, hyperperiod } = exactLoad(demands.map(({ cost, period }) => ({ wcet: cost, period })));
  return Math.sign(Number(work - BigInt(cpus) * hyperperiod));
}

export function loadOf(demands: readonly Demand[]): number {
  return demands.reduce((sum, { cost, period }) => sum + cost / period, 0);
}

export class TooLong extends InputError {
  constructor() {
    super(
      'the busy period is too long to analyse exactly: the utilisation is within a hair of 1, or the times are near 2^53',
    );
  }
}
