import { DuckDBInstance } from '@duckdb/node-api';
import { expect, test } from 'vitest';
import { coverage, POPULATIONS } from '../../scripts/interval-coverage.ts';

const connection = await (await DuckDBInstance.create()).connect();
const measure = (aggregate, name, size) =>
  coverage(
    connection,
    POPULATIONS.find((each) => each.aggregate.startsWith(aggregate) && each.name.startsWith(name)),
    size,
    600,
  );

test.each([
  ['share_interval', '1%', 20],
  ['share_interval', '99%', 20],
  ['weighted_share_interval', '1%, lognormal', 20],
  ['weighted_share_interval', '99%, lognormal', 20],
  ['weighted_share_interval', '99%, the lightest', 500],
  ['mean_interval', 'Normal', 6],
  ['mean_interval(x::integer)', '99%', 20],
  ['median_interval', 'Lognormal, σ = 2', 20],
  ['ratio_interval', 'Exponential', 100],
  ['ratio_interval', 'Shares, 50%', 20],
  ['ratio_interval', 'Shares, 98%', 20],
])('%s covers %s with %i values', async (...which) => {
  // Three standard errors below 95%.
  expect(await measure(...which)).toBeGreaterThan(0.923);
});

test("a share's measured coverage is the binomial's", async () => {
  // With 20 values at 5%, Wilson's interval holds the truth for up to 2 successes.
  const exact = 0.95 ** 20 + 20 * 0.05 * 0.95 ** 19 + 190 * 0.05 ** 2 * 0.95 ** 18;
  expect(Math.abs((await measure('share_interval', '5%', 20)) - exact)).toBeLessThan(0.033);
});
