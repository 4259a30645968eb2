import { resolve } from 'node:path';
import type { DuckDBConnection, DuckDBValue } from '@duckdb/node-api';
import { closest, suggest } from '../../model/checking/suggest.ts';
import { InputError, messageOf } from '../../model/errors.ts';
import { fitsNumber } from '../../model/time/decimal.ts';
import { STANDARD_VIEWS } from '../spec/schema.ts';
import {
  DuckDBArrayValue,
  DuckDBDecimalValue,
  DuckDBListValue,
  DuckDBStructValue,
  DuckDBTimestampValue,
} from '../system/libraries/duckdb.ts';
import type { Cell, Table } from '../text/table.ts';
import { identifier, literal, select } from './sql.ts';

/** A mistake in a user's SQL, with the line of the SQL that it is on. */
export class SqlError extends InputError {
  readonly line: number | undefined;

  constructor(message: string, line?: number) {
    super(message);
    this.line = line;
  }
}

export interface RowLimit {
  readonly rows: number;
  readonly advice: string;
}

/** Runs a user's SQL, and by default undoes whatever it created. An integer or decimal that a number would round becomes text. */
export async function userQuery(
  connection: DuckDBConnection,
  sql: string,
  limit?: RowLimit,
  ending: 'rollback' | 'commit' = 'rollback',
): Promise<Table> {
  await connection.run('begin');
  const outcome = await connection.streamAndReadUntil(sql, (limit?.rows ?? Infinity) + 1).catch(messageOf);
  // The SQL may have ended the transaction itself.
  await connection.run(ending).catch(() => undefined);
  if (typeof outcome === 'string') throw await explain(connection, outcome);
  if (limit && outcome.currentRowCount > limit.rows) throw new SqlError(limit.advice);
  return { columns: outcome.deduplicatedColumnNames(), rows: outcome.getRows().map((row) => row.map(toCell)) };
}

/** The rows keep their types, and may be any number. */
export async function writeParquet(connection: DuckDBConnection, sql: string, file: string): Promise<void> {
  await userQuery(
    connection,
    `copy (from (${sql.replace(/;\s*$/, '')}\n)) to ${literal(resolve(file))} (format parquet)`,
  );
}

export async function defineView(connection: DuckDBConnection, name: string, sql: string): Promise<void> {
  const outcome = await connection
    .run(`create or replace temporary view ${identifier(name)} as ${sql}`)
    .catch(messageOf);
  if (typeof outcome === 'string') throw await explain(connection, outcome);
}

function toCell(value: DuckDBValue): Cell {
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (value === null || typeof value !== 'object') return value;
  if (value instanceof DuckDBDecimalValue) return fitsNumber(String(value)) ? Number(String(value)) : String(value);
  if (value instanceof DuckDBListValue || value instanceof DuckDBArrayValue) return value.items.map(toCell);
  if (value instanceof DuckDBTimestampValue) return `${String(value).replace(' ', 'T')}Z`;
  if (!(value instanceof DuckDBStructValue)) return String(value);
  return Object.fromEntries(Object.entries(value.entries).map(([key, item]) => [key, toCell(item)]));
}

async function explain(connection: DuckDBConnection, report: string): Promise<SqlError> {
  const [, line] = /^LINE (\d+):/m.exec(report) ?? [];
  const reason = report
    .split(/\n+LINE \d+:/)[0]
    .replace(/^(Failed to [\w ]+: )?\w+( \w+)? Error: /, '')
    .replace(/\s*\n\s*/g, ' ')
    .trim();
  return new SqlError(await withAdvice(connection, reason), line ? Number(line) : undefined);
}

/** For "NAME/trials" and the like. The store on which a spec is tried before its run has no such views. */
async function adviceOnOther(connection: DuckDBConnection, table: string): Promise<string> {
  const saved = await select<{ name: string }>(
    connection,
    "select distinct split_part(view_name, '/', 1) as name from duckdb_views() where contains(view_name, '/') order by all",
  );
  const [experiment, view] = table.split('/');
  if (saved.length === 0)
    return `a spec cannot read "${table}": it sees only its own results, as ${view}. To compare experiments, use schedlab query or a notebook; or copy the other's variants into this spec, which reuses their trials`;
  const names = saved.map(({ name }) => name);
  return `unknown view "${table}": no experiment "${experiment}" is stored; ${suggest(experiment, names)}`;
}

async function withAdvice(connection: DuckDBConnection, reason: string): Promise<string> {
  const [, table] = /^Table with name (\S+) does not exist/.exec(reason) ?? [];
  if (table && STANDARD_VIEWS.includes(table.split('/')[1]?.toLowerCase())) return adviceOnOther(connection, table);
  if (table) {
    const own = await select<{ name: string }>(
      connection,
      "select view_name as name from duckdb_views() where database_name = 'temp' and not internal",
    );
    return `unknown view "${table}"; ${suggest(table, [...new Set([...STANDARD_VIEWS, ...own.map(({ name }) => name)])])}`;
  }
  const [, column] = /^Referenced column "?(.+?)"? (?:was )?not found/.exec(reason) ?? [];
  if (column) {
    const known = await select<{ name: string }>(
      connection,
      "select column_name as name from duckdb_columns() where database_name = 'temp' and table_name = 'trials' order by column_index",
    );
    const names = known.map(({ name }) => name);
    const candidates = [...(reason.split('Candidate bindings:')[1] ?? '').matchAll(/"(.+?)"/g)].map(([, name]) => name);
    const match = closest(
      column,
      [...candidates, ...names].filter((name) => name !== column),
    );
    return `unknown column "${column}"; ${match ? `did you mean ${match}?` : `trials has ${names.join(', ')}`}`;
  }
  if (/^syntax error/.test(reason)) return `SQL ${reason}; check the spelling, commas and brackets just before it`;
  return /read-only mode/.test(reason) ? 'the store is read-only to queries; only a run changes it' : reason;
}
