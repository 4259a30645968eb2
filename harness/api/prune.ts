import { InputError } from '../../model/errors.ts';
import { updateStore } from '../store/database.ts';
import { removeRuns } from '../store/remove-runs.ts';
import { DEFAULT_RESULTS, warnerOf } from '../system/options.ts';
import { chooseOldRuns, type Pruned, type PruneOptions, pruneLimits } from '../tracking/prune.ts';
import { trackedRuns } from '../tracking/runs.ts';
import { checkHistory, restoreHistory, saveHistory } from '../tracking/track/keep-history.ts';
import { withTracked } from '../tracking/tracked.ts';

/** Removes old or bad runs for good, and gives their space back. */
export async function prune(options: PruneOptions = {}): Promise<Pruned> {
  const limits = pruneLimits(options);
  const { history, results = DEFAULT_RESULTS } = options;
  const warn = warnerOf(options);
  if (history !== undefined) checkHistory(history, false);
  const restored = history === undefined ? undefined : await restoreHistory(history, results, warn);
  const { pruned, isChanged } = await withTracked(options, async (connection, runs) => {
    const { pruned, doomed } = await chooseOldRuns(connection, runs, limits);
    if (options.dryRun || doomed.size === 0) return { pruned, isChanged: false };
    if (history !== undefined) {
      const kept = (await trackedRuns(connection)).filter(
        (run) => restored?.has(run.experiment) && !doomed.has(run.run_id),
      );
      if (kept.length === 0) throw new InputError(`that would leave no run in ${history}; remove the file instead`);
      await saveHistory(connection, kept, history);
    }
    await removeRuns(connection, doomed, results);
    return { pruned, isChanged: true };
  });
  if (isChanged) await updateStore(results, warn);
  return pruned;
}
