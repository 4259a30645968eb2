import { expect, test } from 'vitest';
import { fpRta } from '../../analysis/fixed-priority/fp-rta.ts';
import { analyze, convert, generate } from '../../dist/index.js';
import { parseTaskSet } from '../../model/task-set/task-set-input.ts';
import { counts, project, smallSpec } from '../support/project.js';
import { orders, tasksOf } from '../support/task-sets.js';

test('Audsley finds an order exactly where trying them all does, also where deadline-monotonic fails', async () => {
  const shape = {
    deadlines: 'arbitrary',
    jitter: true,
    resources: 'flat',
    non_preemptive: true,
    priorities: 'deadline-monotonic',
  };
  const inputs = await generate('stress', { with: shape, count: 300 });
  const assigned = await analyze(inputs, { test: 'fp-rta', transform: 'audsley' });
  const sets = inputs.map(parseTaskSet);
  const possible = sets.map((set) =>
    orders([...set.tasks.keys()]).some(
      (order) => fpRta(set.withTasks((_, at) => ({ priority: order[at] }))).schedulable,
    ),
  );
  expect(assigned.map(({ schedulable, priorities_found }) => [schedulable, priorities_found])).toEqual(
    possible.map((found) => [found, found]),
  );
  expect(sets.filter((set, at) => possible[at] && !fpRta(set).schedulable).length).toBeGreaterThan(5);
});

test.each([
  ['first-fit', [0, 1, 0, 0]],
  ['best-fit', [0, 1, 1, 0]],
  ['worst-fit', [0, 1, 2, 2]],
])('%s places tasks as worked out by hand', async (fit, cpus) => {
  const input = { cpus: 3, tasks: tasksOf([5, 10], [7, 10], [2, 10], [3, 10]) };
  const { tasks } = JSON.parse(await convert(input, { transform: `${fit}:test=utilization,order=declared` }));
  expect(tasks.map(({ cpu }) => cpu)).toEqual(cpus);
});

test('a set that fits nowhere is unschedulable, not a failed trial, and the fit agrees with the test', async () => {
  const generator = { use: 'randfixedsum', with: { tasks: 6, utilization: 1.85, cpus: 2 } };
  const variants = {
    packed: { use: 'analysis', with: { test: 'fp-rta' }, transform: { use: 'first-fit', with: { test: 'fp-rta' } } },
  };
  const { run, query } = project({ 'spec.yaml': smallSpec({ samples: 100, matrix: {}, generator, variants }) });
  expect(await run()).toEqual(counts(100));
  expect(await query('select distinct schedulable, partition_found from trials order by all')).toEqual([
    { schedulable: false, partition_found: false },
    { schedulable: true, partition_found: true },
  ]);
  expect(await run('--set', 'variants.packed.transform.use=worst-fit')).toEqual(counts(100));
});

test("a plug-in's transform is applied, and its result checked", async () => {
  const plugIn = (change) => `import { defineTransform } from 'schedlab';
    export default defineTransform({ description: 'test', apply: (set) => ({ set: set.withTasks((task) => (${change})) }) });`;
  const { json, cli } = project({
    'a.csv': 'C,T\n3,10',
    'half.ts': plugIn('{ wcet: task.wcet / 2 }'),
    'bad.ts': plugIn('{ wcet: 0 }'),
  });
  expect((await json('analyze', 'a.csv', '--test', 'fp-rta', '--transform', './half.ts'))[0].tasks[0].response).toBe(
    1.5,
  );
  expect((await cli('analyze', 'a.csv', '--test', 'fp-rta', '--transform', './bad.ts')).stderr).toMatch(
    /wcet: expected a duration above 0/,
  );
});
