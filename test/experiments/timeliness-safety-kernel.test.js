import { expect, test } from 'vitest';
import { safetyConfigSchema } from '../../dist/experiments/timeliness-safety-kernel/config.js';
import fromFile from '../../dist/experiments/timeliness-safety-kernel/config-file.js';
import faults from '../../dist/experiments/timeliness-safety-kernel/faults.js';
import { Kernel } from '../../dist/experiments/timeliness-safety-kernel/kernel.js';
import { simulate } from '../../dist/experiments/timeliness-safety-kernel/simulate.js';
import synthetic from '../../dist/experiments/timeliness-safety-kernel/synthetic-rules.js';
import timing from '../../dist/experiments/timeliness-safety-kernel/timing.js';
import { parseWith } from '../../dist/model/checking/validate.js';
import { Random } from '../../dist/model/random.js';
import { project } from '../support/project.js';

const random = new Random([1, 2, 3, 4], 0);
const configOf = (written) => parseWith(safetyConfigSchema, written);
const watched = (more) =>
  configOf({ inputs: { a: { period: 10, timeout: 10, ...more } }, functions: { f: { 2: { timely: 'a' } } } });
const vehicle = fromFile.generate({ path: 'experiments/timeliness-safety-kernel/vehicle.yaml' });
const design = { period: '20ms', periodic_cost: '3ms', listener_cost: 50, max_packets: 8 };
const run = (more) => faults.run(vehicle, parseWith(faults.parameters, { ...design, ...more }), { random });

test.each([
  [71, 2, 20],
  [70, 1, 10],
])("the paper's rule, with validity %d, gives level %d", (value, level, forwarded) => {
  const kernel = new Kernel(
    configOf({
      inputs: { validity: { value }, plain: { value: 10 }, fine: { value: 20 } },
      functions: { f: { 2: 'validity > 70' } },
      outputs: { out: { function: 'f', forward: { 1: 'plain', 2: 'fine' } } },
    }),
  );
  kernel.pass(0);
  expect([kernel.functions[0].value, kernel.outputs[0].value]).toEqual([level, forwarded]);
});

test('random rules mean what JavaScript means, and every node is visited', () => {
  const tree = (depth) => {
    const kind = depth === 0 ? 'leaf' : random.pick(['leaf', 'all', 'any', 'not']);
    const text = `a ${random.pick(['<', '<=', '==', '!=', '>=', '>'])} ${random.integer(0, 2)}`;
    if (kind === 'leaf') return { rule: text, code: `(${text})`, nodes: 1 };
    const parts = Array.from({ length: kind === 'not' ? 1 : random.integer(1, 3) }, () => tree(depth - 1));
    return {
      rule: { [kind]: kind === 'not' ? parts[0].rule : parts.map(({ rule }) => rule) },
      code: `${kind === 'not' ? '!' : ''}(${parts.map(({ code }) => code).join(kind === 'all' ? '&&' : '||')})`,
      nodes: parts.reduce((total, { nodes }) => total + nodes, 1),
    };
  };
  for (let round = 0; round < 200; round++) {
    const [low, high] = [tree(3), tree(3)];
    const kernel = new Kernel(
      configOf({ inputs: { a: { value: 1 } }, functions: { f: { 10: high.rule, 2: low.rule } } }),
    );
    kernel.pass(0);
    const level = new Function('a', `return ${high.code} ? 10 : ${low.code} ? 2 : 1`)(1);
    expect([kernel.functions[0].value, kernel.visited]).toEqual([level, low.nodes + high.nodes]);
  }
});

test('one failure more than is tolerated makes an input non-timely, and the required successes restore it', () => {
  const kernel = new Kernel(watched({ tolerated_failures: 1, required_successes: 2 }));
  let now = 0;
  const states = [...'x.xx.x..x'].map((check) => {
    now += check === 'x' ? 11 : 10;
    kernel.receive(kernel.inputs[0], now, 0);
    kernel.pass(now);
    return kernel.functions[0].value;
  });
  expect(states.join('')).toBe('222111122');
});

