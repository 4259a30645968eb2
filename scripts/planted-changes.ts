import type { DuckDBConnection } from '@duckdb/node-api';
import type { Basis } from '../harness/caveats/basis.ts';
import { built } from './built.ts';

const { variantsWith } = await built<typeof import('../harness/caveats/basis.ts')>('harness/caveats/basis.js');
const { tableOf } = await built<typeof import('../harness/caveats/evidence.ts')>('harness/caveats/evidence.js');
const { identifier, literal, select } = await built<typeof import('../harness/store/sql.ts')>('harness/store/sql.js');

/** A view as it would be with other results. */
export interface Planted {
  readonly table: string;
  readonly sql: string;
  readonly words: string;
}

interface Change {
  readonly words: string;
  readonly number?: (column: string) => string;
  readonly boolean?: (column: string) => string;
  readonly text?: (column: string) => string;
}

const CHANGES: readonly Change[] = [
  {
    words: 'far larger, or flipped',
    number: (x) => `${x} * 1000.0 + 1`,
    boolean: (x) => `not ${x}`,
    text: () => "'planted'",
  },
  { words: 'zero, false or empty', number: () => '0', boolean: () => 'false', text: () => "''" },
  { words: 'far smaller, or true', number: (x) => `${x} / 1000.0`, boolean: () => 'true' },
  { words: 'swapped end for end', number: (x) => `min(${x}) over () + max(${x}) over () - ${x}` },
  { words: 'shifted far up', number: (x) => `coalesce(${x}, 0) + 1e9` },
  { words: 'negated', number: (x) => `-${x}` },
  { words: 'doubled', number: (x) => `${x} * 2.0` },
  { words: 'one more', number: (x) => `${x} + 1` },
  { words: 'null', number: () => 'null', text: () => 'null' },
];
/** Of a factor with more values, only those at the two ends are tried. */
const VALUES_TRIED = 8;

/** Changes to the results that a query reads: first to all rows, then to those of one variant or value of a factor. */
export async function changesFor(basis: Basis): Promise<Planted[]> {
  const { evidence, uses } = basis;
  const planted: Planted[] = [];
  for (const view of new Set(uses.map(({ scan }) => scan.view))) {
    const read = [...new Set(uses.filter(({ scan }) => scan.view === view).map(({ column }) => column))];
    const isResult = (column: string): boolean =>
      !['task', 'task_index', 'metric', 'position'].includes(column) && variantsWith(evidence, view, column).length > 0;
    const results = read.filter(isResult);
    if (results.length === 0) continue;
    const table = tableOf(evidence, view);
    const { types, subsets } = await evidence.once(`copy ${table}`, () => copy(basis, table));
    const groups = [...results.map((column) => [column]), ...(results.length > 1 ? [results] : [])];
    const texts = results.filter((column) => types[column] === 'text');
    for (const change of [...(await changesInJson(evidence.connection, table, texts)), ...CHANGES])
      for (const rows of subsets)
        for (const columns of groups) {
          const replaced = columns.flatMap((column) => {
            const name = identifier(column);
            const value = change[types[column]]?.(name);
            return value === undefined ? [] : `case when ${rows} then ${value} else ${name} end as ${name}`;
          });
          const sql = `select * replace (${replaced}) from ${originalOf(table)}`;
          const words = `${columns.join(', ')} ${change.words}${rows === 'true' ? '' : ` where ${rows}`}`;
          if (replaced.length > 0) planted.push({ table, sql, words });
        }
  }
  return planted;
}

/** A text metric may hold rows as JSON. Each of their numbers and truth values is then a result of its own. */
async function changesInJson(
  connection: DuckDBConnection,
  table: string,
  columns: readonly string[],
): Promise<Change[]> {
  if (columns.length === 0) return [];
  const keys = await select<{ key: string }>(
    connection,
    `select distinct unnest(regexp_extract_all(concat(${columns.map(identifier)}), '"(\\w+)":\\[*[-\\dtf]', 1)) as key
     from ${originalOf(table)} order by key`,
  );
  const replacing =
    (key: string, from: string, to: string): Change['text'] =>
    (x) =>
      `regexp_replace(${x}, '("${key}":\\[*)${from}', '\\1${to}', 'g')`;
  return keys.flatMap(({ key }) => [
    { words: `with ${key} far larger`, text: replacing(key, '-?[\\d.]+', ' 99999') },
    { words: `with ${key} zero`, text: replacing(key, '-?[\\d.]+', ' 0') },
    { words: `with ${key} true`, text: replacing(key, 'false', 'true') },
    { words: `with ${key} false`, text: replacing(key, 'true', 'false') },
  ]);
}

/** The views are those of this connection alone, so the store stays as it is. */
export async function withPlanted<T>(
  connection: DuckDBConnection,
  { table, sql }: Planted,
  use: () => Promise<T>,
): Promise<T> {
  await connection.run(`create or replace temporary view ${table} as ${sql}`);
  try {
    return await use();
  } finally {
    await connection.run(`create or replace temporary view ${table} as from ${originalOf(table)}`);
  }
}

type Kind = 'number' | 'boolean' | 'text';

async function copy({ evidence }: Basis, table: string): Promise<{ types: Record<string, Kind>; subsets: string[] }> {
  const { connection, factorTypes } = evidence;
  await connection.run(`create or replace temporary table ${originalOf(table)} as from ${table}`);
  const columns = await select<Record<'column_name' | 'column_type', string>>(
    connection,
    `describe ${originalOf(table)}`,
  );
  const kindOf = (type: string): Kind => (type === 'BOOLEAN' ? 'boolean' : type === 'VARCHAR' ? 'text' : 'number');
  const types = Object.fromEntries(columns.map((each) => [each.column_name.toLowerCase(), kindOf(each.column_type)]));
  const subsets = ['true'];
  for (const key of ['variant', ...Object.keys(factorTypes), 'task', 'metric']) {
    if (!(key.toLowerCase() in types)) continue;
    const name = identifier(key);
    const values = await select<{ text: string }>(
      connection,
      `select ${name}::varchar as text from ${originalOf(table)} where ${name} is not null group by ${name} order by ${name}`,
    );
    const tried = values.length > VALUES_TRIED && key !== 'variant' ? [values[0], ...values.slice(-1)] : values;
    if (values.length > 1) subsets.push(...tried.map(({ text }) => `${name} = ${literal(text)}`));
  }
  return { types, subsets };
}

function originalOf(table: string): string {
  return identifier(`#original ${table}`);
}
