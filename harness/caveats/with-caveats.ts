import type { DuckDBConnection } from '@duckdb/node-api';
import { type QueryOptions, withViews } from '../store/with-views.ts';
import { warnerOf } from '../system/options.ts';
import { caveatsOf } from './caveats.ts';
import { evidenceOf } from './evidence.ts';
import { warningOf } from './wording.ts';

export function withCaveats<T>(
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