test('passes and alarms equal those of a simulation tick by tick', () => {
  for (let round = 0; round < 300; round++) {
    const options = { period: 10, listener_cost: random.integer(0, 2), max_packets: 3 };
    const arrivals = Array.from({ length: 12 }, () => random.integer(0, 49)).sort((a, b) => a - b);
    const costs = Array.from({ length: 5 }, () => random.integer(1, 11));
    const spans = [];
    for (let now = 0, listening = 0, job = 0, done = 0; job < costs.length; now++) {
      listening += options.listener_cost * arrivals.filter((at) => at === now).length;
      if (listening > 0) listening--;
      else if (now >= 10 * job) {
        spans[job] = { begin: spans[job]?.begin ?? now, end: now + 1 };
        if (++done === costs[job]) [job, done] = [job + 1, 0];
      }
    }
    const packets = arrivals.map((at) => ({ at, input: 0, value: 0 }));
    expect(simulate(watched(), { packets, costs, input: 0 }, options)).toMatchObject({
      passes: spans,
      jobAlarms: spans.filter(({ begin, end }) => end - begin > 10).length,
      packetAlarms: costs.filter((_, job) => arrivals.filter((at) => Math.floor(at / 10) === job).length > 3).length,
    });
  }
});

test('each tolerated failure adds a period, and the pass its cost', () => {
  const { noticed, declared, reconfigured } = run({ listener_cost: 0, fault: { kind: 'silence', input: 'camera' } });
  expect([declared - noticed, reconfigured - declared]).toEqual([expect.closeTo(40), expect.closeTo(3)]);
});

test('a packet exactly at its timeout is in time, and a bad value needs no failed check', () => {
  expect(run({ fault: { kind: 'late', input: 'link', delay: 15_000 } })).toMatchObject({
    noticed: null,
    recovered: null,
  });
  expect(run({ fault: { kind: 'late', input: 'link', delay: 15_001 } })).toMatchObject({ recovered: true });
  expect(run({ fault: { kind: 'value', input: 'validity', value: 70 } })).toMatchObject({
    noticed: null,
    reconfigured: expect.toSatisfy((time) => time >= 3 && time <= 23.4),
  });
});

test('the timing condition includes its limit', () => {
  expect([19_600, 19_601].map((periodic_cost) => run({ periodic_cost }).fits)).toEqual([true, false]);
});

test('generated rules are a valid configuration, and the benchmark evaluates each', () => {
  const config = configOf(synthetic.generate({ rules: 7, functions: 3 }, { random }));
  expect(timing.run(config, { repetitions: 2 })).toMatchObject({ nodes: 7, sm: { length: 2 } });
});

test.each([
  ['functions: { f: { 2: b > 1 } }', /yaml:2:\d+: functions.f.2: no input or earlier function is named "b"/],
  ['functions: { f: { 2: g > 1 }, g: { 2: a > 1 } }', /is named "g"/],
  ['functions: { f: { 2: { timely: a } } }', /no input with a timeout/],
  ['functions: { f: { 2: a + 1 > 2 } }', /expected a comparison/],
  ['functions: { f: { 1: a > 1 } }', /level 1 is always allowed/],
  ['functions: { a: { 2: a > 1 } }', /an input has this name/],
  ['functions: {}', /at least one rule/],
  ['functions: { f: { 2: a > 1 } }\noutputs: { o: { function: f, forward: { 1: a } } }', /exactly the levels 1, 2/],
])('a file is refused for %s', (text, message) => {
  const path = project({ 'kernel.yaml': `inputs: { a: {} }\n${text}\n` }).path('kernel.yaml');
  expect(() => fromFile.review({ path })).toThrow(message);
});

test.each([
  [{ fault: { kind: 'silence', input: 'lider' } }, /no input is named "lider".*lidar/],
  [{ fault: { kind: 'silence', input: 'validity' } }, /has no timeout/],
  [{ fault: { kind: 'burst', input: 'radar', packets: 1 } }, /has no period/],
  [{ listener_cost: '500ns' }, /whole microseconds/],
  [{ period: '5 ticks' }, /a tick has no length/],
  [{ period: '100000s' }, /a run may have/],
])('a simulation is refused for %j', (settings, message) => expect(() => run(settings)).toThrow(message));
