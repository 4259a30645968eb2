import { existsSync } from 'node:fs';
import { suggest } from '../../model/checking/suggest.ts';
import { InputError } from '../../model/errors.ts';
import { SHORTEST_LEVEL } from '../../stats/change-points.ts';
import { ACCEPTED_FILE, type Acceptance, addAccepted, readAccepted } from '../tracking/accepted.ts';
import { changesOf } from '../tracking/changes.ts';
import { changesSummary } from '../tracking/changes-formats.ts';
import type { Changes, ChangesOptions } from '../tracking/find-changes.ts';
import { findRuns } from '../tracking/find-runs.ts';
import { Rules, trackedNames } from '../tracking/rules.ts';
import type { TrackedRun } from '../tracking/runs.ts';
import { withTracked } from '../tracking/tracked.ts';
import { writeTrendPage } from '../tracking/trend-page.ts';
import { onBranch, type Trend, trendsOf } from '../tracking/trends.ts';

/** Finds the steps in the history of every tracked metric, and draws the trends. */
export function changes(options: ChangesOptions = {}): Promise<Changes> {
  return withTracked(options, async (connection, all, warn, results) => {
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
  });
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
