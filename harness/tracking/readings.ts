import type { DuckDBConnection } from '@duckdb/node-api';
import type { Metric, Metrics } from '../../model/plug-ins/metric.ts';
import type { Factors } from '../spec/references.ts';
import type { Identity, Layout } from '../store/records.ts';
import { rowTable } from '../store/row-tables.ts';
import { select } from '../store/sql.ts';
import type { Benchmark } from './benchmarks.ts';
import type { Rename } from './renames.ts';
import type { TrackedRun } from './runs.ts';

/** One variant at one point of one run. */
export interface Case {
  readonly run: TrackedRun;
  /** The same for what is compared between runs. */
  readonly key: string;
  readonly variant: string;
  readonly factors: Factors;
  readonly metrics: Metrics;
  readonly series: number;
  readonly samples: number;
  readonly measured: boolean;
  readonly identity: Identity;
  readonly layout: string;
  /** Trials that failed or timed out. */
  readonly failed: number;
}

/** A metric over the trials of a case that have a value for it. */
export interface Reading {
  readonly metric: Metric;
  readonly count: number;
  readonly mean: number;
  /** Empty for computed results, which may be millions. */
  readonly values: readonly number[];
}

interface Totals {
  readonly position: number;
  readonly counts: number[];
  readonly means: number[];
  readonly lists: (number[] | null)[];
}

export function benchmarkOf({ run, variant, factors }: Case): Benchmark {
  return { experiment: run.experiment, variant, factors };
}

/** In the order of `runs`. */
export async function casesOf(
  connection: DuckDBConnection,
  runs: readonly TrackedRun[],
  rename: Rename,
): Promise<Case[]> {
  const byId = new Map(runs.map((run, order) => [run.id, { run, order }]));
  const rows = await select<
    Omit<Case, 'run' | 'key' | 'metrics' | 'factors' | 'identity'> & { run: number; factors: string; identity: string }
  >(
    connection,
    `select run, variant, factors, series, samples, measured, identity, layouts.layout,
       (select count(*)::integer from store.failures f
        where f.series = s.series and sample < samples and status <> 'skipped' and not superseded) as failed
     from store.selections s join store.series on series.id = s.series join store.layouts on layouts.id = series.layout
     where run in (${[0, ...byId.keys()]}) order by s.rowid`,
  );
  const orderOf = ({ run }: { run: number }): number => byId.get(run)?.order ?? 0;
  return rows
    .sort((a, b) => orderOf(a) - orderOf(b))
    .map((row) => {
      const run = runs[orderOf(row)];
      // In a run that has both names, they are two benchmarks.
      const variant = Object.hasOwn(run.metrics, rename(row.variant)) ? row.variant : rename(row.variant);
      const key = JSON.stringify([run.experiment, variant, row.factors]);
      const [factors, identity] = [JSON.parse(row.factors), JSON.parse(row.identity)];
      return { ...row, run, key, variant, factors, identity, metrics: run.metrics[row.variant] };
    });
}

/** For each case, its numeric metrics by name. One with no value at all is left out. */
export async function readingsOf(
  connection: DuckDBConnection,
  cases: readonly Case[],
): Promise<Map<string, Reading>[]> {
  const readings = cases.map(() => new Map<string, Reading>());
  for (const layout of new Set(cases.map((each) => each.layout))) {
    const { trials } = JSON.parse(layout) as Layout;
    const numeric = trials.flatMap(({ name, type }, at) => (type === 'VARCHAR' ? [] : [{ name, sql: `c${at}` }]));
    if (numeric.length === 0) continue;
    const wanted = cases.flatMap(({ series, samples, measured, ...other }, position) =>
      other.layout === layout ? [{ position, series, samples, measured }] : [],
    );
    const each = (aggregate: (column: string) => string): string => `[${numeric.map(({ sql }) => aggregate(sql))}]`;
    const rows = await select<Totals>(
      connection,
      `with wanted as (select unnest(from_json(?::json,
         '[{"position": "integer", "series": "integer", "samples": "integer", "measured": "boolean"}]'), recursive := true))
       select position, ${each((column) => `count(${column})::integer`)} as counts,
         ${each((column) => `favg(${column}::double)`)} as means,
         ${each((column) => `list(${column}::double) filter (measured and ${column} is not null)`)} as lists
       from store.${rowTable('trials', trials)} r join wanted w on r.series = w.series and sample < samples group by position`,
      [JSON.stringify(wanted)],
    );
    for (const { position, counts, means, lists } of rows) {
      for (const [at, { name }] of numeric.entries()) {
        if (counts[at] === 0) continue;
        // The last digits of a sum depend on the order of its rows.
        const mean = Number(means[at].toPrecision(13));
        readings[position].set(name, {
          metric: cases[position].metrics[name],
          count: counts[at],
          mean,
          values: lists[at] ?? [],
        });
      }
    }
  }
  return readings;
}
