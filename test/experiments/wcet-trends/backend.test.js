import { expect, test } from 'vitest';
import backend from '../../../dist/experiments/wcet-trends/backend.js';
import { gumbelMinimaLocation } from '../../../dist/experiments/wcet-trends/gumbel-minima.js';
import markov from '../../../dist/experiments/wcet-trends/markov-times.js';
import { select } from '../../../dist/experiments/wcet-trends/predict.js';
import { penalty, score } from '../../../dist/experiments/wcet-trends/score.js';
import { Random } from '../../../dist/model/random.js';
import { mean, squares, sum } from '../../../dist/stats/summary.js';

const random = new Random([1, 2, 3, 4], 0);
const options = (more) => backend.parameters.parse({ bound: 200, ...more });
const series = (settings) => markov.generate(markov.parameters.parse(settings), { random });
const groups = [5000, 5000, 2500, 1667, 1250].map((observations, at) => series({ observations, trend: at / 100 }));
const runAll = (estimator) => groups.map((group) => backend.run(group, options({ estimator })));

test('the chain visits its paths in the stationary shares, and only the costliest drifts', () => {
  const { times } = series({ observations: 300_000, steps: 1, noise_variance: 0, trend: 0.01 });
  const share = (cost) =>
    times.filter((time, at) => time === (cost < 150 ? cost : 150 + 0.01 * (at + 1))).length / times.length;
  for (const [cost, stationary] of Object.entries({ 20: 0.831, 100: 0.102, 140: 0.038, 150: 0.029 }))
    expect(share(Number(cost))).toBeCloseTo(stationary, 2);
});

test('the noise has exactly its mean and variance', () => {
  const { times } = series({ observations: 50, costs: [100], transitions: [[1]] });
  expect([mean(times), squares(times) / 49]).toEqual([expect.closeTo(100, 9), expect.closeTo(10, 9)]);
});

test('never acting scores 62, and the ideal predictor has 41 true positives and no fault', () => {
  expect(runAll('none').map(({ predictions }) => predictions)).toEqual([116, 116, 53, 32, 22]);
  expect(runAll('none').map(({ penalty }) => penalty)).toEqual([0, 80, 75, 75, 80]);
  expect(sum(runAll('ideal').map(({ true_positives }) => true_positives))).toBe(41);
  for (const result of runAll('ideal')) expect(result).toMatchObject({ invalid: 0, penalty: 0, mean_error: 0 });
});

test('the penalty falls to 0 at the reaction time, and rises to the deadline', () => {
  const left = [Infinity, 1200, 800, 440, 400, 370, 300, 200, 0];
  expect(left.map((time) => penalty(time, options()))).toEqual([10, 10, 5, 1, 0, 2, 5, 10, 10]);
});

test.each([
  [400, Infinity, 1],
  [400, 9000, 0],
  [1000, 9000, 1],
  [2000, 5800, 0],
  [2000, 4199, 1],
])('with the failure at 5000, a prediction at %d of %d counts %d invalid', (at, failure, invalid) => {
  expect(score([{ at, failure, slope: 0, acts: false }], { slope: 0.01, intercept: 150 }, options())).toMatchObject({
    invalid,
  });
});

test('selected points keep their own times', () => {
  const pick = (selection) => select([9, 1, 5, 3, 7, 2, 7], 7, options({ selection, window: 6, block: 3, largest: 2 }));
  expect(pick('raw')).toEqual({ x: [2, 3, 4, 5, 6, 7], y: [1, 5, 3, 7, 2, 7] });
  expect(pick('max')).toEqual({ x: [3, 5], y: [5, 7] });
  expect(pick('r')).toEqual({ x: [3, 4, 5, 7], y: [5, 3, 7, 7] });
});

test('the Gumbel fit finds the location of its own law, however large the times', () => {
  const values = Array.from({ length: 20_000 }, (_, at) => 1e9 + 3 * Math.log(-Math.log((at + 0.5) / 20_000)));
  expect(gumbelMinimaLocation(values)).toBeCloseTo(1e9, 2);
  expect(gumbelMinimaLocation([4, 4, 4])).toBe(4);
});

test.each(['olr', 'tse', 'svr', 'evd'])(
  '%s finds the slope of a measured ramp, and none in a constant',
  (estimator) => {
    const run = (time) =>
      backend.run(
        { times: Array.from({ length: 1000 }, (_, at) => time(at + 1)) },
        options({ estimator, svr_epsilon: 0 }),
      );
    const ramp = run((t) => 100 + t / 8);
    expect(ramp).toMatchObject({ median_slope: expect.closeTo(1 / 8, 8), over_bound: 200, penalty: null });
    // The location lags, as it stands for a whole window.
    if (estimator !== 'evd') expect(Math.abs(ramp.predicted_failure - 800)).toBeLessThanOrEqual(1);
    expect(run(() => 100)).toMatchObject({ actions: 0, predicted_failure: null });
  },
);

test.each([
  [{ window: 410 }, /multiple of the block/],
  [{ window: 20 }, /needs 2 points/],
  [{ window: 6000, selection: 'raw' }, /up to 5000 points/],
  [{ selection: 'r', largest: 21 }, /at most the block/],
  [{ reaction: 100 }, /less than reaction/],
  [{ window: 800 }, /has 400 times, fewer than one window/],
  [{ estimator: 'ideal' }, /needs the true trend/],
])('refuses %j', (settings, message) => {
  expect(() => backend.run({ times: Array(400).fill(1) }, options(settings))).toThrow(message);
});

test('the generator refuses a chain that is not one', () => {
  expect(() => markov.review({ costs: [1, 2], transitions: [[1, 1]] })).toThrow(/2 rows of 2/);
  expect(() => markov.review({ costs: [1], transitions: [[0]] })).toThrow(/a weight above 0/);
});
