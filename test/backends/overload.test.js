import { describe, expect, test } from 'vitest';
import { simulate } from '../../dist/index.js';
import { Random } from '../../dist/model/random.js';
import { needsEmulator } from '../support/emulator.js';

const pair = (wcet, more = {}) => [
  { name: 'a', period: 10, wcet, ...more },
  { name: 'b', period: 10, wcet, deadline: 30, ...more },
];
const lax = (wcet, more = {}) => pair(wcet, { deadline: 1000, ...more });
const one = async (set, settings = {}) => (await simulate(set, { with: { policy: 'edf', ...settings } }))[0];

const OVERLOADS = [
  ['one CPU', { tasks: pair(6) }, {}, /the set is overloaded \(a load of at least 1.2 on one CPU/],
  ['fixed priorities', { tasks: pair(6) }, { policy: 'fp' }, /the set/],
  ['offsets', { tasks: lax(6, { offset: 7 }) }, {}, /the set/],
  ['jitter', { tasks: lax(6, { jitter: 3 }) }, {}, /the set/],
  [
    'one CPU of two',
    { cpus: 2, tasks: [{ period: 10, wcet: 1, cpu: 0 }, ...pair(6, { cpu: 1 })] },
    {},
    /CPU 1 is overloaded/,
  ],
  ['a global set', { cpus: 2, tasks: [...lax(7), { period: 10, wcet: 7, deadline: 1000 }] }, {}, /2.1 on 2 CPUs/],
  ['one task', { cpus: 4, tasks: [{ name: 'big', period: 10, wcet: 11, deadline: 99 }] }, {}, /task big/],
  ['switches', { tasks: lax(5) }, { switch_out: 1 }, /1.2/],
  ['releases', { tasks: lax(5) }, { release: 1 }, /1.2/],
  ['a timer', { tasks: lax(5) }, { timer: 1 }, /1.1/],
  ['a tick', { tasks: lax(5) }, { timer: 1, tick: 5 }, /1.2/],
  ['locks', { tasks: lax(5, { sections: [{ resource: 'r', length: 1, count: 2 }] }) }, { lock: 1 }, /1.4/],
  ['short gaps', { tasks: lax(8) }, { arrivals: { distribution: 'exponential', mean_delay: 0.2 } }, /the set/],
  ['times a little shorter', { tasks: lax(8) }, { execution: { distribution: 'uniform', min: 0.7 } }, /the set/],
];

test.each(OVERLOADS)(
  'an overload shows as a miss, or is named at a given horizon: %s',
  async (_, set, settings, words) => {
    const byDefault = await one(set, settings);
    expect(byDefault.misses).toBeGreaterThan(0);
    expect(byDefault.horizon_caveat).toBeNull();
    const named = { misses: 0, horizon_caveat: expect.stringMatching(words) };
    expect(await one(set, { ...settings, horizon: 10 })).toMatchObject(named);
    expect(await one({ ...set, horizon: 10 }, settings)).toMatchObject(named);
  },
);

test.each([
  [
    'a utilisation of 1 that doubles add up to more',
    { tasks: [9, 18, 1].map((wcet) => ({ period: 28, wcet, deadline: 99 })) },
    {},
  ],
  ['a load of 1 with overheads', { tasks: lax(4) }, { switch_in: 1 }],
  ['one timer interrupt for two jobs', { tasks: lax(4) }, { timer: 2 }],
  ['listed arrivals', { tasks: lax(6, { arrivals: [0, 10] }) }, {}],
  ['long gaps', { tasks: lax(6) }, { arrivals: { distribution: 'uniform', mean_delay: 0.5 } }],
  ['short times', { tasks: lax(6) }, { execution: { distribution: 'uniform', min: 0.1 } }],
  ['times with a mean load of 1', { tasks: lax(6, { execution: { distribution: 'uniform', min: 4 } }) }, {}],
])('nothing is said of %s', async (_, set, settings) => {
  for (const more of [{}, { horizon: 10 }])
    expect(await one(set, { ...settings, ...more })).toMatchObject({ misses: 0, horizon_caveat: null });
});

test('aborted jobs leave no backlog, and the default horizon reaches the first of them', async () => {
  expect((await one({ tasks: pair(6) }, { late: 'abort', horizon: 10 })).horizon_caveat).toBeNull();
  expect((await one({ tasks: pair(6) }, { late: 'abort' })).aborted).toBeGreaterThan(0);
});

test('an overload too slight for doubles is named', async () => {
  const tasks = [
    { period: 1e9, wcet: 1e9 - 1, deadline: 1e12 },
    { period: 1e9 - 1, wcet: 1, deadline: 1e12 },
  ];
  expect((await one({ tasks }, { horizon: 1e9 })).horizon_caveat).toMatch(/just over 1/);
});

test('an overload whose miss is out of reach is named at the default horizon', async () => {
  const result = await one({ tasks: [{ period: 10, wcet: 11, deadline: 1e9 }] });
  expect(result).toMatchObject({ released: 1, misses: 0, horizon_caveat: expect.stringMatching(/overloaded/) });
});

test('a miss on one CPU does not hide the overload of another', async () => {
  const set = { cpus: 2, tasks: [{ period: 10, wcet: 5, deadline: 4, cpu: 0 }, ...pair(6, { cpu: 1 })] };
  expect((await one(set, { horizon: 10 })).horizon_caveat).toMatch(/CPU 1/);
  expect((await one(set)).tasks.slice(1).some(({ misses }) => misses > 0)).toBe(true);
});

test('the default horizon shows a miss whenever a far longer one does', async () => {
  let hidden = 0;
  for (let sample = 0; sample < 300; sample++) {
    const random = new Random([4, 0, 0, 0], sample);
    const cpus = random.integer(1, 2);
    const tasks = Array.from({ length: cpus + random.integer(1, 2) }, () => {
      const period = random.pick([4, 6, 12]);
      const [wcet, jitter] = [random.integer(1, period - 2), random.pick([0, 0, 3])];
      return { period, wcet, jitter, deadline: random.integer(period, 3 * period), preemptive: random.next() < 0.8 };
    });
    const settings = { policy: random.pick(['fp', 'edf']), jitter: random.pick(['none', 'max', 'first']) };
    const misses = async (more) => (await one({ cpus, tasks }, { ...settings, ...more })).misses > 0;
    const truth = await misses({ horizon: 3000 });
    expect(await misses({}), JSON.stringify([cpus, tasks, settings])).toBe(truth);
    if (truth && !(await misses({ horizon: 12 }))) hidden++;
  }
  expect(hidden).toBeGreaterThan(50);
});

async function expectNamedOn(on) {
  const caveat = async (wcet) =>
    (await simulate({ unit: 'ms', tasks: pair(wcet, { deadline: 60_000 }) }, { on, policy: 'edf' }))[0].horizon_caveat;
  expect(await caveat(6)).toMatch(/the set is overloaded/);
  expect(await caveat(5)).toBeNull();
}

test('the threads name an overload', () => expectNamedOn('threads'));

describe('the emulator', () => {
  needsEmulator();
  test('names an overload', () => expectNamedOn('emulator'));
});
