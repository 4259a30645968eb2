import { existsSync } from 'node:fs';
import type { DuckDBConnection } from '@duckdb/node-api';
import { InputError } from '../../../model/errors.ts';
import { DEFAULT_RESULTS, type Warn } from '../../system/options.ts';
import { commitNamed } from '../ancestry.ts';
import { MAIN_NAMES, mainLineOf, onBranch } from '../branches.ts';
import { type Comparison, compareSides } from '../comparison.ts';
import { findChanges } from '../find-changes.ts';
import { atTip } from '../find-runs.ts';
import { policyOf } from '../policy.ts';
import type { TrackedRun } from '../runs.ts';
import { saveHistory } from './keep-history.ts';
import type { Night, Tracked, TrackOptions } from './types.ts';

/** `kept` are the runs of the history's experiments and of tonight's. Saving comes first, so that no verdict can lose a night. */
export async function saveAndJudge(
  connection: DuckDBConnection,
  kept: readonly TrackedRun[],
  { experiments, branch, failedClaims }: Night,
  options: TrackOptions,
  warn: Warn,
): Promise<Tracked> {
  const own = kept.filter(({ experiment }) => experiments.includes(experiment));
  const main = options.main ?? (await likelyMainLine(kept, branch));
  const outcome = (regressions: number) => ({ passed: regressions + failedClaims === 0, regressions, failedClaims });
  if (branch !== null && main !== undefined && branch !== main && existsSync(options.history)) {
    const comparison = await againstMainLine(connection, own, [main, branch], options, warn);
    const failing = comparison.unpaired.filter(({ failing, regression }) => failing && !regression);
    return { ...outcome(comparison.regressions + failing.length), saved: false, changes: null, comparison };
  }
  await saveHistory(connection, kept, options.history);
  const runs = onBranch(own, branch ?? main, warn);
  const { results = DEFAULT_RESULTS } = options;
  const changes = await findChanges(connection, runs, results, { ...options, branch: undefined }, warn);
  if (changes.trends === 0 && changes.regressions === 0)
    throw new InputError('nothing can be judged: no metric has a value and says which direction is better');
  return { ...outcome(changes.regressions), saved: true, changes, comparison: null };
}

/** Where imported nights name no branch, the repository says which is the main line. */
async function likelyMainLine(runs: readonly TrackedRun[], tonight: string | null): Promise<string | undefined> {
  const others = runs.filter(({ branch }) => branch !== tonight);
  const isUnknown = others.length > 0 && others.every(({ branch }) => branch === null);
  if (!isUnknown || MAIN_NAMES.includes(tonight ?? '')) return mainLineOf(runs);
  for (const name of MAIN_NAMES) if ((await commitNamed(name)) ?? (await commitNamed(`origin/${name}`))) return name;
  return mainLineOf(runs);
}

async function againstMainLine(
  connection: DuckDBConnection,
  runs: readonly TrackedRun[],
  [main, branch]: readonly [string, string],
  options: TrackOptions,
  warn: Warn,
): Promise<Comparison> {
  const latest = new Map(runs.filter((run) => run.branch === branch).map((run) => [run.experiment, run]));
  const alike = onBranch(runs, main, warn).filter(({ experiment, scale }) => latest.get(experiment)?.scale === scale);
  const sides = [
    { name: main, runs: await atTip(alike) },
    { name: branch, runs: [...latest.values()] },
  ] as const;
  const comparison = await compareSides(connection, sides, await policyOf(connection, options, warn), warn);
  if (comparison.metrics.length > 0 || comparison.unpaired.some(({ failing }) => failing)) return comparison;
  throw new InputError(
    `the history has nothing on ${main} to compare ${branch} with; track a night there, or follow this branch with --main ${branch}`,
  );
}
