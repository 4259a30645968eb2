import type { DuckDBConnection } from '@duckdb/node-api';
import { type StoredOptions, withStored } from '../store/stored.ts';
import type { Warn } from '../system/options.ts';
import { type TrackedRun, trackedRuns } from './runs.ts';

export interface TrackedOptions extends StoredOptions {
  /** By default, all. */
  readonly experiment?: string;
}

/** Gives every run of the chosen experiments, where `withStored` gives the latest of each. */
export function withTracked<T>(
  options: TrackedOptions,
  use: (connection: DuckDBConnection, runs: TrackedRun[], warn: Warn, results: string) => Promise<T>,
): Promise<T> {
  return withStored(options.experiment, options, async ({ connection, runs, warn, results }) => {
    const chosen = new Set(runs.map(({ experiment }) => experiment));
    const all = (await trackedRuns(connection)).filter(
      ({ experiment, scale }) => chosen.has(experiment) && (options.scale === undefined || scale === options.scale),
    );
    return use(connection, all, warn, results);
  });
}
