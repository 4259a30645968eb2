import { readFileSync } from 'node:fs';
import { DuckDBInstance } from '@duckdb/node-api';
import { beforeAll, expect, test } from 'vitest';
import { defineMacros } from '../../../dist/harness/store/macros.js';
import { lab } from '../../support/lab.js';

let connection;
beforeAll(async () => {
  connection = await (await DuckDBInstance.create()).connect();
  await defineMacros(connection);
});

async function found(aggregate, from) {
  const [row] = (await connection.runAndReadAll(`select unnest(${aggregate}) from ${from}`)).getRowsJS();
  return row.map((end) => (end === null ? null : Number(end.toFixed(3))));
}

const SKEWED = '(values (1, 10), (2, 10), (1, 10), (40, 10)) t(x, base)';

test.each([
  [20, [1, 0.839, 1]],
  [17, [0.85, 0.64, 0.948]],
  [0, [0, 0, 0.161]],
])("%i of 20 get Wilson's interval, as a share, with equal weights, and as a mean", async (met, wilson) => {
  for (const aggregate of ['share_interval(x)', 'weighted_share_interval(x, 0.735)', 'mean_interval(x)'])
    expect(await found(aggregate, `(select i < ${met} as x from range(20) t(i))`)).toEqual(wilson);
});

test('unequal weights count as fewer samples, and rows with a null as none', async () => {
  const rows = '(values (true, 3), (true, 1), (null, 9), (false, null)) t(x, w)';
  // Kish's size is 16 / 10, and Wilson's low end at 100% is n / (n + 3.8415).
  expect(await found('weighted_share_interval(x, w)', rows)).toEqual([1, 0.294, 1]);
  expect(await found('weighted_share_interval(x, 0)', rows)).toEqual([null, null, null]);
  await expect(found('weighted_share_interval(x, -w)', rows)).rejects.toThrow('a weight is negative');
});

test('a ratio of positive values has no end below 0', async () => {
  expect(await found('ratio_interval(x, base)', SKEWED)).toEqual([1.1, 0.067, 18.044]);
  expect(await found('ratio_interval(0, base)', SKEWED)).toEqual([0, 0, 0.49]);
});

test('signed values and large samples get a symmetric interval', async () => {
  expect(await found('ratio_interval(x - 2, base)', SKEWED)).toEqual([0.9, -2.177, 3.977]);
  expect(await found('ratio_interval(1 + i % 3, 2)', 'range(3000) t(i)')).toEqual([1, 0.985, 1.015]);
});

test('a weighted share written as a ratio is still a share', async () => {
  const rows = '(select 1 + i / 7 as w, i < 18 as x from range(20) t(i))';
  expect(await found('ratio_interval(w * x::int, w)', rows)).toEqual(
    await found('weighted_share_interval(x, w)', rows),
  );
});

test('conditions that always held still leave doubt, and a constant leaves none', async () => {
  expect(await found('mean_interval((i >= 0)::int)', 'range(20) t(i)')).toEqual([1, 0.839, 1]);
  const [, low, high] = await found('ratio_interval(i >= 0, i >= 0)', 'range(20) t(i)');
  expect([low < 0.95, high > 1.05]).toEqual([true, true]);
  expect(await found('mean_interval(1::bigint)', 'range(20)')).toEqual([1, 1, 1]);
  expect(await found('ratio_interval(i + 2, i + 2)', 'range(20) t(i)')).toEqual([1, 1, 1]);
});

test('a few positive differences do not show that their mean is positive', async () => {
  expect((await found('mean_interval(x)', SKEWED))[1]).toBeLessThan(0);
  expect((await found('mean_interval((i = 0)::int - 0)', 'range(20) t(i)'))[1]).toBeLessThan(0);
});

test('the bars of figures stay within what their values can be', async () => {
  const here = lab();
  await here.run({
    samples: 20,
    matrix: { utilization: [0.5, 0.735, 0.95] },
    generator: { use: 'uunifast', with: { tasks: 8, utilization: '$utilization' } },
    variants: { bound: { use: 'analysis', with: { test: 'hyperbolic' } } },
    views: { spiky: 'select utilization, variant, if(sample = 0, 100, 1) as cost from trials' },
    figures: {
      weighted: { plot: 'weighted', x: 'utilization' },
      plain: { plot: 'acceptance', x: 'utilization' },
      mean: { plot: 'scaling', from: 'spiky', x: 'utilization', y: 'cost' },
    },
  });
  const bars = (name) =>
    readFileSync(here.path(`results/lab/${name}.csv`), 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) =>
        line
          .split(',')
          .slice(-3, -1)
          .map((end) => Number(Number(end).toFixed(3))),
      );
  expect(bars('weighted')).toEqual(bars('plain'));
  expect(bars('weighted')[0]).toEqual([0.839, 1]);
  expect(bars('mean').map(([low]) => low)).toEqual([0, 0, 0]);
});
