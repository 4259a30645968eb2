import type { DuckDBConnection } from '@duckdb/node-api';
import { canonical, hashValue } from '../system/hash.ts';
import { findSeries } from './catalog.ts';
import { markOutdated } from './outdated.ts';
import { ROW_KINDS, type RunRecord, type Segment } from './records.ts';
import { createRowTable } from './row-tables.ts';
import { insert, select } from './sql.ts';

/** Stores a run's provenance and what it selects, and makes the tables that its blocks will need. */
export async function ingestRun(connection: DuckDBConnection, run: RunRecord): Promise<void> {
  const id = await nextId(connection, 'runs');
  const json = [run.overrides, run.spec, run.code, run.factorTypes, run.inputs].map((value) => JSON.stringify(value));
  await insert(connection, 'runs', [
    [
      ...[id, run.id, run.spec.name, run.scale, run.label, run.startedAt, BigInt(run.spec.seed), run.specFile, ...json],
      ...[run.gitCommit, run.gitBranch, run.gitDirty],
      ...[run.machine, run.tools, run.metrics].map((value) => JSON.stringify(value)),
      ...[null, null, null, null, null, null],
      run.shard ? JSON.stringify(run.shard) : null,
      run.partOf ?? null,
      run.resultsFolder ?? null,
    ],
  ]);
  const ids = await ingestSeries(connection, run);
  const selections = run.selections.map(({ series, variant, factors, samples }) => {
    return [id, ids.get(series) ?? null, variant, canonical(factors), samples];
  });
  await insert(connection, 'selections', selections);
  await markOutdated(connection, run);
}

export async function finishRun(
  connection: DuckDBConnection,
  run: string,
  end: NonNullable<Segment['finished']>,
): Promise<void> {
  const { computed, reused, failed, skipped } = end.counts;
  await connection.run(
    'update store.runs set finished_at = ?::timestamp, computed = ?, reused = ?, failed = ?, skipped = ?, conditions = ? where run_id = ?',
    [
      end.at,
      ...[computed, reused, failed, skipped].map(BigInt),
      end.conditions ? JSON.stringify(end.conditions) : null,
      run,
    ],
  );
}

async function ingestSeries(connection: DuckDBConnection, run: RunRecord): Promise<Map<string, number>> {
  const stored = await findSeries(
    connection,
    run.series.map(({ key }) => key),
  );
  const first = await nextId(connection, 'series');
  const added = run.series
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
