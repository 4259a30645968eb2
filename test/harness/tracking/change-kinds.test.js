import { expect, test } from 'vitest';
import { seriesTable, stepsOf } from '../../../dist/harness/tracking/series-changes.js';
import { lab } from '../../support/lab.js';
import { noisySeries } from '../../support/noise.js';

const commit = (night) => `c0de${String(night).padStart(3, '0')}`;
const date = (night) => new Date(Date.UTC(2026, 0, 1 + night)).toISOString().slice(0, 10);
const nights = (series, first = 0) =>
  [
    'name,commit,date,time (ms)',
    ...Object.entries(series).flatMap(([name, values]) =>
      values.flatMap((repeats, at) =>
        [repeats].flat().map((value) => [name, commit(first + at), date(first + at), value]),
      ),
    ),
  ].join('\n');
const quiet = (seed, length, shape) => noisySeries(seed, { length }).map((value, at) => (90 + value / 10) * shape(at));

test('a drift, small steps that add up and a leap fail the gate, and a leap mends nothing', async () => {
  const { import: add, changes, path } = lab();
  const drift = quiet(1, 36, (at) => 1.01 ** at);
  const steady = quiet(5, 23, () => 1).map((value) => [value - 1, value, value + 1]);
  await add(
    nights({
      drift: drift.slice(0, 24),
      stairs: quiet(2, 24, (at) => 1.04 ** Math.floor(at / 8)),
      tenfold: quiet(3, 24, (at) => (at === 23 ? 10 : 1)),
      fluke: quiet(4, 24, (at) => (at < 10 || at === 23 ? 1 : 3)),
      disturbed: [...steady, [100, 101, 700]],
    }),
  );
  const found = (await changes()).changes.toSorted((a, b) => a.variant.localeCompare(b.variant));
  expect(found).toMatchObject([
    { variant: 'drift', kind: 'drift', status: 'regression', from: { commit: commit(0) }, to: { commit: commit(23) } },
    { variant: 'fluke', kind: 'step', status: 'regression' },
    { variant: 'fluke', kind: 'leap', status: 'improvement' },
    { variant: 'stairs', kind: 'drift', status: 'regression', ratio: expect.closeTo(1.08, 1) },
    { variant: 'tenfold', kind: 'leap', status: 'regression', index: 23 },
  ]);

  const accepted = path('accepted.yaml');
  const statusOfDrift = async (options) =>
    (await changes({ accepted, ...options })).changes.find(({ variant }) => variant === 'drift').status;
  expect(await statusOfDrift({ accept: commit(23) })).toBe('accepted');
  await add(nights({ drift: drift.slice(24) }, 24));
  expect(await statusOfDrift()).toBe('regression');
});

test('a plain series lists its drifts, and a step within one has its own size', () => {
  const values = Array.from({ length: 60 }, (_, at) => 100 * 1.01 ** at * (at < 30 ? 1 : 2));
  const found = stepsOf({ id: 'a', values });
  expect(found).toMatchObject({
    changes: [30],
    drifts: [
      { first: 1, last: 29 },
      { first: 31, last: 59 },
    ],
  });
  expect(seriesTable([found]).rows.map((row) => row.at(-1))).toEqual([
    expect.stringMatching(/^\+33.*drift until 29/),
    expect.stringMatching(/^\+10[01]/),
    expect.stringMatching(/^\+33.*drift until 59/),
  ]);
});
