import { expect, test } from 'vitest';
import { leastSquares, supportVectorLine, theilSen } from '../../../dist/experiments/wcet-trends/line-fits.js';
import { Random } from '../../../dist/model/random.js';
import { median, sum } from '../../../dist/stats/summary.js';

const random = new Random([5, 6, 7, 8], 0);

/** Every other cloud has whole values, which tie. */
const clouds = Array.from({ length: 300 }, (_, at) => {
  const x = Array.from({ length: random.integer(2, 15) }, (_, i) => 4000 + 3 * i + random.integer(0, 2));
  return { x, y: x.map(() => (at % 2 ? random.integer(0, 3) : random.normal(100, 30))) };
});

test('least squares on the first of Anscombe’s sets', () => {
  const x = [10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5];
  const y = [8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68];
  expect(leastSquares({ x, y })).toEqual({ slope: expect.closeTo(0.5, 3), intercept: expect.closeTo(3, 3) });
});

test('Theil-Sen equals sorting every slope', () => {
  for (const { x, y } of clouds) {
    const slope = median(x.flatMap((_, i) => x.slice(0, i).map((_, j) => (y[i] - y[j]) / (x[i] - x[j]))));
    expect(theilSen({ x, y })).toEqual({ slope, intercept: median(y.map((value, i) => value - slope * x[i])) });
  }
});

test('no line has a lower objective than the support-vector line', () => {
  for (const { x, y } of clouds) {
    const [cost, epsilon] = [random.pick([0.001, 1, 50]), random.pick([0, 0.1, 1])];
    const objective = (k, b) =>
      k ** 2 / 2 + cost * sum(y.map((value, i) => Math.max(0, Math.abs(value - k * x[i] - b) - epsilon)));
    const best = (k) =>
      Math.min(...y.flatMap((value, i) => [-epsilon, epsilon].map((e) => objective(k, value - k * x[i] + e))));
    const { slope, intercept } = supportVectorLine({ x, y }, cost, epsilon);
    // The objective is convex, so a local minimum is the global one.
    const nearby = Math.min(...[-1e-2, -1e-5, 0, 1e-5, 1e-2].map((change) => best(slope + change)));
    expect(objective(slope, intercept)).toBeLessThanOrEqual(nearby + 1e-7 * cost);
  }
});
