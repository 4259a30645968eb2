import { existsSync } from 'node:fs';
import type { DuckDBConnection } from '@duckdb/node-api';
import { suggest } from '../../model/checking/suggest.ts';
import { InputError } from '../../model/errors.ts';
import { SHORTEST_LEVEL } from '../../stats/change-points.ts';
import type { Warn } from '../system/options.ts';
import { ACCEPTED_FILE, type Acceptance, addAccepted, readAccepted } from './accepted.ts';
import { type Changes, changesOf } from './changes.ts';
import { changesSummary } from './changes-formats.ts';
import { findRuns } from './find-runs.ts';
import { Rules, trackedNames } from './rules.ts';
import type { TrackedRun } from './runs.ts';
import type { TrackedOptions } from './tracked.ts';
import { writeTrendPage } from './trend-page.ts';
import { onBranch, type Trend, trendsOf } from './trends.ts';

export interface ChangesOptions extends TrackedOptions {
  /** By default `main` or `master`, or else the branch with the most runs. */
  readonly branch?: string;
  /** The file of known changes; by default `accepted-changes.yaml`, if there is one. */
  readonly accepted?: string;
  /** A commit, label or run whose regressions are added to that file, with `reason`. */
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
  const { branch, accept, reason, accepted: file = ACCEPTED_FILE } = options;
  const branches = [...new Set(all.flatMap((run) => run.branch ?? []))];
  if (branch !== undefined && !branches.includes(branch))
    throw new InputError(`nothing was run on the branch "${branch}"; ${suggest(branch, branches)}`);
  const runs = onBranch(all, branch, warn);
  const trends = await trendsOf(connection, runs, new Rules(options, trackedNames(runs)), warn);
  const mustExist = options.accepted !== undefined && accept === undefined;
  const accepted = mustExist || existsSync(file) ? readAccepted(file) : [];
  if (accept !== undefined) {
    const added = acceptancesAt(await findRuns(runs, accept), trends, accepted, accept, reason);
    addAccepted(file, added);
    accepted.push(...added);
  }
  const judged = trends.map((trend) => ({ trend, changes: changesOf(trend, accepted) }));
  const found = judged.flatMap((each) => each.changes);
  const outcome = {
    changes: found,
    regressions: found.filter(({ status }) => status === 'regression').length,
    runs: runs.length,
    trends: trends.length,
    tooShort: trends.filter(({ points, rule }) => !rule.exact && points.length < 2 * SHORTEST_LEVEL).length,
  };
  return { ...outcome, files: await writeTrendPage(results, judged, changesSummary(outcome), warn) };
}

/** An entry for each regression that these runs explain, so that no later one at the same commit passes unseen. */
function acceptancesAt(
  runs: readonly TrackedRun[],
  trends: readonly Trend[],
  accepted: readonly Acceptance[],
  name: string,
  reason: string | undefined,
): Acceptance[] {
  const trial = [...accepted, ...runs.map(({ run_id }) => ({ at: run_id }))];
  const added = trends.flatMap((trend) => {
    const after = changesOf(trend, trial);
    return changesOf(trend, accepted)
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
