import { expect, test } from 'vitest';
import { generate, simulate } from '../../../dist/index.js';
import { bodyOf } from '../../../model/task-set/body.ts';
import { parseTaskSet } from '../../../model/task-set/task-set-input.ts';
import { tickByTickWithLocks } from '../../support/lock-simulator.js';

const run = async (input, options) => (await simulate(input, { policy: 'fp', ...options }))[0];
const column = ({ tasks }, name) => tasks.map((task) => task[name]);
const on = (resource, ...body) => ({ resource, body });
const once = (name, priority, offset, body, more) => ({ name, priority, offset, body, period: 100, ...more });

test.each([
  ['fp', 'none', 1],
  ['fp', 'npp', 1],
  ['fp', 'pip', 1],
  ['fp', 'ipcp', 1],
  ['fp', 'srp', 1],
  ['edf', 'none', 1],
  ['edf', 'pip', 1],
  ['edf', 'srp', 1],
  ['edf', 'dfp', 1],
  ['fp', 'none', 3],
  ['fp', 'pip', 3],
  ['fp', 'msrp', 3],
  ['edf', 'msrp', 3],
])('%s with %s on up to %i CPUs gives the responses of a tick-by-tick schedule', async (policy, protocol, cpus) => {
  const shape = { cpus, partitioned: true, resources: 'nested', deadlines: 'arbitrary', non_preemptive: true };
  const inputs = await generate('stress', { with: shape, count: 100 });
  const options = { policy, protocol, horizon: 300 };
  const results = await simulate(inputs, options);
  for (const [index, set] of inputs.map(parseTaskSet).entries()) {
    const expected = tickByTickWithLocks(set, set.tasks.map(bodyOf), options);
    const sums = expected.map((responses) => [
      responses.length,
      responses.reduce((sum, response) => sum + response, 0),
    ]);
    expect(
      results[index].tasks.map(({ completed, sum_response }) => [completed, sum_response]),
      `set ${index}`,
    ).toEqual(sums);
  }
  expect(results.filter(({ max_blocking }) => max_blocking > 0).length).toBeGreaterThan(20);
});

test.each([
  ['none', [14, 7, 17], [10, 0, 0]],
  ['pip', [7, 12, 17], [3, 2, 0]],
  ['ipcp', [7, 12, 17], [3, 1, 0]],
  ['srp', [7, 12, 17], [3, 1, 0]],
  ['npp', [7, 12, 17], [3, 1, 0]],
])(
  'the classic inversion under %s has the responses and blocking worked out by hand',
  async (protocol, responses, blocking) => {
    const result = await run('examples/inversion.yaml', { protocol });
    expect([column(result, 'max_response'), column(result, 'max_blocking')]).toEqual([responses, blocking]);
  },
);

test('a job that ends with an unlock is complete before the job it blocked runs', async () => {
  const tasks = [once('high', 2, 1, [on('r', 5)]), once('low', 1, 0, [on('r', 3)])];
  for (const protocol of ['pip', 'ipcp', 'none']) {
    expect((await run({ tasks }, { protocol, horizon: 20 })).tasks[1]).toMatchObject({
      max_response: 3,
      preemptions: 0,
    });
  }
});

test('inheritance follows a chain', async () => {
  const tasks = [
    once('top', 4, 3, [on('a', 1)]),
    once('noise', 3, 4, [20]),
    once('mid', 2, 1, [on('a', 1, on('b', 1))]),
    once('low', 1, 0, [on('b', 6)]),
  ];
  expect((await run({ tasks }, { protocol: 'pip', horizon: 50 })).tasks[0].max_response).toBe(6);
});

