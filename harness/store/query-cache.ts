import { mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { DuckDBConnection } from '@duckdb/node-api';
import { hashValue } from '../system/hash.ts';
import { VERSION } from '../system/package.ts';
import { mappingsIn } from '../system/tree.ts';
import type { Table } from '../text/table.ts';
import { MACROS } from './macros.ts';
import { ROW_KINDS } from './records.ts';
import type { StoredRun } from './runs.ts';
import { identifier, select } from './sql.ts';
import { syntaxOf } from './syntax.ts';
import { defineView, type RowLimit, userQuery } from './user-query.ts';

// A claim over 156 million rows takes seconds. Its answer is kept until the SQL or any of those rows changes.

interface Cache {
  readonly folder: string;
  /** The hash of all that the views hold. */
  readonly state: string;
  readonly views: Readonly<Record<string, string>>;
  readonly seen: Set<string>;
}

/** Below this many trials, asking again is about as quick. */
const FROM_TRIALS = 50_000;
const PURE_SOURCES = ['range', 'generate_series', 'unnest'];
const IMPURE =
  /\b(random|uuid\w*|gen_random_uuid|now|today|current_\w+|get_current_\w+|getenv|getvariable|using\s+sample|tablesample)\b/i;

const caches = new WeakMap<DuckDBConnection, Cache>();

/** Call it whenever the connection's views change. Without `results`, nothing is kept. */
export async function useCache(
  connection: DuckDBConnection,
  run: StoredRun,
  views: Cache['views'],
  results?: string,
): Promise<void> {
  caches.delete(connection);
  if (results === undefined) return;
  const [{ trials, rows }] = await select<{ trials: number; rows: string }>(
    connection,
    `select sum(samples)::double as trials, md5(list({ key: key, variant: variant, factors: factors, samples: samples, coverage: c.ranges,
       failures: f.failures } order by variant, factors)::varchar) as rows
     from store.selections s join store.series on series.id = s.series
     left join (select series, list((first_sample, end_sample, segment) order by first_sample) as ranges from store.coverage group by all) c using (series)
     left join (select series, sum(hash(sample, status, message)) as failures from store.failures where not superseded group by all) f using (series)
     where run = ${run.id}`,
  );
  const folder = join(results, '_cache', run.experiment, run.scale ?? '_default');
  if (trials >= FROM_TRIALS)
    caches.set(connection, { folder, state: hashValue([VERSION, MACROS, rows]), views, seen: new Set() });
}

export async function cachedQuery(connection: DuckDBConnection, sql: string, limit?: RowLimit): Promise<Table> {
  const cache = caches.get(connection);
  if (!cache) return userQuery(connection, sql, limit);
  const { folder, state, views } = cache;
  const file = join(folder, `${state}-${hashValue([sql, views, limit?.rows])}.json`);
  const kept: Table | undefined = await readFile(file, 'utf8')
    .then(JSON.parse)
    .catch(() => undefined);
  if (kept) return kept;
  await fillSummaries(connection, sql, cache);
  const table = await userQuery(connection, sql, limit);
  if (!(await readsOnlyResults(connection, sql, views))) return table;
  try {
    await mkdir(folder, { recursive: true });
    for (const name of await readdir(folder))
      if (!name.startsWith(state)) await rm(join(folder, name), { force: true });
    await writeFile(`${file}.${process.pid}`, JSON.stringify(table));
    await rename(`${file}.${process.pid}`, file);
  } catch {
    // A folder that cannot be written only costs time.
  }
  return table;
}

/** A view that groups rows is worked out once, when a query first needs it, and not again for each. */
async function fillSummaries(connection: DuckDBConnection, sql: string, cache: Cache): Promise<void> {
  for (const [name, view] of Object.entries(cache.views)) {
    if (cache.seen.has(name) || !new RegExp(`\\b(from|join)\\s+${name}\\b`, 'i').test(sql)) continue;
    cache.seen.add(name);
    await fillSummaries(connection, view, cache);
    if (!/\bgroup by\b/i.test(view)) continue;
    const table = identifier(`#${name}`);
    await userQuery(
      connection,
      `create or replace temporary table ${table} as from ${identifier(name)}`,
      undefined,
      'commit',
    );
    await defineView(connection, name, `from ${table}`);
  }
}

/** Whether the answer depends on nothing else: not on `runs`, `history`, a file or the clock. */
async function readsOnlyResults(connection: DuckDBConnection, sql: string, views: Cache['views']): Promise<boolean> {
  const syntax = await syntaxOf(connection, sql);
  if (!syntax || IMPURE.test(sql)) return false;
  const nodes = mappingsIn(syntax);
  const own = nodes.flatMap(
    ({ cte_map }) => (cte_map as { map: { key: string }[] } | undefined)?.map.map(({ key }) => key) ?? [],
  );
  for (const node of nodes) {
    if (
      node.type === 'TABLE_FUNCTION' &&
      !PURE_SOURCES.includes((node.function as { function_name: string }).function_name)
    )
      return false;
    if (node.type !== 'BASE_TABLE') continue;
    const name = String(node.table_name);
    const { [name]: view, ...others } = views;
    if (node.schema_name !== '' || ['runs', 'history'].includes(name.toLowerCase())) return false;
    if (
      view !== undefined ? !(await readsOnlyResults(connection, view, others)) : ![...ROW_KINDS, ...own].includes(name)
    )
      return false;
  }
  return true;
}
