import { expect, test } from 'vitest';
import { analyze, generate } from '../../dist/index.js';
import { utilization } from '../../model/task-set/task-set.ts';
import { expectDistribution, expectShare } from '../support/statistics.js';

const sets = (parameters, count = 3000) => generate('uunifast', { with: parameters, count });
const tasks = async (parameters, count) => (await sets(parameters, count)).flatMap((set) => set.tasks);
const share = ({ wcet, period }) => wcet / period;

test("each task's share of the total is Beta(1, n - 1), as on a uniform simplex", async () => {
  const all = await sets({ tasks: 5, utilization: 0.8 });
  for (const index of [0, 2, 4])
    expectDistribution(
      all.map((set) => share(set.tasks[index]) / 0.8),
      (x) => 1 - (1 - x) ** 4,
    );
});

test('discarding keeps the rest uniform: with two tasks and a total of 1.5, each is uniform in [0.5, 1]', async () => {
  const all = await sets({ tasks: 2, utilization: 1.5, cpus: 2 });
  expectDistribution(
    all.map((set) => share(set.tasks[0])),
    (x) => 2 * (x - 0.5),
  );
  expect(Math.max(...all.flatMap((set) => set.tasks.map(share)))).toBeLessThanOrEqual(1);
});

test('rounding leaves the total within one tick of the longest period, and does not overload a full set', async () => {
  const all = await sets({ tasks: 20, utilization: 1 }, 500);
  for (const set of all)
    expect(1 - utilization(set.tasks)).toBeLessThan(1 / Math.max(...set.tasks.map(({ period }) => period)));
  expect((await analyze(all, { test: 'edf-qpa' })).filter(({ schedulable }) => !schedulable)).toEqual([]);
});

test('one task has the whole utilisation, and no wcet rounds to 0', async () => {
  expect(await tasks({ tasks: 1, utilization: 0.29, periods: { min: 100, max: 100 } }, 1)).toMatchObject([
    { wcet: 29 },
  ]);
  expect(new Set((await tasks({ utilization: 1e-9 }, 20)).map(({ wcet }) => wcet))).toEqual(new Set([1]));
});

test('periods follow their distribution', async () => {
  const periods = async (options) => (await tasks({ tasks: 2, periods: options })).map(({ period }) => period);
  expectDistribution(await periods({ distribution: 'uniform' }), (x) => (x - 1e4) / 99e4);
  expectDistribution(await periods({ distribution: 'log-uniform' }), (x) => Math.log(x / 1e4) / Math.log(100));
  expect(new Set(await periods({ distribution: 'harmonic', min: 100, max: 1000 }))).toEqual(
    new Set([100, 200, 400, 800]),
  );
  const bounded = await periods({ distribution: 'bounded-hyperperiod', hyperperiod: 600, min: 100, max: 300 });
  expect(new Set(bounded)).toEqual(new Set([100, 120, 150, 200, 300]));
  expectShare(
    bounded.map((period) => period === 300),
    1 / 5,
  );
  expect(new Set(await periods({ min: 150, max: 400, granularity: 100 }))).toEqual(new Set([200, 300, 400]));
});

test('constrained deadlines are uniform between wcet and period, and decide the priorities', async () => {
  const all = await sets({ tasks: 2, deadlines: 'constrained' });
  expectDistribution(
    all.map(({ tasks: [{ wcet, deadline, period }] }) => (deadline - wcet) / (period - wcet)),
    (x) => x,
  );
  for (const {
    tasks: [a, b],
  } of all)
    expect(a.priority > b.priority).toBe(a.deadline <= b.deadline);
});

test('periods may carry units', async () => {
  const [set] = await sets({ tasks: 1, utilization: 0.25, periods: { min: '10ms', max: '0.01s' } }, 1);
  expect(set).toMatchObject({ unit: 'us', tasks: [{ period: 10_000, wcet: 2500 }] });
});

test('spelling out a default keeps the workloads, and another seed changes them', async () => {
  expect(await sets({ tasks: 10, deadlines: 'implicit', periods: { min: 10_000 } }, 3)).toEqual(await sets({}, 3));
  expect(await generate('uunifast', { seed: 2 })).not.toEqual(await sets({}, 1));
});

test.each([
  [{ tasks: 2, utilization: 2.5 }, /utilization: expected at most/],
  [{ periods: { min: 10, max: 5 } }, /periods\.max: expected at least min/],
  [{ periods: { min: 0, distribution: 'harmonic' } }, /periods\.min: expected a duration above 0/],
  [{ periods: { distribution: 'bounded-hyperperiod' } }, /give both/],
  [{ tasks: 30, utilization: 29 }, /draws had a task above/],
])('%j is refused', async (parameters, message) => {
  await expect(sets(parameters, 1)).rejects.toThrow(message);
});
