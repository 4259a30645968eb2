import { rename, rm } from 'node:fs/promises';
import type { DuckDBConnection } from '@duckdb/node-api';
import { InputError, messageOf } from '../../model/errors.ts';
import { shortPath } from '../../model/formats/text.ts';
import type { Failure, Layout } from '../store/records.ts';
import { rowTable } from '../store/row-tables.ts';
import { literal, select } from '../store/sql.ts';
import { ImportedRun } from './import/imported.ts';
import type { TrackedRun } from './runs.ts';

// History as Parquet: a row for each number of each trial, and one for each trial that has none.

const MOST_VALUES = 5_000_000;
const ROW_ORDER = 'started_at, run_id, s.rowid, sample, t.metric';
const RUN_COLUMNS =
  'run_id, experiment, scale, label, started_at, git_commit, git_branch, git_dirty, machine, conditions, tools';

/** Returns the number of rows. The file is replaced whole or not at all. */
export async function writeHistory(
  connection: DuckDBConnection,
  runs: readonly TrackedRun[],
  file: string,
): Promise<number> {
  const rows = await rowsOf(
    connection,
    runs.map(({ id }) => id),
  );
  const [{ count }] = await select<{ count: number }>(connection, `select count(*)::double as count from (${rows})`);
  if (count > MOST_VALUES)
    throw new InputError(
      `that is ${count} values, and a history file holds ${MOST_VALUES}; choose what to track with --experiment`,
    );
  const partial = `${file}.${process.pid}.partial`;
  try {
    await connection.run(
      `copy (${rows} order by ${ROW_ORDER}) to ${literal(partial)} (format parquet, compression zstd)`,
    );
    await rename(partial, file);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    throw new InputError(`cannot write ${shortPath(file)}: ${messageOf(error)}`);
  }
  return count;
}

async function rowsOf(connection: DuckDBConnection, ids: readonly number[]): Promise<string> {
  const layouts = await select<{ layout: string }>(connection, 'select layout from store.layouts');
  const tables = new Map(
    layouts
      .map(({ layout }) => (JSON.parse(layout) as Layout).trials)
      .map((trials) => [rowTable('trials', trials), trials]),
  );
  const values = [...tables].flatMap(([table, columns]) =>
    columns.flatMap(({ name, type }, at) =>
      type === 'VARCHAR'
        ? []
        : `select series, sample, 'ok', null, ${literal(name)}, c${at}::double from store.${table}`,
    ),
  );
  const failures =
    'select series, sample, status, message, null::varchar as metric, null::double as value from store.failures where not superseded';
  return `
    with declared as (select runs.id as run, v.key as variant, m.key as metric, m.value as declaration
      from store.runs, json_each(metrics) v, json_each(v.value) m where runs.id in (${ids}))
    select ${RUN_COLUMNS}, s.variant, factors, measured, sample, status, message, t.metric, value,
      declaration->>'unit' as unit, declaration
    from (${[failures, ...values].join(' union all ')}) t
    join store.selections s on s.series = t.series and sample < samples
    join store.series on series.id = s.series join store.runs on runs.id = s.run
    left join declared d on d.run = s.run and d.variant = s.variant and d.metric = t.metric
    where s.run in (${ids})`;
}

/** These runs of the store, as a history file would restore them. */
export async function storedRuns(connection: DuckDBConnection, ids: readonly number[]): Promise<ImportedRun[]> {
  return runsIn(`(${await rowsOf(connection, ids)} order by ${ROW_ORDER})`, (sql) => select(connection, sql));
}

interface ValueRow {
  readonly run_id: string;
  readonly variant: string;
  readonly factors: string;
  readonly measured: boolean;
  readonly sample: number;
  readonly status: 'ok' | Failure['status'];
  readonly message: string;
  readonly metric: string;
  readonly value: number | null;
  readonly declaration: string;
}

export async function readHistory(connection: DuckDBConnection, file: string): Promise<ImportedRun[]> {
  // The name is a pattern to DuckDB.
  const source = `read_parquet(${literal(file.replace(/[*?[]/g, '[$&]'))})`;
  const read = <Row>(sql: string): Promise<Row[]> =>
    select<Row>(connection, sql).catch((error: unknown) => {
      const reason = messageOf(error).split('\n')[0];
      throw new InputError(`${shortPath(file)} is damaged, or is no history that schedlab export wrote: ${reason}`);
    });
  const runs = await runsIn(source, read);
  // A run's id names its segment file.
  const odd = runs.find(({ origin }) => !/^\w[\w-]*$/.test(origin.id ?? ''));
  if (odd) throw new InputError(`${shortPath(file)}: "${odd.origin.id}" is not the id of a run`);
  return runs;
}

async function runsIn(source: string, read: <Row>(sql: string) => Promise<Row[]>): Promise<ImportedRun[]> {
  const origins = await read<{ id: string; origin: string }>(
    `select run_id as id, to_json({ id: run_id, experiment: experiment, scale: scale, label: label, gitCommit: git_commit,
       gitBranch: git_branch, gitDirty: git_dirty, date: strftime(started_at, '%Y-%m-%dT%H:%M:%S.%gZ'), machine: machine::json,
       conditions: conditions::json, tools: tools::json }) as origin from (select distinct ${RUN_COLUMNS} from ${source}) order by id`,
  );
  const runs = new Map(origins.map(({ id, origin }) => [id, new ImportedRun(JSON.parse(origin))]));
  const trials = new Map<string, Map<string, number | null>>();
  const rows = await read<ValueRow>(
    `select run_id, variant, factors, measured, sample, status, message, metric, value, declaration from ${source}`,
  );
  for (const { run_id, variant, factors, measured, sample, status, message, metric, value, declaration } of rows) {
    const run = runs.get(run_id) as ImportedRun;
    const key = JSON.stringify([run_id, variant, factors, sample]);
    if (!trials.has(key)) {
      trials.set(key, new Map());
      run
        .trialsOf(variant, JSON.parse(factors), measured)
        .push(status === 'ok' ? (trials.get(key) as Map<string, number>) : { status, message });
    }
    if (status !== 'ok') continue;
    if (!run.metrics.get(variant)?.has(metric)) run.declare(variant, metric, JSON.parse(declaration));
    trials.get(key)?.set(metric, value);
  }
  return [...runs.values()];
}
