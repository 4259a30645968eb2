import type { DuckDBConnection } from '@duckdb/node-api';
import type { Warn } from '../system/options.ts';
import { counted } from '../text/phrases.ts';
import { findSeries } from './catalog.ts';
import { intersection, type Range, type Ranges, subtract, union } from './ranges.ts';
import type { RunRecord } from './records.ts';
import type { StoredRun } from './runs.ts';
import { insert, select } from './sql.ts';

// A forced run declares the stored results of its series outdated. They stay in the views until a later run replaces them.

export async function markOutdated(connection: DuckDBConnection, { id, renews = [] }: RunRecord): Promise<void> {
  if (renews.length === 0) return;
  const stored = await findSeries(
    connection,
    renews.map(({ series }) => series),
  );
  const rows = renews.flatMap(({ series: key, ...range }) => {
    const series = stored.get(key);
    if (!series) return [];
    const marked = subtract(intersection(series.coverage, [range]), series.outdated);
    series.outdated = union(series.outdated, marked);
    return marked.map(({ first, end }) => [series.id, first, end, id]);
  });
  await insert(connection, 'outdated', rows);
}

/** Takes the mark off samples that a run has computed, unless that run is older than the mark. Returns those samples. */
export async function renew(connection: DuckDBConnection, series: number, run: number, range: Range): Promise<Ranges> {
  const marks = await select<Range & { since: string }>(
    connection,
    `delete from store.outdated where series = ${series} and first_sample < ${range.end} and end_sample > ${range.first}
       and since <= (select run_id from store.runs where id = ${run})
     returning first_sample as first, end_sample as "end", since`,
  );
  const left = marks.flatMap((mark) =>
    subtract([mark], [range]).map(({ first, end }) => [series, first, end, mark.since]),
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
}
