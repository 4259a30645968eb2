import type { DuckDBConnection } from '@duckdb/node-api';
import { type Factors, spell } from '../spec/references.ts';
import type { Spec } from '../spec/schema.ts';
import type { Warn } from '../system/options.ts';
import type { Block } from './records.ts';
import type { StoredRun } from './runs.ts';
import { select } from './sql.ts';

/** The trials of one variant at one point, where too many only repeat others for an interval to be trusted. */
export interface Repeat {
  readonly variant: string;
  /** As JSON. */
  readonly factors: string;
  readonly samples: number;
  readonly distinct: number;
}

interface StoredCensus {
  readonly first: number;
  readonly drawn: boolean;
  readonly workloads: Uint8Array;
  readonly outcomes: Uint8Array;
}

/** With this share of distinct samples, an interval is about 5% too narrow. */
const LISTED_SHARE = 0.9;
/** Independent draws may coincide, and are still samples. Below this share they come from only a few workloads. */
const DRAWN_SHARE = 0.5;

export async function ingestCensuses(
  connection: DuckDBConnection,
  blocks: readonly { readonly block: Block; readonly series: { readonly id: number } }[],
): Promise<void> {
  const appender = await connection.createAppender('censuses', 'store');
  try {
    for (const { block, series } of blocks) {
      if (!block.census) continue;
      appender.appendInteger(series.id);
      appender.appendInteger(block.first);
      appender.appendBoolean(block.census.drawn);
      for (const { buffer, byteOffset, byteLength } of [block.census.workloads, block.census.outcomes])
        appender.appendBlob(new Uint8Array(buffer, byteOffset, byteLength));
      appender.endRow();
    }
  } finally {
    appender.closeSync();
  }
}

/** The worst first. */
export async function repeatsOf(connection: DuckDBConnection, run: StoredRun): Promise<Repeat[]> {
  const selected = await select<{ variant: string; factors: string; samples: number; censuses: StoredCensus[] }>(
    connection,
    `select variant, factors, samples, list({ first: first_sample, drawn: drawn, workloads: workloads, outcomes: outcomes }) as censuses
     from store.selections s join store.censuses c on c.series = s.series and first_sample < samples
     where run = ${run.id} and samples > 1 group by all order by variant, factors`,
  );
  return selected
    .flatMap(({ variant, factors, samples, censuses }) => {
      const distinct = samples - repeatedAmong(censuses, samples);
      const isFew = censuses.some(({ drawn }) => drawn)
        ? distinct < DRAWN_SHARE * samples
        : distinct <= LISTED_SHARE * samples;
      return isFew ? [{ variant, factors, samples, distinct }] : [];
    })
    .sort((a, b) => a.distinct / a.samples - b.distinct / b.samples);
}

export async function warnOfRepeats(
  connection: DuckDBConnection,
  run: StoredRun,
  spec: Spec,
  warn: Warn,
): Promise<void> {
  const all = await repeatsOf(connection, run);
  const variantsAt = new Map<string, number>();
  for (const { factors } of all) variantsAt.set(factors, (variantsAt.get(factors) ?? 0) + 1);
  // A bound repeats beside a variant that needs its samples. That is no fault until an output takes an interval of it.
  const hasOutputs = Object.keys({ ...spec.figures, ...spec.tables, ...spec.claims }).length > 0;
  const repeats = all.filter(
    ({ factors }) => !hasOutputs || variantsAt.get(factors) === Object.keys(spec.variants).length,
  );
  if (repeats.length === 0) return;
  const variants = [...new Set(repeats.map(({ variant }) => variant))].join(', ');
  warn(
    `${run.experiment}: the samples of ${variants} repeat: ${describeRepeats(repeats)}. These trials draw nothing at random, ` +
      'so intervals over them are too narrow; ask for one sample of each workload, or give more workloads',
  );
}

export function describeRepeats(repeats: readonly Repeat[]): string {
  const [{ distinct, samples, factors }] = repeats;
  const point = Object.entries(JSON.parse(factors) as Factors).map(([name, value]) => `${name} = ${spell(value)}`);
  const isOnePoint = point.length > 0 && repeats.every((each) => each.factors === factors);
  const isEven = repeats.every((each) => each.distinct === distinct && each.samples === samples);
  return `only ${distinct} of ${samples} ${distinct === 1 ? 'is' : 'are'} distinct${isEven ? '' : ' at worst'}${isOnePoint ? ` where ${point.join(', ')}` : ''}`;
}

/** How many of the first samples had the workload of another. The censuses of two runs may overlap. */
function repeatedAmong(censuses: readonly StoredCensus[], samples: number): number {
  const isCounted = new Uint8Array(samples);
  const outcomeOf = new Map<number, number>();
  let counted = 0;
  for (const { first, ...census } of censuses) {
    const workloads = new Float64Array(new Uint8Array(census.workloads).buffer);
    const outcomes = new Int32Array(new Uint8Array(census.outcomes).buffer);
    for (let at = 0; at < workloads.length && first + at < samples; at++) {
      if (Number.isNaN(workloads[at]) || isCounted[first + at]) continue;
      // One workload with two outcomes: the back end has a source of chance of its own.
      if ((outcomeOf.get(workloads[at]) ?? outcomes[at]) !== outcomes[at]) return 0;
      outcomeOf.set(workloads[at], outcomes[at]);
      isCounted[first + at] = 1;
      counted++;
    }
  }
  return counted - outcomeOf.size;
}
