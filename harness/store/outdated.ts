import type { DuckDBConnection, DuckDBValue } from '@duckdb/node-api';
import type { Warn } from '../system/options.ts';
import { counted } from '../text/phrases.ts';
import { findSeries, type StoredSeries } from './catalog.ts';
import { intersection, type Range, type Ranges, subtract, union } from './ranges.ts';
import { ROW_KINDS, type RunRecord, STALE_CODE } from './records.ts';
import { rowsHash, rowTable } from './row-tables.ts';
import type { StoredRun } from './runs.ts';
import { insert, select } from './sql.ts';

// A forced run declares the stored results that it asks for outdated. They stay in the views until a later run replaces them.

export async function markOutdated(connection: DuckDBConnection, { id, renews = [] }: RunRecord): Promise<void> {
  if (renews.length === 0) return;
  const stored = await findSeries(
    connection,
    renews.map(({ series }) => series),
  );
  const rows = renews.flatMap(({ series: key, ...range }) => {
    const series = stored.get(key);
    return series ? mark(series, range, id) : [];
  });
  await insert(connection, 'outdated', rows);
}

/**
 * Lets a forced run `replace` rows. Where that changes a series, the samples past those that the run asks for are
 * outdated too. Where it does not, a larger scale keeps its results.
 */
export async function outdatingTheRest(
  connection: DuckDBConnection,
  run: number,
  all: readonly StoredSeries[],
  replace: () => Promise<void>,
): Promise<void> {
  const asked = await select<{ id: number; first: number; since: string }>(
    connection,
    `select series as id, max(samples) as first, run_id as since from store.selections join store.runs on runs.id = run
     where run = ${run} group by all`,
  );
  const askedById = new Map(asked.map((each) => [each.id, each]));
  const longer = [];
  for (const series of all) {
    const { first = Infinity, since = '' } = askedById.get(series.id) ?? {};
    if (subtract(series.coverage, series.outdated).some(({ end }) => end > first))
      longer.push({ series, first, since, before: await digest(connection, series, first) });
  }
  await replace();
  for (const { series, first, since, before } of longer) {
    if ((await digest(connection, series, first)) !== before)
      await insert(connection, 'outdated', mark(series, { first, end: Infinity }, since));
  }
}

/** The new rows of `store.outdated`. */
function mark(series: StoredSeries, range: Range, since: string): DuckDBValue[][] {
  const marked = subtract(intersection(series.coverage, [range]), series.outdated);
  series.outdated = union(series.outdated, marked);
  return marked.map(({ first, end }) => [series.id, first, end, since]);
}

async function digest(connection: DuckDBConnection, { id, layout }: StoredSeries, end: number): Promise<string> {
  const sums = ROW_KINDS.flatMap((kind) => {
    const columns = layout[kind];
    return columns
      ? `(select ${rowsHash(columns)} from store.${rowTable(kind, columns)} where series = ${id} and sample < ${end})`
      : [];
  });
  return (await select<{ sums: string }>(connection, `select [${sums}]::varchar as sums`))[0].sums;
}

/** Takes the mark off samples that a run has computed, unless that run is older than the mark. Returns those samples. */
export async function renew(connection: DuckDBConnection, series: number, run: number, range: Range): Promise<Ranges> {
  const marks = await select<Range & { since: string }>(
    connection,
    `delete from store.outdated where series = ${series} and first_sample < ${range.end} and end_sample > ${range.first}
       and since <= (select run_id from store.runs where id = ${run})
     returning first_sample as first, end_sample as "end", since`,
  );
  const left = marks.flatMap((each) =>
    subtract([each], [range]).map(({ first, end }) => [series, first, end, each.since]),
  );
  await insert(connection, 'outdated', left);
  return intersection(union(marks, []), [range]);
}

export async function warnOfOutdated(connection: DuckDBConnection, run: StoredRun, warn: Warn): Promise<void> {
  const [{ trials }] = await select<{ trials: number }>(
    connection,
    `select coalesce(sum(least(end_sample, samples) - first_sample), 0)::double as trials
     from store.selections join store.outdated using (series) where run = ${run.id} and first_sample < samples`,
  );
  if (trials > 0)
    warn(
      `${run.experiment} has ${counted(trials, 'trial')} from before a run with --force that did not reach them, so old and new results may be mixed; run it again to compute them`,
    );
  const stale = await select(
    connection,
    `select 1 from store.runs where id = ${run.id} and (code->>'${STALE_CODE}') is not null`,
  );
  if (stale.length > 0)
    warn(`${run.experiment} has stale trials of older code; run it without --keep-stale to renew them`);
}
