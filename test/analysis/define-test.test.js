import { expect, test } from 'vitest';
import { analyze, convert, crosscheck, generate, replay } from '../../dist/index.js';
import { lab } from '../support/lab.js';
import { counts, project, smallSpec } from '../support/project.js';
import { tasksOf } from '../support/task-sets.js';

const declared = (fields) => `import { defineTest, duration, z } from 'schedlab';
  export default defineTest({ description: 'mine', policy: 'fp', ${fields} });`;

/** Plain response-time analysis, with a cost per job and the user's own field. */
const rta = (result = '{ schedulable, tasks }', above = '>=') =>
  declared(`covers: ['constrained-deadlines'],
  parameters: z.object({ costs: z.object({ job: duration().default(0) }).prefault({}) }),
  run(set, { costs }) {
    const cost = (task) => task.wcet + costs.job + (task.extra.blocks ?? 0) * (set.extra.reload ?? 0);
    const tasks = set.tasks.map((task) => {
      const others = set.tasks.filter((other) => other !== task && other.priority ${above} task.priority);
      for (let window = cost(task); window <= task.deadline; ) {
        const next = others.reduce((sum, other) => sum + Math.ceil(window / other.period) * cost(other), cost(task));
        if (next === window) return { response: window };
        window = next;
      }
      return { response: null };
    });
    const schedulable = tasks.every(({ response }) => response !== null);
    return ${result};
  }`);

const sets = (settings, count = 40) => generate('stress', { with: { deadlines: 'constrained', ...settings }, count });
const column = (results, name) => results.map((result) => result[name]);

test.each([
  [{ jitter: 1 }, /tasks\[1\].jitter: .*mine.ts does not cover release jitter/],
  [{ blocking: 1 }, /does not cover blocking/],
  [{ preemptive: false }, /does not cover non-preemptive tasks/],
  [{ sections: [{ resource: 'r', length: 1 }] }, /does not cover shared resources/],
  [{ deadline: 30 }, /does not cover a deadline beyond the period/],
])('a task with %j is refused by a test that does not list it', async (field, message) => {
  const { path } = project({ 'mine.ts': rta() });
  const tasks = tasksOf([1, 10], [2, 20, 20, field]);
  await expect(analyze({ tasks }, { test: path('mine.ts') })).rejects.toThrow(message);
});

test('several CPUs, and priorities that the test rules out, are refused too', async () => {
  const yes = (more) => declared(`${more} run: () => ({ schedulable: true })`);
  const { path } = project({
    'one.ts': yes(''),
    'global.ts': yes("covers: ['global'], priorities: 'distinct',"),
    'local.ts': yes("covers: ['partitioned', 'resources'], priorities: 'rate-monotonic',"),
  });
  const judge = (name, first, second) =>
    analyze({ cpus: 2, tasks: tasksOf([1, 10, 10, first], [1, 20, 20, second]) }, { test: path(name) });
  const sections = [{ resource: 'r', length: 1 }];
  await expect(judge('one.ts')).rejects.toThrow(/for one CPU/);
  await expect(judge('global.ts', { cpu: 0 }, { cpu: 1 })).rejects.toThrow(/for global scheduling/);
  await expect(judge('global.ts', { priority: 1 }, { priority: 1 })).rejects.toThrow(/distinct priorities/);
  await expect(judge('local.ts', { cpu: 0, sections }, { cpu: 1, sections })).rejects.toThrow(/several CPUs share/);
  await expect(judge('local.ts', { cpu: 0, priority: 1 }, { cpu: 0, priority: 1 })).rejects.toThrow(/rate-monotonic/);
  expect(await judge('local.ts', { cpu: 0, priority: 1 }, { cpu: 1, priority: 2 })).toMatchObject([
    { schedulable: true, tasks: [{ response: null }, { response: null }] },
  ]);
});

test.each([
  ["covers: ['jiter'], run: () => ({ schedulable: true })", /covers\[0\].*jitter/],
  ['run: async () => ({ schedulable: true })', /got a promise/],
  ['run: () => ({ schedulable: 1 })', /true or false/],
  ['run: () => ({ schedulable: true, tasks: [] })', /for each of the 1 tasks/],
])('a mistaken declaration is explained: %s', async (fields, message) => {
  const { path } = project({ 'mine.ts': declared(fields) });
  await expect(analyze({ tasks: tasksOf([1, 10]) }, { test: path('mine.ts') })).rejects.toThrow(message);
});

