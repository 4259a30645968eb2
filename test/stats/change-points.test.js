import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changePoints } from '../../dist/stats/change-points.js';
import { bestPieces, Stretches } from '../../dist/stats/partition-series.js';
import { FAMILIES, seriesOf } from '../../scripts/seeded-series.ts';
import { noisySeries, normals } from '../support/noise.js';

const indices = (values) => changePoints(values).map(({ index }) => index);

test('the seeded series are the agreed ones', () => {
  expect(noisySeries(1, { length: 3 }).map((value) => value.toFixed(6))).toEqual([
    '104.303023',
    '103.714593',
    '98.480532',
  ]);
});

test.each(FAMILIES)('$name: $counted, in a share within $target', (family) => {
  const seeds = Array.from({ length: 200 }, (_, at) => at + 1);
  const share = seeds.filter((seed) => family.holds(changePoints(seriesOf(family, seed)))).length / seeds.length;
  expect(share).toBeGreaterThanOrEqual(family.target[0]);
  expect(share).toBeLessThanOrEqual(family.target[1]);
});

test.each([10, 0.1])('a change by a factor of %d is one change on each night from its first', (factor) => {
  const values = noisySeries(1, { length: 28, steps: { 20: factor } });
  for (let nights = 1; nights <= 8; nights++)
    expect(changePoints(values.slice(0, 20 + nights))).toMatchObject([
      { kind: nights < 3 ? 'leap' : 'step', index: 20 },
    ]);
});

test('a drift between two levels is one change, with its whole size', () => {
  for (let seed = 1; seed <= 20; seed++) {
    const next = normals(seed);
    const values = Array.from({ length: 150 }, (_, at) =>
      Math.exp(0.01 * next() + 0.005 * Math.min(Math.max(at - 50, 0), 60)),
    );
    expect(changePoints(values)).toMatchObject([
      { kind: 'drift', before: expect.closeTo(1, 1), after: expect.closeTo(Math.exp(0.3), 1) },
    ]);
  }
});

test('runs whose own repeats scatter widely make no step', () => {
  const values = noisySeries(1, { length: 40, steps: { 37: 1.25 } });
  const errors = (late) => values.map((_, at) => (at < 37 ? 1 : late));
  expect(changePoints(values, errors(1))).toMatchObject([{ index: 37 }]);
  expect(changePoints(values, errors(25))).toEqual([]);
});

test('a lower threshold brings out a smaller step', () => {
  const values = noisySeries(1, { steps: { 50: 1.08 } }).map((value) => 1000 + value);
  expect(changePoints(values)).toEqual([]);
  expect(changePoints(values, [], 0.005)).toMatchObject([{ index: 50 }]);
});

test('a short burst that comes back is no change, and a longer one is two', () => {
  expect(indices(noisySeries(1, { steps: { 40: 2, 45: 0.5 } }))).toEqual([]);
  expect(indices(noisySeries(1, { steps: { 40: 2, 46: 0.5 } }))).toEqual([40, 46]);
});

test('the steps of a long history are all found', () => {
  const places = Array.from({ length: 19 }, (_, at) => 500 * (at + 1));
  const steps = Object.fromEntries(places.map((place, at) => [place, at % 2 ? 1 / 1.4 : 1.4]));
  expect(indices(noisySeries(1, { length: 10_000, steps }))).toEqual(places);
});

test('any series gives finite changes, in order', () => {
  const level = fc.tuple(
    fc.oneof(fc.integer({ min: -3, max: 9 }), fc.double({ min: 1e-9, max: 1e9, noNaN: true })),
    fc.nat(12),
    fc.nat(2),
  );
  fc.assert(
    fc.property(fc.array(level, { maxLength: 12 }), (levels) => {
      const values = levels.flatMap(([value, more, slope]) =>
        Array.from({ length: more + 1 }, (_, at) => value + slope * at),
      );
      let passed = 0;
      for (const { index, reached, likely, before, after, interval } of changePoints(values)) {
        expect([before, after, ...interval].every(Number.isFinite)).toBe(true);
        expect(index).toBeGreaterThan(passed);
        expect(likely[0] >= 1 && likely[0] <= index && reached <= likely[1] && likely[1] < values.length).toBe(true);
        passed = reached;
      }
    }),
    { numRuns: 500, seed: 1 },
  );
});

test('the interval and the likely range hold the true step about 95 times in 100', () => {
  const found = Array.from({ length: 400 }, (_, at) => changePoints(noisySeries(at + 1, { steps: { 50: 1.07 } }))[0]);
  const covering = (holds) => found.filter(holds).length / found.length;
  expect(covering(({ interval: [low, high] }) => low <= 7 && high >= 7)).toBeGreaterThan(0.92);
  expect(covering(({ likely: [first, last] }) => first <= 50 && last >= 50)).toBeGreaterThan(0.92);
});

test('zeros, negative values and noiseless levels are handled', () => {
  const level = (value, count = 10) => Array(count).fill(value);
  expect(indices([])).toEqual([]);
  expect(indices(level(0))).toEqual([]);
  expect(indices(level(0.1))).toEqual([]);
  expect(indices([...level(0), 3, ...level(0)])).toEqual([]);
  expect(changePoints([...level(0), ...level(3), ...level(-2)])).toMatchObject([
    { index: 10, before: 0, after: 3 },
    { index: 20, before: 3, after: -2 },
  ]);
  expect(indices(noisySeries(1, { steps: { 40: 1.2 } }).map((value) => value - 110))).toEqual([40]);
  expect(indices([...level(1), 1.2, 1.2])).toEqual([]);
  expect(indices([...level(1), 1.2, 1.2, 1.2])).toEqual([10]);
});

test('readings rounded to a coarse step raise no alarms', () => {
  const alarms = Array.from({ length: 300 }, (_, at) =>
    indices(noisySeries(at + 1).map((value) => Math.round(value / 8))),
  );
  expect(alarms.filter(({ length }) => length > 0).length).toBeLessThanOrEqual(3);
});

test('the unit of a series changes nothing', () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: -12, max: 12 }), (seed, power) => {
      const values = noisySeries(seed, { length: 40, steps: { 20: 1.08 } });
      expect(indices(values.map((value) => value * 10 ** power))).toEqual(indices(values));
    }),
  );
});

test('no way to cut a short series beats the one that is found', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 2, maxLength: 10 }), (values) => {
      const squares = (ys) => ys.reduce((sum, y) => sum + y * y, 0) - ys.reduce((sum, y) => sum + y) ** 2 / ys.length;
      const cost = (first, end) => {
        const ys = values.slice(first, end);
        const xs = ys.map((_, at) => at - (ys.length - 1) / 2);
        const slope = xs.reduce((sum, x, at) => sum + x * ys[at], 0) / squares(xs);
        return Math.min(squares(ys), ys.length < 4 ? Infinity : squares(ys.map((y, at) => y - slope * xs[at])) + 6);
      };
      const total = (cuts) =>
        [0, ...cuts].reduce((sum, first, at) => {
          const end = cuts[at] ?? values.length;
          return sum + (end - first < 2 ? Infinity : cost(first, end) + 5);
        }, 0);
      const all = Array.from({ length: 2 ** (values.length - 1) }, (_, bits) =>
        [...values.keys()].filter((cut) => cut > 0 && (bits >> (cut - 1)) & 1),
      );
      const pieces = bestPieces(new Stretches(values), { cut: 5, slope: 6, shortestLevel: 2, shortestSlope: 4 });
      expect(total(pieces.slice(1).map(({ first }) => first))).toBeCloseTo(Math.min(...all.map(total)), 9);
    }),
  );
});
