import type { DuckDBConnection } from '@duckdb/node-api';
import { caveatsOf } from '../caveats/caveats.ts';
import { evidenceOf } from '../caveats/evidence.ts';
import { warningOf } from '../caveats/wording.ts';
import type { Spec } from '../spec/schema.ts';
import { ROW_KINDS } from '../store/records.ts';
import { type StoredRun, storedSpec } from '../store/runs.ts';
import { currentSpec, onlyRun, type StoredOptions, warnIfUnfinished, withStored } from '../store/stored.ts';
import { defineView, userQuery, writeParquet } from '../store/user-query.ts';
import { useRun } from '../store/views.ts';
import { warnerOf } from '../system/options.ts';
import { type Cell, type Table, toObjects } from '../text/table.ts';

export interface QueryOptions extends StoredOptions {
  /** By default, the experiment that was last run. */
  readonly experiment?: string;
}

const LIMIT = {
  rows: 2_000_000,
  advice: 'the query returns more than 2,000,000 rows; aggregate them, or export them with --format parquet',
};

/** Runs SQL over the stored results. */
export async function query(sql: string, options: QueryOptions = {}): Promise<Record<string, Cell>[]> {
  return toObjects(await queryTable(sql, options));
}

export function queryTable(sql: string, options: QueryOptions): Promise<Table> {
  return withCaveats(sql, options, (connection) => userQuery(connection, sql, LIMIT));
}

export function queryToParquet(sql: string, file: string, options: QueryOptions): Promise<void> {
  return withCaveats(sql, options, (connection) => writeParquet(connection, sql, file));
}

function withCaveats<T>(
  sql: string,
  options: QueryOptions,
  use: (connection: DuckDBConnection) => Promise<T>,
): Promise<T> {
  return withViews(sql, options, async (connection, run, spec) => {
    const result = await use(connection);
    const warn = warnerOf(options);
    for (const caveat of await caveatsOf(await evidenceOf(connection, run, spec), { sql, as: 'table' }))
      warn(warningOf(caveat));
    return result;
  });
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
    }
    await useRun(connection, run, experiment !== undefined);
    const isWanted = Object.keys(views).some((name) => new RegExp(`\\b${name}\\b`, 'i').test(sql));
    for (const [name, view] of isWanted ? Object.entries(views) : []) await defineView(connection, name, view);
    return use(connection, run, spec);
  });
}
