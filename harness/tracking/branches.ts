import type { Warn } from '../system/options.ts';
import type { TrackedRun } from './runs.ts';

export const MAIN_NAMES = ['main', 'master'];

/** `main` or `master`, or else the branch with the most runs. */
export function mainLineOf(runs: readonly TrackedRun[]): string | undefined {
  const counts = new Map<string, number>();
  for (const { branch } of runs) if (branch) counts.set(branch, (counts.get(branch) ?? 0) + 1);
  const [[commonest] = []] = [...counts].sort(([, a], [, b]) => b - a);
  return MAIN_NAMES.find((name) => counts.has(name)) ?? commonest;
}

/** A branch's own slow commits are no step in the history of the main line. Runs with no branch belong to any. */
export function onBranch(runs: readonly TrackedRun[], wanted: string | undefined, warn: Warn): TrackedRun[] {
  const chosen = wanted ?? mainLineOf(runs);
  const own = runs.filter(({ branch }) => branch === null || branch === chosen);
  if (wanted === undefined && own.length < runs.length)
    warn(`this is the history of the branch ${chosen}; choose another with --branch`);
  return own;
}
