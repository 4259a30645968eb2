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
  for (let at = tasks.length - 1; at >= 0 && loadExceeds(tasks, limit); ) {
    while (at > 0 && tasks[at].wcet <= leastOf(tasks[at])) at--;
    const task = tasks[at];
    const excess = tasks.reduce((sum, { wcet, period }) => sum + wcet / period, -limit);
    // Rounding down never takes a step too many. The exact comparison then decides on the last one.
    const wanted = task.wcet - step * Math.max(1, Math.floor((excess * task.period) / step));
    task.wcet = Math.max(wanted, leastOf(task));
    if (wanted <= leastOf(task)) at--;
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
