import { withCaveats } from '../caveats/with-caveats.ts';
import { userQuery, writeParquet } from '../store/user-query.ts';
import type { QueryOptions } from '../store/with-views.ts';
import { type Cell, type Table, toObjects } from '../text/table.ts';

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
