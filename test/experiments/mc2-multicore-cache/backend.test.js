import { expect, test } from 'vitest';
import backend from '../../../dist/experiments/mc2-multicore-cache/backend.js';
import { busWait } from '../../../dist/experiments/mc2-multicore-cache/bus.js';
import { countersOf, requestsOf } from '../../../dist/experiments/mc2-multicore-cache/core.js';
import { toProgram } from '../../../dist/experiments/mc2-multicore-cache/layout.js';
import { Random } from '../../../dist/model/random.js';

const stream = (index) => new Random([1, 2, 3, 4], index);
const list = (length, make) => Array.from({ length }, make);

test('a trace worked by hand: LRU, no allocation on a store, and write-back', () => {
  const platform = backend.parameters.parse({ line: 1, l1: { sets: 1, ways: 2 }, l2: { sets: 2, ways: 1 } });
  const words = 'S0 L0 L1 L0 L2 L0 L1 S1 S3 L0'.split(' ');
  const trace = { kinds: words.map(([kind]) => kind), addresses: words.map(([, address]) => Number(address)) };
  const requests = requestsOf(toProgram(trace, platform), [0], platform);
  expect(requests.map(({ hold }) => hold)).toEqual([28, 8, 28, 31, 8, 1, 31]);
  expect(countersOf(requests)).toEqual({ loads: 4, stores: 3, misses: 4 });
});

/** The bus again, a cycle at a time. */
function cycleByCycle(streams) {
  const cores = streams.map((requests) => ({ left: [...requests], worked: 0 }));
  let [owner, held, waited] = [0, 0, 0];
  const asks = ({ left, worked }) => left[0]?.cycle === worked;
  while (cores[0].left.length > 0) {
    for (let step = 1; held === 0 && step <= cores.length; step++) {
      const next = (owner + step) % cores.length;
      if (asks(cores[next])) [owner, held] = [next, cores[next].left.shift().hold];
    }
    for (const [at, core] of cores.entries()) {
      if (held > 0 && at === owner) continue;
      if (!asks(core)) core.worked++;
      else if (at === 0) waited++;
    }
    held = Math.max(0, held - 1);
  }
  return waited;
}

test('the bus agrees with one that is stepped by cycles', () => {
  for (let seed = 0; seed < 100; seed++) {
    const random = stream(seed);
    const streams = list(random.integer(2, 4), () =>
      list(random.integer(0, 12), () => random.integer(0, 60))
        .sort((a, b) => a - b)
        .map((cycle) => ({ cycle, hold: random.pick([1, 8, 28, 31]) })),
    );
    expect(busWait(streams)).toBe(cycleByCycle(streams));
  }
});

test.each([{}, { load: 0.4 }, { contenders: 'clean-misses' }, { contenders: 'dirty-misses', cores: 2 }])(
  'on every layout of a random trace, alone < contended <= pTC <= fTC, with %o',
  async (settings) => {
    const random = stream(0);
    const trace = {
      kinds: list(150, () => random.pick(['I', 'I', 'L', 'S'])),
      addresses: list(150, () => 65536 * random.integer(0, 3) + random.integer(0, 200)),
    };
    const platform = backend.parameters.parse({ runs: 100, l1: { sets: 2 }, l2: { sets: 16 }, ...settings });
    const { alone, contended, ptc, ftc } = await backend.run(trace, platform, { random });
    expect(new Set(alone).size).toBeGreaterThan(10);
    expect(
      alone.filter((time, at) => !(time < contended[at] && contended[at] <= ptc[at] && ptc[at] <= ftc[at])),
    ).toEqual([]);
  },
);

test.each([
  [{ runs: 99 }, /too few samples/],
  [{ latencies: { load_hit: 40 } }, /needs store_hit <= load_hit/],
  [{ contenders: 'none', load: 0.5 }, /need contenders: traces/],
])('%o is refused', (settings, message) => {
  expect(() => backend.parameters.parse(settings)).toThrow(message);
});

test('times that fail a test give no estimate, unless the tests are ignored', async () => {
  const random = stream(0);
  const trace = {
    kinds: list(150, () => random.pick(['I', 'I', 'L', 'S'])),
    addresses: list(150, () => 65536 * random.integer(0, 3) + random.integer(0, 200)),
  };
  const campaign = (index, settings) =>
    backend.run(trace, backend.parameters.parse({ runs: 100, l1: { sets: 2 }, l2: { sets: 16 }, ...settings }), {
      random: stream(index),
    });
  const campaigns = await Promise.all(list(40, (_, index) => campaign(index)));
  const failed = campaigns.findIndex(({ tests_passed }) => !tests_passed);
  const refused = /dependent|drifting/;
  expect(campaigns[failed]).toMatchObject({ pwcet_alone: null, fit_alone: expect.stringMatching(refused) });
  expect((await campaign(failed, { ignore_tests: true })).fit_alone).not.toMatch(refused);
});