test.each(['none', 'pip'])(
  'opposite lock orders under %s are reported as a deadlock, and the other tasks go on',
  async (protocol) => {
    const tasks = [
      once('a', 3, 1, [on('x', 2, on('y', 1))]),
      once('b', 2, 0, [on('y', 2, on('x', 1))]),
      once('free', 1, 0, [1]),
    ];
    const result = await run({ tasks }, { protocol, horizon: 250 });
    expect(result).toMatchObject({
      deadlock: true,
      deadlock_at: 4,
      deadlock_cycle: 'b waits for x, held by a; a waits for y, held by b',
    });
    expect([column(result, 'completed'), column(result, 'misses')]).toEqual([
      [0, 0, 3],
      [2, 2, 0],
    ]);
    expect(await run({ tasks }, { protocol: 'ipcp', horizon: 250 })).toMatchObject({ deadlock: false, misses: 0 });
  },
);

test.each(['msrp', 'mrsp'])('a deadlock of spinning tasks under %s is reported too', async (protocol) => {
  const tasks = [
    once('a', 1, 0, [on('x', 2, on('y', 1))], { cpu: 0 }),
    once('b', 1, 0, [on('y', 2, on('x', 1))], { cpu: 1 }),
  ];
  expect(await run({ cpus: 2, tasks }, { protocol, horizon: 50 })).toMatchObject({
    deadlock: true,
    deadlock_at: 2,
    sum_spinning: 96,
  });
});

const HELPING = {
  cpus: 2,
  horizon: 50,
  tasks: [
    once('urgent', 2, 1, [10], { cpu: 0 }),
    once('holder', 1, 0, [on('r', 4), 1], { cpu: 0 }),
    once('waiter', 1, 2, [on('r', 2)], { cpu: 1 }),
  ],
};

test('under MrsP a preempted holder finishes its section in the place of a waiter, and then goes home', async () => {
  const result = await run(HELPING, { protocol: 'mrsp' });
  expect(column(result, 'max_response')).toEqual([10, 12, 5]);
  expect([column(result, 'migrations'), column(result, 'max_spinning')]).toEqual([
    [0, 2, 0],
    [0, 0, 3],
  ]);
  expect(column(await run(HELPING, { protocol: 'mrsp', with: { migration: 1 } }), 'max_response')).toEqual([10, 13, 6]);
});

test('under MSRP the same holder is not preempted, and the urgent task is blocked instead', async () => {
  const result = await run(HELPING, { protocol: 'msrp' });
  expect([column(result, 'max_response'), column(result, 'max_blocking'), result.migrations]).toEqual([
    [13, 15, 4],
    [3, 0, 0],
    0,
  ]);
});

test('help passes along a chain of nested resources', async () => {
  const tasks = [
    once('hog0', 2, 1, [20], { cpu: 0 }),
    once('inner', 1, 0, [on('b', 5)], { cpu: 0 }),
    once('hog1', 2, 2, [20], { cpu: 1 }),
    once('outer', 1, 0, [on('a', 2, on('b', 1))], { cpu: 1 }),
    once('helper', 1, 3, [on('a', 1)], { cpu: 2 }),
  ];
  expect(column(await run({ cpus: 3, tasks }, { protocol: 'mrsp', horizon: 50 }), 'max_response')).toEqual([
    20, 7, 20, 8, 6,
  ]);
});

test("the worst schedule of Garrido et al.'s Table 1 reaches the bound of 10", async () => {
  const direct = (name, cpu) => ({ name, cpu, period: 5, arrivals: [2, 7], body: [on('r2', 1)] });
  const nested = (name, cpu) => ({ name, cpu, period: 100, body: [on('r1', 2, on('r2', 1))] });
  const tasks = [direct('t3', 0), direct('t4', 1), nested('t2', 2), nested('t1', 3)];
  expect(column(await run({ cpus: 4, tasks }, { protocol: 'mrsp', horizon: 50 }), 'sum_response')).toEqual([
    2, 4, 5, 10,
  ]);
});

test.each([
  [{ policy: 'edf', protocol: 'ipcp' }, /ipcp needs the policy fp; use srp or dfp/],
  [{ protocol: 'dfp' }, /dfp needs the policy edf/],
  [{}, /r is used from several CPUs, which ipcp cannot serve/],
  [{ protocol: 'mrspp' }, /did you mean mrsp/],
])('%j is refused', async (options, message) => {
  await expect(run(HELPING, options)).rejects.toThrow(message);
});