test("a user's test gives fp-rta's scaling factors, with its own durations left unscaled", async () => {
  const { path } = project({ 'mine.ts': rta() });
  const [inputs, metric] = [await sets(), ['scaling_factor']];
  const mine = await analyze(inputs, { test: path('mine.ts'), with: { costs: { job: 0.5 } }, metric });
  const ours = await analyze(inputs, { test: 'fp-rta', with: { switch_in: 0.5 }, metric });
  expect(column(mine, 'scaling_factor')).toEqual(column(ours, 'scaling_factor'));
});

test("a user's test for one CPU partitions as fp-rta does", async () => {
  const { path } = project({ 'mine.ts': rta() });
  const inputs = await sets({ cpus: 3 });
  const placed = (name) => convert(inputs, { onWarning() {}, transform: [{ use: 'first-fit', with: { test: name } }] });
  expect(await placed(path('mine.ts'))).toBe(await placed('fp-rta'));
});

test.each(['{ schedulable, tasks }', '{ schedulable }', '{ schedulable, tasks: schedulable ? tasks : undefined }'])(
  "audsley finds orders with a user's test that returns %s",
  async (result) => {
    const { path } = project({ 'mine.ts': rta(result) });
    const inputs = await sets();
    const assigned = (name) =>
      analyze(inputs, { test: 'fp-rta', transform: [{ use: 'audsley', with: { test: name } }] });
    const [mine, ours] = [await assigned(path('mine.ts')), await assigned('fp-rta')];
    expect(column(mine, 'priorities_found')).toEqual(column(ours, 'priorities_found'));
    expect(column(mine, 'schedulable')).toEqual(column(ours, 'priorities_found'));
  },
);

test('crosscheck attacks a test with what it declares, equal priorities included', async () => {
  const { path, folder } = project({ 'safe.ts': rta(), 'ties.ts': rta(undefined, '>') });
  const search = (name) => crosscheck({ test: path(name), count: 12, results: folder });
  expect(await search('safe.ts')).toMatchObject({ refused: 0, violations: 0 });
  const { tasks } = (await search('ties.ts')).counterexample.set;
  expect(column(tasks, 'priority')).toEqual([1, 1]);
});

test('in a spec it stands under test or under use, and editing it reruns only its own trials', async () => {
  const variants = {
    ours: { use: 'analysis', with: { test: 'fp-rta' } },
    named: { use: 'analysis', with: { test: './mine.ts' } },
    used: { use: './mine.ts', with: { costs: { job: 0 } }, metrics: ['schedulable', 'scaling_factor'] },
  };
  const { run, write, value } = project({ 'mine.ts': rta(), 'spec.yaml': smallSpec({ variants }) });
  expect(await run()).toEqual(counts(60));
  expect(await value('select count(distinct (utilization, sample, schedulable)) from trials')).toBe(20);
  write('mine.ts', rta('{ schedulable: false }'));
  expect(await run()).toEqual(counts(40, 20));
});

test('extra reaches a test unscaled, and survives transforms, convert and replay', async () => {
  const set = {
    extra: { reload: 10, note: { by: ['x'] } },
    tasks: [{ period: 20, wcet: 1.5, extra: { blocks: 2 } }],
  };
  const { path, run, common, warnings } = lab({ 'mine.ts': rta() });
  // Steps are tenths, so 2 blocks of 10 steps take 2.
  const [{ tasks }] = await analyze(set, { test: path('mine.ts'), transform: 'audsley' });
  expect(tasks[0].response).toBe(3.5);
  expect(JSON.parse(await convert(set, { transform: 'resources' }))).toMatchObject({
    extra: set.extra,
    tasks: [{ extra: { blocks: 2 } }],
  });
  await convert(set, { ...common, to: 'simso' });
  expect(warnings.join()).toMatch(/extra fields/);
  await run({
    generator: { use: 'inline', with: set },
    variants: { a: { use: 'analysis', with: { test: 'fp-rta' } } },
  });
  expect((await replay('lab', common)).workload).toMatchObject(set);
});
