import { existsSync } from 'node:fs';
import type { DuckDBConnection } from '@duckdb/node-api';
import { suggest } from '../../model/checking/suggest.ts';
import { InputError } from '../../model/errors.ts';
import { SHORTEST_LEVEL } from '../../stats/change-points.ts';
import type { Warn } from '../system/options.ts';
import type { Acceptance } from './accepted.ts';
import { onBranch } from './branches.ts';
import { type Changes, changesOf } from './changes.ts';
import { absenceLines, changesSummary } from './changes-formats.ts';
import { findRuns, firstRunsWith } from './find-runs.ts';
import { type History, historyOf } from './history.ts';
import { type PolicyOptions, policyOf } from './policy.ts';
import type { TrackedRun } from './runs.ts';
import { addAccepted, SETTINGS_FILE } from './settings-file.ts';
import type { TrackedOptions } from './tracked.ts';
import { writeTrendPage } from './trend-page.ts';

export interface ChangesOptions extends TrackedOptions, PolicyOptions {
  /** By default `main` or `master`, or else the branch with the most runs. */
  readonly branch?: string;
  /** A date or commit. Only changes from there on can fail the gate. */
  readonly since?: string;
  /** A commit, label or run whose regressions are added to the file `accepted`, with `reason`. */
  readonly accept?: string;
  readonly reason?: string;
}

export async function findChanges(
  connection: DuckDBConnection,
  all: readonly TrackedRun[],
  results: string,
  options: ChangesOptions,
  warn: Warn,
): Promise<Changes> {
  const { branch, accept, reason, accepted: file = SETTINGS_FILE } = options;
  const branches = [...new Set(all.flatMap((run) => run.branch ?? []))];
  if (branch !== undefined && !branches.includes(branch))
    throw new InputError(`nothing was run on the branch "${branch}"; ${suggest(branch, branches)}`);
  const runs = onBranch(all, branch, warn);
  const isNewFile = accept !== undefined && !existsSync(file);
  const policy = await policyOf(connection, isNewFile ? { ...options, accepted: undefined } : options, warn);
  let history = await historyOf(connection, runs, { ...policy, since: options.since ?? policy.since }, warn);
  if (accept !== undefined) {
    const including = await firstRunsWith(history.runs, accept);
    const added = acceptancesAt(
      including.length > 0 ? including : await findRuns(runs, accept),
      history,
      accept,
      reason,
    );
    addAccepted(file, added);
    history = { ...history, accepted: [...history.accepted, ...added] };
  }
  const { trends, absent } = history;
  const judged = trends.map((trend) => ({ trend, changes: changesOf(trend, history) }));
  const found = judged.flatMap((each) => each.changes);
  const outcome = {
    changes: found,
    absent,
    regressions: [...found, ...absent].filter(({ status }) => status === 'regression' || status === 'failing').length,
    runs: runs.length,
    trends: trends.length,
    tooShort: trends.filter(({ points, rule }) => !rule.exact && points.length < 2 * SHORTEST_LEVEL).length,
  };
  return {
    ...outcome,
    files: await writeTrendPage(results, judged, [changesSummary(outcome), ...absenceLines(absent)].join(' '), warn),
  };
}

/** An entry for each regression that these runs explain, so that no later one at the same commit passes unseen. */
function acceptancesAt(
  runs: readonly TrackedRun[],
  history: History,
  name: string,
  reason: string | undefined,
): Acceptance[] {
  const trial = { ...history, accepted: [...history.accepted, ...runs.map(({ run_id }) => ({ at: run_id }))] };
  const added = history.trends.flatMap((trend) => {
    const after = changesOf(trend, trial);
    return changesOf(trend, history)
      .filter(({ status }, at) => status === 'regression' && after[at].status === 'accepted')
      .map(({ to, experiment, variant, factors, metric }) => ({
        ...{ at: to.commit ?? to.run_id, experiment, variant },
        ...(Object.keys(factors).length > 0 && { factors }),
        ...{ metric, reason },
      }));
  });
  if (added.length > 0) return added;
  throw new InputError(`no open regression begins at ${name}; schedlab changes lists them, each with its range`);
}
