import { expect, test } from 'vitest';
import { simulateGeneral } from '../../../dist/backends/simulator/engine.js';
import { parameters } from '../../../dist/backends/simulator/parameters.js';
import { simulatePlain } from '../../../dist/backends/simulator/plain/choose.js';
import { optionsOf } from '../../../dist/backends/simulator/simulate.js';
import { Random } from '../../../dist/model/random.js';
import { parseTaskSet } from '../../../dist/model/task-set/task-set-input.js';
import { Binder } from '../../../dist/model/time/time-steps.js';
import { Trace } from '../../../dist/model/trace.js';

const KEY = [1, 2, 3, 4];
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const pick = (random, items) => items[random.integer(0, items.length - 1)];

function prepared(input, settings) {
  const { set, parameters: given } = new Binder(parameters.parse(settings)).bind(parseTaskSet(input));
  return [set, optionsOf(set, given, KEY)];
}

function timing(random) {
  return {
    period: random.integer(6, 40),
    deadline: random.integer(3, 60),
    offset: random.integer(0, 1) * random.integer(0, 10),
    priority: random.integer(1, 6),
  };
}

test('the loop for several CPUs equals the general engine in every metric, with ties, offsets and overload', () => {
  let migrations = 0;
  for (let sample = 0; sample < 600; sample++) {
    const random = new Random(KEY, sample);
    const cpus = sample % 50 === 0 ? pick(random, [1, 33, 70]) : random.integer(2, 7);
    const count = cpus === 1 ? 150 : random.integer(1, 4 * cpus);
    const tasks = times(count, () => ({ ...timing(random), wcet: random.integer(1, cpus === 1 ? 2 : 14) }));
    const [set, options] = prepared(
      { cpus, tasks },
      { policy: pick(random, ['fp', 'edf']), horizon: random.integer(1, 300) },
    );
    const plain = simulatePlain(set, options);
    expect(plain).toEqual(simulateGeneral(set, options).tasks);
    migrations += plain[0].migrations;
  }
  expect(migrations).toBeGreaterThan(100);
});

test.each([
  [1, {}],
  [3, {}],
  [3, { protocol: 'mrsp' }],
])('the loop for %i CPUs with %o is exact up to its limit on time, and declines beyond it', (cpus, settings) => {
  const outcomes = [30, 40, 41, 42, 43, 44].map((bits) => {
    const unit = 2 ** bits + 1;
    const tasks = times(5, (at) => ({
      period: (5 + 2 * at) * unit,
      wcet: (1 + (at % 3)) * unit + at,
      offset: at,
      ...(settings.protocol && { cpu: at % cpus, sections: [{ resource: 'r', length: unit - 7 }] }),
    }));
    const [set, options] = prepared({ cpus, tasks }, { policy: 'fp', horizon: 100 * unit, ...settings });
    const plain = simulatePlain(set, options);
    if (plain) expect(plain).toEqual(simulateGeneral(set, options).tasks);
    return plain !== undefined;
  });
  expect(outcomes).toEqual([true, true, true, false, false, false]);
});

test.each(['ipcp', 'msrp', 'mrsp'])(
  'the loop for ceiling locks equals the general engine in every metric under %s',
  (protocol) => {
    const seen = { sum_blocking: 0, sum_spinning: 0, migrations: 0, late_yields: 0 };
    for (let sample = 0; sample < (protocol === 'mrsp' ? 600 : 150); sample++) {
      const random = new Random(KEY, sample);
      const cpus = sample === 0 ? 32 : random.integer(1, 5);
      const stretch = sample === 1 ? 8 : random.integer(1, 3);
      const tasks = times(sample === 1 ? 31 : random.integer(1, 4 * cpus), (at) => {
        const cpu = sample === 1 ? 0 : random.integer(0, cpus - 1);
        const section = () => ({
          resource: `${pick(random, 'pq')}${protocol === 'ipcp' ? cpu : ''}`,
          length: random.integer(1, 4),
        });
        const { period, ...rest } = timing(random);
        const body = times(random.integer(1, 4), () => (random.next() < 0.6 ? section() : random.integer(1, 3)));
        return { ...rest, period: period * stretch, priority: (at * 37) % 131, cpu, body };
      });
      const [set, options] = prepared({ cpus, tasks }, { policy: 'fp', protocol, horizon: random.integer(1, 400) });
      const plain = simulatePlain(set, options);
      expect(plain).toEqual(simulateGeneral(set, options).tasks);
      for (const name of Object.keys(seen)) for (const task of plain) seen[name] += task[name];
    }
    expect(Object.values(seen).map(Boolean)).toEqual([true, protocol !== 'ipcp', protocol === 'mrsp', true]);
  },
);

// A trace needs every instant, so it turns the shortcut off.
test.each(['none', 'pip', 'npp', 'ipcp', 'srp', 'dfp', 'msrp', 'mrsp', 'mpcp', 'dpcp', 'fmlp-plus', 'omlp'])(
  'running ahead through locks that nobody contends changes no metric under %s',
  (protocol) => {
    const isLocal = ['npp', 'ipcp', 'srp', 'dfp'].includes(protocol);
    for (let sample = 0; sample < 60; sample++) {
      const random = new Random(KEY, sample);
      const cpus = isLocal ? 1 : random.integer(1, 3);
      const isGlobal = ['none', 'pip'].includes(protocol) && sample % 2 === 0;
      const step = () =>
        pick(random, [1, 2, { resource: 'p', length: 1 }, { resource: 'q', length: 2 }, { suspend: 2 }]);
      const tasks = times(random.integer(1, 3 * cpus), () => ({
        ...timing(random),
        ...(!isGlobal && { cpu: random.integer(0, cpus - 1) }),
        body: [...times(random.integer(1, 3), step), 1].toSorted(() => random.next() - 0.5),
      }));
      const settings = {
        policy: protocol === 'dfp' ? 'edf' : 'fp',
        protocol,
        horizon: 200,
        late: pick(random, ['abort', 'continue']),
      };
      const [set, options] = prepared({ cpus, tasks, resources: { p: { cpu: 0 }, q: { cpu: cpus - 1 } } }, settings);
      expect(simulateGeneral(set, options)).toEqual(simulateGeneral(set, { ...options, trace: new Trace(set) }));
    }
  },
);
