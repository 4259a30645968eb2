import { expect, test } from 'vitest';
import { fpRta } from '../../analysis/fixed-priority/fp-rta.ts';
import liuLaylandTest from '../../analysis/fixed-priority/liu-layland.ts';
import { globalFp } from '../../analysis/global/global-fp.ts';
import { analyze, generate, simulate } from '../../dist/index.js';
import { mapTimes } from '../../model/task-set/task-set.ts';
import { parseTaskSet } from '../../model/task-set/task-set-input.ts';
import { ROOT } from '../support/project.js';
import { applying, orders, setOf, tasksOf } from '../support/task-sets.js';

const liuLayland = applying(liuLaylandTest, 'liu-layland');

const responses = ([{ tasks }], name = 'response') => tasks.map((task) => task[name]);

test('global-fp bounds a schedule whose arrivals fall between steps, and time=discrete is as published', async () => {
  const set = (deadline, offset = 0) => ({
    unit: 'ms',
    cpus: 2,
    tasks: tasksOf([1, 10, 10, { offset }], [1, 10], [1, 10], [1, 10, deadline]).map((task, at) => ({
      ...task,
      priority: 4 - at,
    })),
  });
  expect(responses(await simulate(set(2, 0.5), { policy: 'fp' }), 'max_response')[3]).toBe(2.5);
  expect(responses(await analyze(set(3), { test: 'global-fp' }))).toEqual([1, 1, 2, 2.5]);
  expect(await analyze(set(2), { test: 'global-fp' })).toMatchObject([{ schedulable: false }]);
  expect(responses(await analyze(set(2), { test: 'global-fp', with: { time: 'discrete' } }))).toEqual([1, 1, 2, 2]);
});

test('the dense bound is the limit of the discrete one on ever finer steps', async () => {
  const shape = { cpus: 4, deadlines: 'constrained' };
  const sets = (await generate('stress', { with: shape, count: 300 })).map(parseTaskSet);
  const gaps = sets.flatMap((set) => {
    const fine = globalFp(
      set.withTasks((task) => mapTimes(task, (time) => time * 1e6)),
      { time: 'discrete' },
    );
    const dense = globalFp(set);
    expect(dense.schedulable).toBe(fine.schedulable);
    return dense.tasks.map(({ response }, at) => response - fine.tasks[at].response / 1e6);
  });
  expect(Math.min(...gaps)).toBeGreaterThanOrEqual(0);
  expect(Math.max(...gaps)).toBeLessThan(1e-4);
});

test.each([false, true])('edf-rta charges a non-preemptive job only for work before it starts', async (preemptive) => {
  const tasks = tasksOf([2, 4, 20, { preemptive }], [15, 60, 60, { preemptive: false }]);
  expect(responses(await analyze({ tasks }, { test: 'edf-rta' }))[1]).toBe(17);
  expect(responses(await simulate({ tasks }, { policy: 'edf' }), 'max_response')[1]).toBe(17);
});

test('liu-layland is exact where doubles cannot tell a set from its bound', () => {
  // Successive solutions of Pell's equation fall on either side of the square root of 2.
  const twins = (numerator, period) => setOf([numerator - period, period], [numerator - period, period]);
  expect(liuLayland(twins(1855077841, 1311738121)).schedulable).toBe(true);
  expect(liuLayland(twins(4478554083, 3166815962)).schedulable).toBe(false);
});

const section = (resource, length) => ({ resource, length });
const underPip = (sets) => analyze(sets, { test: 'fp-rta', protocol: 'pip', transform: 'audsley:protocol=pip' });

test('audsley finds an order under pip where a nested section blocks for longer than its job runs', async () => {
  const tasks = [
    { period: 50, body: [{ resource: 'a', body: [section('b', 4)] }] },
    { period: 50, deadline: 10, body: [section('a', 1), section('b', 1), section('c', 1)] },
    { period: 100, body: [section('c', 3)] },
    { period: 100, body: [section('c', 3)] },
  ];
  expect(await underPip({ tasks })).toMatchObject([{ schedulable: true, priorities_found: true }]);
});

test('with nested sections under pip, audsley finds an order exactly where trying them all does', async () => {
  const shape = { deadlines: 'constrained', resources: 'nested' };
  const inputs = await generate('stress', { with: shape, count: 200 });
  const possible = inputs.map(parseTaskSet).map((set) =>
    orders([...set.tasks.keys()]).some(
      (order) =>
        fpRta(
          set.withTasks((_, at) => ({ priority: order[at] })),
          { protocol: 'pip', verdictOnly: true },
        ).schedulable,
    ),
  );
  expect((await underPip(inputs)).map(({ priorities_found }) => priorities_found)).toEqual(possible);
});

test('audsley keeps equal priorities that pass where no strict order does', async () => {
  const tasks = [1, 2].map(() => ({ period: 10, priority: 1, body: [section('r', 2)] }));
  const options = { test: 'fp-rta', protocol: 'none', transform: 'audsley:protocol=none' };
  expect(await analyze({ tasks }, options)).toMatchObject([{ schedulable: true, priorities_found: true }]);
});

test('the example test refuses non-preemptive tasks', async () => {
  const tasks = tasksOf([1, 10, 3], [9, 50, 50, { preemptive: false }]);
  await expect(analyze({ tasks }, { test: `${ROOT}/examples/linear-bound.ts` })).rejects.toThrow(/preemptive/);
});
