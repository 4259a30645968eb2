import { expect, test } from 'vitest';
import { convert, generate } from '../../dist/index.js';
import { accessesOf, bodyOf } from '../../model/task-set/body.ts';
import { parseTaskSet } from '../../model/task-set/task-set-input.ts';
import { expectDistribution, expectShare, mean } from '../support/statistics.js';

const FINE = { min: 1e9, max: 1e9 };
const shares = async (name, parameters, count = 4000) =>
  (await generate(name, { with: { periods: FINE, ...parameters }, count })).map(({ tasks }) =>
    tasks.map(({ wcet, period }) => wcet / period),
  );

/** The chance that n uniform numbers sum to at most x (Irwin and Hall). */
function sumBelow(n, x) {
  let [total, term] = [0, 1];
  for (let k = 0; k <= Math.min(x, n); term *= -(n - k) / ++k) total += term * (x - k) ** n;
  return total;
}

test.each([
  [2, 1],
  [3, 1.5],
  [5, 2],
  [8, 6.3],
])(
  'with %i tasks and a total of %d, a utilisation has the exact marginal of the uniform polytope',
  async (tasks, utilization) => {
    const all = await shares('randfixedsum', { tasks, utilization });
    const mass = (x) => sumBelow(tasks - 1, utilization) - sumBelow(tasks - 1, utilization - x);
    for (const index of [0, tasks - 1])
      expectDistribution(
        all.map((set) => set[index]),
        (x) => mass(x) / mass(1),
      );
  },
);

test('the largest utilisation, which depends on all of them, is distributed as under discarding', async () => {
  const [direct, discarded] = await Promise.all(
    ['randfixedsum', 'uunifast'].map((name) =>
      shares(name, { tasks: 6, utilization: 1.4, max_task_utilization: 0.5 }, 8000),
    ),
  );
  for (const limit of [0.35, 0.4, 0.45]) {
    const [a, b] = [direct, discarded].map((sets) => mean(sets.map((set) => Math.max(...set) < limit)));
    expect(Math.abs(a - b)).toBeLessThan(4 * Math.sqrt((2 * b * (1 - b)) / 8000));
  }
});

test('a total that discarding cannot reach is met, with every task under the cap', async () => {
  for (const set of await shares('randfixedsum', { tasks: 300, utilization: 280 }, 20)) {
    expect(set.reduce((sum, share) => sum + share)).toBeCloseTo(280, 5);
    expect(Math.max(...set)).toBeLessThanOrEqual(1);
  }
});

test('resources are used, counted, sized and nested as asked, in one order', async () => {
  const resources = { count: 3, use: 0.4, max_accesses: 4, length: { min: 1000, max: 9000 }, nesting: 0.25 };
  const tasks = (await generate('randfixedsum', { with: { periods: FINE, resources }, count: 400 })).flatMap(
    (set) => parseTaskSet(set).tasks,
  );
  const firsts = tasks.map((task) => accessesOf(task).filter(({ resource, outer }) => resource === 'r1' && !outer));
  expectShare(
    firsts.map(({ length }) => length > 0),
    0.4,
  );
  const used = firsts.filter(({ length }) => length > 0);
  expectShare(
    used.map((accesses) => accesses.reduce((sum, { count }) => sum + count, 0) === 4),
    1 / 4,
  );
  expectShare(
    used.map(([{ body }]) => body.some((step) => step.resource)),
    0.25,
  );
  expectDistribution(
    used.map(([{ body }]) => body.filter(Number.isInteger).reduce((a, b) => a + b)),
    (x) => (x - 999) / 8001,
  );
  expect(tasks.flatMap(accessesOf).filter(({ outer, resource }) => outer && outer >= resource)).toEqual([]);
});

test("the transform adds resources to any generator's sets, and leaves their utilisation alone", async () => {
  const [set] = await generate('ravenscar-edf');
  const { tasks } = JSON.parse(await convert(set, { transform: 'resources:count=2,use=1,placement=random' }));
  expect(tasks.map(({ wcet }) => wcet)).toEqual(set.tasks.map(({ wcet }) => wcet));
  expect(
    new Set(parseTaskSet({ tasks }).tasks.map((task) => bodyOf(task).filter((step) => step.resource).length)),
  ).toEqual(new Set([2]));
});

test('periods that are too coarse for the utilisation get a warning', async () => {
  const warnings = [];
  await generate('uunifast', {
    with: { tasks: 20, unit: 'ms', periods: { min: 10, max: 100 } },
    onWarning: (text) => warnings.push(text),
  });
  expect(warnings).toEqual([expect.stringMatching(/finer resolution/)]);
});
