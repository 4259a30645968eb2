import type { DuckDBConnection } from '@duckdb/node-api';
import type { Spec } from '../spec/schema.ts';
import { currentSpec } from './current-spec.ts';
import { warnOfOutdated } from './outdated.ts';
import { ROW_KINDS } from './records.ts';
import { type StoredRun, storedSpec } from './runs.ts';
import { onlyRun, type StoredOptions, warnIfUnfinished, withStored } from './stored.ts';
import { defineView } from './user-query.ts';
import { useRun } from './views.ts';

export interface QueryOptions extends StoredOptions {
  /** By default, the experiment that was last run. */
  readonly experiment?: string;
}

/** Opens the store with the views that `sql` names. */
export function withViews<T>(
  sql: string,
  options: QueryOptions,
  use: (connection: DuckDBConnection, run: StoredRun, spec: Spec) => Promise<T>,
): Promise<T> {
  const { experiment } = options;
  return withStored(experiment, options, async (opened) => {
    const { connection, runs, warn } = opened;
    const run = onlyRun(opened, experiment);
    // A spec that is half edited must not stand between the user and their results.
    const { spec } = await currentSpec({ ...opened, warn: () => undefined }, run).catch(() =>
      storedSpec(connection, run),
    );
    const { views } = spec;
    if (new RegExp(`(?<![\\w/])(${[...ROW_KINDS, ...Object.keys(views)].join('|')})\\b`, 'i').test(sql)) {
      if (runs.length > 1)
        warn(`these are the results of ${run.experiment}, the last run; choose another with --experiment`);
      await warnIfUnfinished(opened, run);
      await warnOfOutdated(connection, run, warn);
    }
    await useRun(connection, run, experiment !== undefined);
    const isWanted = Object.keys(views).some((name) => new RegExp(`\\b${name}\\b`, 'i').test(sql));
    for (const [name, view] of isWanted ? Object.entries(views) : []) await defineView(connection, name, view);
    return use(connection, run, spec);
  });
}
