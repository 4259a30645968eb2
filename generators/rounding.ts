import { InputError } from '../model/errors.ts';
import { Random } from '../model/random.ts';
import { loadExceeds } from '../model/task-set/load.ts';
import { mean, squares } from '../stats/summary.ts';

/** A mean utilisation may be this share below the one asked for without a warning. */
export const TOLERATED_SHORTFALL = 0.01;

/**
 * Takes whole steps off the wcets, from the last task backwards, until the utilisation is at most `limit`.
 * No wcet goes below `leastOf` its task, so the limit may stay out of reach.
 */
export function trimTo<T extends { wcet: number; readonly period: number }>(
  tasks: readonly T[],
  limit: number,
  step: number,
  leastOf: (task: T) => number,
): void {
  for (let at = tasks.length - 1; at >= 0; ) {
    let excess = -limit;
    for (let index = 0; index < tasks.length; index++) excess += tasks[index].wcet / tasks[index].period;
    // The rounding of that sum is below this. Only a smaller excess needs the exact comparison.
    const doubt = 2 * (tasks.length + 2) * Number.EPSILON * (limit + Math.abs(excess));
    if (excess < -doubt || (excess <= doubt && !loadExceeds(tasks, limit))) return;
    while (at > 0 && tasks[at].wcet <= leastOf(tasks[at])) at--;
    const task = tasks[at];
    const least = leastOf(task);
    const steps = (excess * task.period) / step;
    const doubtful = (doubt * task.period) / step;
    const taken = Math.max(1, Math.floor(steps), Math.ceil(steps - doubtful));
    const wanted = task.wcet - step * taken;
    task.wcet = Math.max(wanted, least);
    if (wanted <= least) at--;
    else if (taken > steps + doubtful) return;
  }
}

/** Draws from streams of their own, so that a review says the same at any seed. Empty if the generator gives up. */
export function pilot<T>(count: number, draw: (random: Random) => T): T[] {
  try {
    return Array.from({ length: count }, (_, index) => draw(new Random([1, 2, 3, 4], index)));
  } catch (error) {
    // The trials will report it.
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** Whether a pilot leaves doubt, at three standard errors, that the mean is near enough to what was asked for. */
export function fallsShort(utilizations: readonly number[], asked: number): boolean {
  if (utilizations.length === 0) return false;
  const error = Math.sqrt(squares(utilizations)) / utilizations.length;
  return mean(utilizations) - 3 * error < (1 - TOLERATED_SHORTFALL) * asked;
}
