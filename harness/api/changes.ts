import type { Changes } from '../tracking/changes.ts';
import { type ChangesOptions, findChanges } from '../tracking/find-changes.ts';
import { withTracked } from '../tracking/tracked.ts';

/** Finds the steps in the history of every tracked metric, and draws the trends. */
export function changes(options: ChangesOptions = {}): Promise<Changes> {
  return withTracked(options, (connection, runs, warn, results) =>
    findChanges(connection, runs, results, options, warn),
  );
}
