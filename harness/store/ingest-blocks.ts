import type { DuckDBConnection, DuckDBValue } from '@duckdb/node-api';
import { findSeries, type StoredSeries } from './catalog.ts';
import { outdatingTheRest, renew } from './outdated.ts';
import { countBelow, type Range, subtract, union } from './ranges.ts';
import { type Block, type Column, type Layout, okRanges, ROW_KINDS, type RowKind } from './records.ts';
import { ingestCensuses } from './repeats.ts';
import { rowTable } from './row-tables.ts';
import { RowWriter } from './row-writer.ts';
import { insert } from './sql.ts';

export interface BlockOfRun {
  readonly block: Block;
  readonly run: number;
  readonly segment: string;
}

/**
 * Adds the rows of samples that have no result yet. Blocks may overlap in any way, as those of two runs or
 * machines do, and still no row is doubled. Blocks that replace rows are all of one run. Call it inside a transaction.
 */
export async function ingestBlocks(
  connection: DuckDBConnection,
  blocks: readonly BlockOfRun[],
  replaces: boolean,
): Promise<void> {
  if (blocks.length === 0) return;
  const stored = await findSeries(connection, [...new Set(blocks.map(({ block }) => block.series))]);
  const located = blocks.map((each) => ({ ...each, series: stored.get(each.block.series) as StoredSeries }));
  const write = (): Promise<void> => writeRows(connection, located, replaces);
  await (replaces ? outdatingTheRest(connection, blocks[0].run, [...stored.values()], write) : write());
  await ingestCensuses(connection, located);
  await saveCoverage(connection, new Map(located.map(({ series, segment }) => [series, segment])));
}

async function writeRows(
  connection: DuckDBConnection,
  located: readonly (BlockOfRun & { readonly series: StoredSeries })[],
  replaces: boolean,
): Promise<void> {
  for (const { block, series, run } of located) {
    const renewed = series.outdated.length > 0 ? await renew(connection, series.id, run, block) : [];
    for (const range of replaces ? [block] : renewed) await removeRows(connection, series, range);
  }

  const writers = new Map<string, RowWriter>();
  const failures: DuckDBValue[][] = [];
  try {
    for (const { block, series, run } of located) {
      const held = okRanges(block);
      const wanted = subtract(held, series.coverage);
      series.coverage = union(series.coverage, wanted);
      for (const { sample, status, message } of block.failures)
        failures.push([series.id, run, sample, status, message, false]);
      for (const { kind, columns, table } of tablesOf(series)) {
        const frame = block.frames[kind];
        if (!frame) continue;
        const writer = writers.get(table) ?? new RowWriter(await connection.createAppender(table, 'store'), columns);
        writers.set(table, writer);
        writer.add({ series: series.id, run, frame, held, wanted });
      }
    }
  } finally {
    for (const writer of writers.values()) writer.close();
  }
  await insert(connection, 'failures', failures);
}

/** A failure stops counting once its sample has a result or a later failure. It stays in `history`. */
export async function supersedeFailures(connection: DuckDBConnection): Promise<void> {
  await connection.run(`
    update store.failures set superseded = true where rowid in (
      select position from (select rowid as position, series, sample from store.failures where not superseded) f
      asof left join store.coverage c on f.series = c.series and f.sample >= c.first_sample
      qualify sample < end_sample or row_number() over (partition by f.series, sample order by position desc) > 1)`);
}

const tables = new WeakMap<Layout, { kind: RowKind; columns: readonly Column[]; table: string }[]>();

function tablesOf({ layout }: StoredSeries): { kind: RowKind; columns: readonly Column[]; table: string }[] {
  const known =
    tables.get(layout) ??
    ROW_KINDS.flatMap((kind) => {
      const columns = layout[kind];
      return columns ? [{ kind, columns, table: rowTable(kind, columns) }] : [];
    });
  tables.set(layout, known);
  return known;
}

async function removeRows(connection: DuckDBConnection, series: StoredSeries, { first, end }: Range): Promise<void> {
  const kept = subtract(series.coverage, [{ first, end }]);
  if (countBelow(kept) === countBelow(series.coverage)) return;
  series.coverage = kept;
  for (const { table } of tablesOf(series)) {
    await connection.run(
      `delete from store.${table} where series = ${series.id} and sample >= ${first} and sample < ${end}`,
    );
  }
}

/** `changed` gives the segment that last added to each series. */
async function saveCoverage(connection: DuckDBConnection, changed: ReadonlyMap<StoredSeries, string>): Promise<void> {
  await connection.run(`delete from store.coverage where series in (select unnest(string_split(?, ','))::integer)`, [
    [...changed.keys()].map(({ id }) => id).join(','),
  ]);
  const rows = [...changed].flatMap(([{ id, coverage }, segment]) =>
    coverage.map(({ first, end }) => [id, first, end, segment]),
  );
  await insert(connection, 'coverage', rows);
}
