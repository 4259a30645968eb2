import { updateStore } from '../store/database.ts';
import { removeRuns } from '../store/remove-runs.ts';
import { chooseOldRuns, type Pruned, type PruneOptions, pruneLimits } from '../tracking/prune.ts';
import { withTracked } from '../tracking/tracked.ts';

/** Removes old runs for good, and gives their space back. */
export async function prune(options: PruneOptions = {}): Promise<Pruned> {
  const limits = pruneLimits(options);
  const { pruned, rebuild } = await withTracked(options, async (connection, runs, warn, results) => {
    const { pruned, doomed } = await chooseOldRuns(connection, runs, limits);
    if (options.dryRun || doomed.size === 0) return { pruned };
    await removeRuns(connection, doomed, results);
    return { pruned, rebuild: () => updateStore(results, warn) };
  });
  await rebuild?.();
  return pruned;
}
