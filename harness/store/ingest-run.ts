import type { DuckDBConnection, DuckDBValue } from '@duckdb/node-api';
import { canonical, hashValue } from '../system/hash.ts';
import { findSeries } from './catalog.ts';
import { markOutdated } from './outdated.ts';
import { ROW_KINDS, type RunRecord, type Segment, type SeriesRecord } from './records.ts';
import { createRowTable } from './row-tables.ts';
import { insert, select } from './sql.ts';

type RunAndEnd = Pick<Segment, 'finished'> & { readonly started: RunRecord };

/** Stores runs' provenance and what they select, and makes the tables that their blocks will need. Returns the first's id. */
export async function ingestRuns(connection: DuckDBConnection, runs: readonly RunAndEnd[]): Promise<number> {
  const first = await nextId(connection, 'runs');
  await insert(
    connection,
    'runs',
    runs.map((run, at) => runRow(first + at, run)),
  );
  const ids = await ingestSeries(
    connection,
    runs.flatMap(({ started }) => started.series),
  );
  const selections = runs.flatMap(({ started }, at) =>
    started.selections.map(({ series, variant, factors, samples }) => {
      return [first + at, ids.get(series) ?? null, variant, canonical(factors), samples];
    }),
  );
  await insert(connection, 'selections', selections);
  for (const { started } of runs) await markOutdated(connection, started);
  return first;
}

function runRow(id: number, { started: run, finished }: RunAndEnd): DuckDBValue[] {
  const json = [run.overrides, run.spec, run.code, run.factorTypes, run.inputs].map((value) => JSON.stringify(value));
  return [
    ...[id, run.id, run.spec.name, run.scale, run.label, run.startedAt, BigInt(run.spec.seed), run.specFile, ...json],
    ...[run.gitCommit, run.gitBranch, run.gitDirty],
    ...[run.machine, run.tools, run.metrics].map((value) => JSON.stringify(value)),
    ...(finished ? endValues(finished) : [null, null, null, null, null, null]),
    run.shard ? JSON.stringify(run.shard) : null,
    run.partOf ?? null,
    run.resultsFolder ?? null,
  ];
}

function endValues({ at, counts, conditions }: NonNullable<Segment['finished']>): DuckDBValue[] {
  const { computed, reused, failed, skipped } = counts;
  return [at, ...[computed, reused, failed, skipped].map(BigInt), conditions ? JSON.stringify(conditions) : null];
}

export async function finishRun(
  connection: DuckDBConnection,
  run: string,
  end: NonNullable<Segment['finished']>,
): Promise<void> {
  await connection.run(
    'update store.runs set finished_at = ?::timestamp, computed = ?, reused = ?, failed = ?, skipped = ?, conditions = ? where run_id = ?',
    [...endValues(end), run],
  );
}

async function ingestSeries(connection: DuckDBConnection, all: readonly SeriesRecord[]): Promise<Map<string, number>> {
  const distinct = new Map(all.map((series) => [series.key, series]));
  const stored = await findSeries(connection, [...distinct.keys()]);
  const first = await nextId(connection, 'series');
  const added = [...distinct.values()]
    .filter(({ key }) => !stored.has(key))
    .map((series, index) => ({ ...series, id: first + index, layoutId: hashValue(series.layout) }));
  for (const [id, layout] of new Map(added.map((series) => [series.layoutId, series.layout]))) {
    await connection.run('insert into store.layouts select $1, $2 where $1 not in (select id from store.layouts)', [
      id,
      JSON.stringify(layout),
    ]);
    for (const kind of ROW_KINDS) if (layout[kind]) await connection.run(createRowTable(kind, layout[kind]));
  }
  const rows = added.map(({ id, key, identity, layoutId, measured }) => [
    id,
    key,
    JSON.stringify(identity),
    layoutId,
    measured,
  ]);
  await insert(connection, 'series', rows);
  return new Map([
    ...[...stored].map(([key, { id }]) => [key, id] as const),
    ...added.map(({ key, id }) => [key, id] as const),
  ]);
}

async function nextId(connection: DuckDBConnection, table: 'runs' | 'series'): Promise<number> {
  const [{ id }] = await select<{ id: number }>(
    connection,
    `select coalesce(max(id), 0) + 1 as id from store.${table}`,
  );
  return id;
}
