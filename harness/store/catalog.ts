import type { DuckDBConnection } from '@duckdb/node-api';
import type { Range, Ranges } from './ranges.ts';
import type { Identity, Layout } from './records.ts';
import { literal, select } from './sql.ts';

export interface StoredSeries {
  readonly id: number;
  readonly layout: Layout;
  /** The samples that have a result. */
  coverage: Ranges;
  /** Those of them that a forced run has yet to replace. */
  outdated: Ranges;
}

/** The stored series among `keys`. */
export async function findSeries(
  connection: DuckDBConnection,
  keys: readonly string[],
): Promise<Map<string, StoredSeries>> {
  const layouts = await select<{ id: string; layout: string }>(connection, 'from store.layouts');
  const layoutById = new Map<string, Layout>(layouts.map(({ id, layout }) => [id, JSON.parse(layout)]));
  const rows = await select<{ id: number; key: string; layout: string; coverage: Range[] | null }>(
    connection,
    `select id, key, layout,
       list({ first: first_sample, "end": end_sample } order by first_sample) filter (first_sample is not null) as coverage
     from store.series left join store.coverage on series = id
     where key in (select unnest(string_split(?, ','))) group by all`,
    [keys.join(',')],
  );
  const outdated = await select<{ series: number; ranges: Range[] }>(
    connection,
    'select series, list({ first: first_sample, "end": end_sample } order by first_sample) as ranges from store.outdated group by all',
  );
  const outdatedById = new Map(outdated.map(({ series, ranges }) => [series, ranges]));
  return new Map(
    rows.map(({ id, key, layout, coverage }) => [
      key,
      { id, layout: layoutById.get(layout) as Layout, coverage: coverage ?? [], outdated: outdatedById.get(id) ?? [] },
    ]),
  );
}

export interface EarlierSelection {
  readonly variant: string;
  readonly factors: string;
  readonly samples: number;
  readonly identity: Identity;
  readonly failures: number;
}

/** For each variant and point that an experiment has ever had, what its latest run asked for. */
export async function earlierSelections(connection: DuckDBConnection, experiment: string): Promise<EarlierSelection[]> {
  const rows = await select<Omit<EarlierSelection, 'identity'> & { identity: string }>(
    connection,
    `select variant, factors, samples, identity,
       (select count(*)::integer from store.failures f where f.series = s.series and not superseded) as failures
     from store.selections s join store.runs r on r.id = s.run join store.series on series.id = s.series
     where experiment = ${literal(experiment)}
     qualify row_number() over (partition by variant, factors order by run_id desc) = 1`,
  );
  return rows.map((row) => ({ ...row, identity: JSON.parse(row.identity) }));
}
