import type { DuckDBConnection } from '@duckdb/node-api';
import { defineMacros } from '../harness/store/macros.ts';
import { Random } from '../model/random.ts';

export interface Population {
  /** Over the columns `x` and `other`. */
  readonly aggregate: string;
  readonly name: string;
  /** What the aggregate estimates, worked out from the distribution. */
  readonly truth: number;
  draw(random: Random): readonly [x: number, other?: number];
}

const chance = (random: Random, p: number): number => Number(random.next() < p);
const lognormal = (random: Random, sigma: number): number => Math.exp(random.normal(0, sigma));
const percent = (p: number): string => `${100 * p}%`;

const WEIGHTED = 'weighted_share_interval(x, other)';
const RATIO = 'ratio_interval(x, other)';

/** Utilisations uniform in 0 to 1, of which those up to `edge` are accepted. The weighted share is edge². */
const cliff = (truth: number): Population => ({
  aggregate: WEIGHTED,
  name: `${percent(truth)}, the lightest sets accepted`,
  truth,
  draw(random) {
    const weight = random.next();
    return [Number(weight ** 2 <= truth), weight];
  },
});

const shapes: readonly [name: string, mean: number, median: number, draw: (random: Random) => number][] = [
  ['Normal', 0, 0, (random) => random.normal(0, 1)],
  ['Exponential', 1, Math.LN2, (random) => random.exponential(1)],
  ['Lognormal, σ = 1', Math.exp(0.5), 1, (random) => lognormal(random, 1)],
  ['Lognormal, σ = 2', Math.exp(2), 1, (random) => lognormal(random, 2)],
  ['10 once in 50, or else 0', 0.2, 0, (random) => 10 * chance(random, 0.02)],
];

export const POPULATIONS: readonly Population[] = [
  ...[0.001, 0.01, 0.05, 0.5, 0.95, 0.99, 0.999].map(
    (p): Population => ({
      aggregate: 'share_interval(x)',
      name: percent(p),
      truth: p,
      draw: (random) => [chance(random, p)],
    }),
  ),
  ...[0.01, 0.5, 0.99].map(cliff),
  ...[0.01, 0.5, 0.99].map(
    (p): Population => ({
      aggregate: WEIGHTED,
      name: `${percent(p)}, lognormal weights, σ = 1`,
      truth: p,
      draw: (random) => [chance(random, p), lognormal(random, 1)],
    }),
  ),
  ...shapes.map(
    ([name, truth, , draw]): Population => ({
      aggregate: 'mean_interval(x)',
      name,
      truth,
      draw: (random) => [draw(random)],
    }),
  ),
  ...[0.01, 0.5, 0.99].map(
    (p): Population => ({
      aggregate: 'mean_interval(x::integer)',
      name: percent(p),
      truth: p,
      draw: (random) => [chance(random, p)],
    }),
  ),
  ...shapes.map(
    ([name, , truth, draw]): Population => ({
      aggregate: 'median_interval(x)',
      name,
      truth,
      draw: (random) => [draw(random)],
    }),
  ),
  {
    aggregate: RATIO,
    name: 'Normal, 10% noise',
    truth: 2,
    draw: (random) => [random.normal(20, 2), random.normal(10, 1)],
  },
  {
    aggregate: RATIO,
    name: 'Signed over normal',
    truth: 0.1,
    draw: (random) => [random.normal(1, 5), random.normal(10, 1)],
  },
  { aggregate: RATIO, name: 'Exponential', truth: 2, draw: (random) => [random.exponential(2), random.exponential(1)] },
  ...[1, 2].map(
    (sigma): Population => ({
      aggregate: RATIO,
      name: `Lognormal, σ = ${sigma}, over a constant`,
      truth: Math.exp(sigma ** 2 / 2),
      draw: (random) => [lognormal(random, sigma), 1],
    }),
  ),
  ...[
    [0.05, 0.1],
    [0.5, 0.6],
    [0.98, 0.99],
  ].map(
    ([top, bottom]): Population => ({
      aggregate: RATIO,
      name: `Shares, ${percent(top)} over ${percent(bottom)}`,
      truth: top / bottom,
      draw: (random) => [chance(random, top), chance(random, bottom)],
    }),
  ),
];

/** The share of seeded samples of this size whose interval holds the truth, among those that have an interval. */
export async function coverage(
  connection: DuckDBConnection,
  { aggregate, truth, draw }: Population,
  size: number,
  repeats: number,
): Promise<number | null> {
  await defineMacros(connection);
  await connection.run('create or replace table drawn (repeat integer, x double, other double)');
  const appender = await connection.createAppender('drawn');
  for (let repeat = 0; repeat < repeats; repeat++) {
    const random = new Random([1, 2, 3, size], repeat);
    for (let row = 0; row < size; row++) {
      const [x, other = 0] = draw(random);
      appender.appendInteger(repeat);
      appender.appendDouble(x);
      appender.appendDouble(other);
      appender.endRow();
    }
  }
  appender.closeSync();
  const reader = await connection.runAndReadAll(
    `select avg((found.low <= $1 and $1 <= found.high)::integer) from (select ${aggregate} as found from drawn group by repeat)`,
    [truth],
  );
  return reader.value(0, 0) as number | null;
}
