import { expect, test } from 'vitest';
import { convert, simulate } from '../../../dist/index.js';
import { Random } from '../../../dist/model/random.js';
import { readTaskFile } from '../../support/task-files.js';

const quiet = { onWarning() {} };
const attributes = (fields) =>
  Object.entries(fields)
    .map(([key, value]) => `${key}="${value}"`)
    .join(' ');
const read = (tasks, { root = {}, sched = {}, cpus = [{}] } = {}) =>
  readTaskFile(`<simulation ${attributes({ duration: 1e8, ...root })}><sched ${attributes({ class: 'simso.schedulers.FP', ...sched })}/>
    <processors>${cpus.map((cpu) => `<processor ${attributes(cpu)}/>`).join('')}</processors>
    <tasks>${tasks.map((task) => `<task ${attributes(task)}/>`).join('\n')}</tasks></simulation>`);
const periodic = (name, WCET, period, priority = 1) => ({ name, WCET, period, deadline: period, priority });
const sporadic = (dates, more) => ({
  name: 's',
  task_type: 'Sporadic',
  list_activation_dates: dates,
  period: 10,
  ...more,
});

test("a configuration is read, with its scheduler's priorities", async () => {
  const { set, warnings, lost } = await read(
    [
      { ...periodic('slow', 2.5, 50), activationDate: 1, ACET: 2, et_stddev: 0.1 },
      sporadic('90, 3', { WCET: '0.30000000000000004', deadline: 20 }),
    ],
    { root: { etm: 'acet' }, sched: { class: 'simso.schedulers.RM' }, cpus: [{}, {}] },
  );
  expect(set).toMatchObject({ unit: 'ms', cpus: 2, horizon: 100 });
  expect(set.tasks).toMatchObject([
    { wcet: 2.5, offset: 1, priority: 1, execution: { mean: 2, stddev: 0.1 } },
    { wcet: 0.3, arrivals: [3, 90], period: 87, priority: 2 },
  ]);
  expect(warnings).toMatch(/scheduler \(RM\).*abort_on_miss/s);
  expect(lost).toBe('');
});

test.each([10, 0])('a sporadic task with a period of %d has the least gap of its dates', async (period) => {
  const { answer, file } = await read([
    sporadic('6, 0, 3', { period, WCET: 2, deadline: 3, priority: 2 }),
    periodic('p', 3, 20),
  ]);
  expect(await answer()).toEqual([true, 2, 9]);
  expect((await simulate(file, { policy: 'fp', ...quiet }))[0].tasks.map((task) => task.max_response)).toEqual([2, 9]);
});

test('one date is one job, and a repeated date is two', async () => {
  const tasks = (dates) => [periodic('p', 2, 5, 2), sporadic(dates, { WCET: 12, deadline: 30, priority: 1 })];
  expect(await (await read(tasks('50'))).answer()).toEqual([true, 2, 20]);
  expect(await (await read(tasks('50, 50'))).answer()).toEqual([false, 2, 40]);
});

test('jobs take longer on a slow processor', async () => {
  const wcetAt = async (...speeds) =>
    (await read([periodic('p', 6, 10)], { cpus: speeds.map((speed) => ({ speed })) })).set.tasks[0].wcet;
  expect([await wcetAt(0.5), await wcetAt(2), await wcetAt(1, 0.7)]).toEqual([12, 3, 8.571429]);
});

test.each([
  [[{ ...periodic('f', 8, 10), task_type: 'APeriodic' }], {}, /aperiodic task f/],
  [[{ ...periodic('f', 1, 10), followed_by: 1 }], {}, /followed_by/],
  [[], { sched: { overhead: 3 } }, /overhead/],
  [[], { cpus: [{ cs_overhead: 3 }] }, /cs_overhead/],
  [[], { root: { etm: 'fixedpenalty' } }, /fixedpenalty/],
  [[], { root: { use_wcet: 'no' } }, /cache/],
])('no set with %j %j is called schedulable', async (tasks, options, named) => {
  const { lost, answer } = await read([periodic('p', 1, 10), ...tasks], options);
  expect(lost).toMatch(named);
  await expect(answer()).rejects.toThrow(/allow-partial/);
});

test('every exported time is the intended number of cycles as SimSo reckons, and reads back', async () => {
  const random = new Random(1);
  for (const places of [1, 3, 6, 8]) {
    const steps = [41, ...Array.from({ length: 100 }, () => random.integer(1, 1e7))];
    const times = steps.map((each) => Number(`${each}e-${places}`));
    const tasks = times.flatMap((time) => [
      { period: time, wcet: time, deadline: time, offset: time },
      { period: time, wcet: time, arrivals: [0, time] },
    ]);
    const xml = await convert({ unit: 'ms', horizon: 410, tasks }, { to: 'simso', ...quiet });
    const perMs = Number(/cycles_per_ms="(\d+)"/.exec(xml)[1]);
    for (const [index, [task]] of [...xml.matchAll(/<task .*/g)].entries()) {
      const written = [...task.matchAll(/(?:period="|WCET="|deadline="|Date="(?!0")|dates="0, )([^"]+)/g)];
      const intended = steps[index >> 1] * (perMs / 10 ** places);
      expect(written.map(([, time]) => Math.trunc(Number(time) * perMs))).toEqual(Array(4).fill(intended));
    }
    expect((await readTaskFile(xml)).set.tasks).toMatchObject(tasks);
  }
});
