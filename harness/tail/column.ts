import type { DuckDBConnection } from '@duckdb/node-api';
import { suggest } from '../../model/checking/suggest.ts';
import { InputError, type Warn } from '../../model/errors.ts';
import { identifier } from '../store/sql.ts';
import { userQuery } from '../store/user-query.ts';

const LIMIT = { rows: 2_000_000, advice: 'the column has more than 2,000,000 values; narrow them with --where' };

export interface Column {
  /** What must be known of the rows behind it. */
  readonly notes?: readonly string[];
  readonly name: string;
  readonly unit?: string;
  /** In the order of their runs. */
  readonly values: number[];
}

export function filtered(relation: string, where: string | undefined): string {
  return `from ${relation}${where ? ` where (${where}\n)` : ''}`;
}

export async function columnsOf(connection: DuckDBConnection, rows: string): Promise<string[]> {
  return (await userQuery(connection, `describe ${rows}`)).rows.map(([name]) => String(name));
}

/** The column's own spelling. */
export function findColumn(name: string, columns: readonly string[]): string {
  const found = columns.find((each) => each.toLowerCase() === name.toLowerCase());
  if (found === undefined) throw new InputError(`there is no column "${name}"; ${suggest(name, columns)}`);
  return found;
}

/** Those of `names` that have several values in the rows, each with how many, and one of them as SQL. */
export async function varying(
  connection: DuckDBConnection,
  rows: string,
  names: readonly string[],
): Promise<{ name: string; count: number; example: string }[]> {
  if (names.length === 0) return [];
  const summaries = names.map(identifier).map((name) => `count(distinct ${name}), min(${name})::varchar`);
  const [row] = (await userQuery(connection, `select ${summaries} from (${rows})`)).rows;
  return names
    .map((name, at) => ({ name, count: Number(row[2 * at]), example: String(row[2 * at + 1]).replaceAll("'", "''") }))
    .filter(({ count }) => count > 1);
}

/** A mixture of unlike runs has the tail of none of them. */
export function refusePooling(mixed: Awaited<ReturnType<typeof varying>>): void {
  if (mixed.length === 0) return;
  const pooled = mixed.map(({ name, count }) => `${count} values of ${name}`).join(' and ');
  throw new InputError(
    `the column pools ${pooled}, and a tail fit needs like runs; choose one of each with --where, as in "${mixed[0].name} = '${mixed[0].example}'"`,
  );
}

export async function readValues(
  connection: DuckDBConnection,
  rows: string,
  column: string,
  order: readonly string[],
  warn: Warn,
): Promise<number[]> {
  const sorting = order.length > 0 ? ` order by ${order.map(identifier)}` : '';
  const cells = (
    await userQuery(connection, `select ${identifier(column)} from (${rows})${sorting}`, LIMIT)
  ).rows.flat();
  const other = cells.find((cell) => cell !== null && typeof cell !== 'number');
  if (other !== undefined)
    throw new InputError(`expected a column of finite numbers, and ${column} has ${JSON.stringify(other)}`);
  const values = cells.filter((cell) => typeof cell === 'number');
  if (values.length < cells.length)
    warn(
      `${cells.length - values.length} of ${cells.length} rows have no ${column}, and are left out; if those runs were cut short, the tail is too low`,
    );
  return values;
}
