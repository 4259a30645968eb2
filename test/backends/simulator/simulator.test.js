import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fpRta } from '../../../analysis/fixed-priority/fp-rta.ts';
import { simulate } from '../../../dist/index.js';
import { toTaskSetInput } from '../../../model/task-set/task-set-output.ts';
import { oracle, smallSets, tasksOf } from '../../support/task-sets.js';
import { tickByTick } from '../../support/tick-simulator.js';

const tasksAfter = async (input, options) => (await simulate(input, options))[0].tasks;

test.each(['sim-fp', 'sim-edf', 'sim-gfp', 'sim-gedf'].flatMap(oracle))(
  '$id agrees with SimSo',
  async ({ input, policy, expected }) => {
    const tasks = await tasksAfter(input, { policy });
    const observed = Object.keys(expected).map((key) => {
      const metric = key.replace(/[A-Z]/, (letter) => `_${letter.toLowerCase()}`);
      return [key, tasks.map((task) => task[metric])];
    });
    expect(Object.fromEntries(observed)).toEqual(expected);
  },
);

test('a starved task misses the deadlines of jobs that never started', async () => {
  const [, starved] = await tasksAfter({ tasks: tasksOf([10, 10], [1, 20]) }, { policy: 'fp', horizon: 101 });
  expect(starved).toMatchObject({ released: 6, completed: 0, misses: 5, max_response: null });
});

test('a period of 4.1 ms does not drift', async () => {
  const [task] = await tasksAfter({ unit: 'ms', tasks: tasksOf([0.1, 4.1]) }, { policy: 'fp', horizon: 41000.05 });
  expect(task).toMatchObject({ released: 10_001, completed: 10_000, max_response: 0.1, sum_response: 1000 });
});

test('nothing is recorded after the horizon', async () => {
  const [, lower] = await tasksAfter({ tasks: tasksOf([2, 7], [6, 20]) }, { policy: 'fp', horizon: 46 });
  expect(lower).toMatchObject({ released: 3, completed: 2, misses: 0 });
});

test('a hyperperiod above 2^64 is refused with a request for a horizon', async () => {
  const tasks = [999983, 999979, 999961, 999959].map((period) => ({ period, wcet: 1 }));
  await expect(simulate({ tasks }, { policy: 'edf' })).rejects.toThrow(/hyperperiod.*give a horizon/);
});

test.each([
  ['fp', { completed: 12, misses: 1, preemptions: 5 }],
  ['edf', { completed: 12, misses: 0, preemptions: 1 }],
])('(2, 5) and (4, 7) under %s give the counts worked out by hand', async (policy, expected) => {
  expect((await simulate({ tasks: tasksOf([2, 5], [4, 7]) }, { policy }))[0]).toMatchObject(expected);
});

test("a schedulable synchronous set's worst simulated responses equal those of fp-rta", async () => {
  await fc.assert(
    fc.asyncProperty(smallSets(), async (set) => {
      const analysed = fpRta(set);
      fc.pre(analysed.schedulable);
      const tasks = await tasksAfter(toTaskSetInput(set), { policy: 'fp' });
      expect(tasks.map((task) => task.max_response)).toEqual(analysed.tasks.map((task) => task.response));
    }),
  );
});

test('the plain loop, the general engine and a tick-by-tick schedule agree, with ties, offsets, overload and switch costs', async () => {
  const sets = smallSets({ longDeadlines: true, offsets: true, ties: true });
  const horizons = fc.integer({ min: 1, max: 150 });
  await fc.assert(
    fc.asyncProperty(
      sets,
      fc.constantFrom('fp', 'edf'),
      horizons,
      fc.nat(1),
      fc.nat(2),
      async (set, policy, horizon, switchIn, switchOut) => {
        const tasks = await tasksAfter(toTaskSetInput(set), {
          policy,
          horizon,
          with: { switch_in: switchIn, switch_out: switchOut },
        });
        expect(tasks).toMatchObject(tickByTick(set.tasks, { policy, horizon, switchIn, switchOut }));
        // A quantum that never expires takes the general engine, and changes nothing else.
        const settings = { switch_in: switchIn, switch_out: switchOut, quantum: 1000 };
        expect(await tasksAfter(toTaskSetInput(set), { policy, horizon, with: settings })).toEqual(tasks);
      },
    ),
    { numRuns: 1500 },
  );
});

test('times too large for the plain loop are still exact', async () => {
  const period = 2 ** 50 + 1;
  const tasks = await tasksAfter(
    { tasks: tasksOf([1, period], [2, period], [3, period]) },
    { policy: 'edf', horizon: 3 * period },
  );
  expect(tasks.map(({ sum_response }) => sum_response)).toEqual([3, 9, 18]);
});
