import { rmSync } from 'node:fs';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { fingerprint } from '../../../dist/harness/run/fingerprint.js';
import { check, plot } from '../../../dist/index.js';
import { lab } from '../../support/lab.js';
import { ROOT } from '../../support/project.js';

const set = (wcet, more) => ({ tasks: [{ period: 1000, wcet, ...more }] });
const lines = (sets) => sets.map((each) => JSON.stringify(each)).join('\n');
const backend = (passed, kind = 'computed') => `export default {
  description: 'A model', takes: 'nothing', kind: '${kind}', metrics: { passed: { type: 'boolean' } },
  run: (_, __, { random, sample }) => ({ passed: ${passed} }) };`;
const generator = (wcet) => `export default {
  description: 'One task', makes: 'task-set',
  generate: (_, { random, sample }) => ({ tasks: [{ period: 1e6, wcet: ${wcet} }] }) };`;

const FILES = {
  'three.jsonl': lines([1, 2, 3].map((wcet) => set(wcet))),
  'copies.jsonl': lines(Array.from({ length: 40 }, (_, at) => ({ name: `set ${at}`, ...set(1 + (at % 4)) }))),
  'one-copy.jsonl': lines(Array.from({ length: 40 }, (_, at) => set(1 + (at % 39)))),
  'constant.js': backend('true'),
  'lucky.js': backend('random.next() < 2'),
  'own-chance.js': backend('Math.sin(sample * 1e3) > 0'),
  'measured.js': backend('true', 'measured'),
  'fixed.js': generator('5'),
  'few.js': generator('random.pick([1, 2, 3, 4])'),
  'many.js': generator('random.integer(1, 300)'),
  'counting.js': generator('sample + 1'),
  'shake.js': `export default { description: 'Shakes', apply: (set, _, { random }) =>
    ({ set: set.withTasks(() => ({ wcet: random.integer(1, 2) })) }) };`,
};
const RTA = { use: 'analysis', with: { test: 'fp-rta' } };
const SIMULATOR = { use: 'simulator', with: { policy: 'fp' } };
const file = (path) => ({ use: 'file', with: { path } });
const inline = (given) => ({ use: 'inline', with: given });
const repeats = ({ warnings }) => warnings.splice(0).filter((each) => /the samples of .* repeat/.test(each));

test.each([
  ['a file that is gone through again', 600, file('three.jsonl'), RTA, '3 of 600 are'],
  ['a file of copies under other names', 40, file('copies.jsonl'), RTA, '4 of 40 are'],
  ['one set in the spec', 50, inline(set(1)), RTA, '1 of 50 is'],
  ['a simulation with nothing random in it', 50, inline(set(1)), SIMULATOR, '1 of 50 is'],
  ['a generator that ignores its stream', 50, { use: './fixed.js' }, RTA, '1 of 50 is'],
  ['a generator with few outcomes', 200, { use: './few.js' }, RTA, '4 of 200 are'],
  ['no generator', 500, undefined, { use: './constant.js' }, '1 of 500 is'],
])('%s repeats its samples', async (_, samples, generator, variant, counted) => {
  const here = lab(FILES);
  await here.run({ samples, generator, variants: { variant } });
  expect(repeats(here)).toEqual([expect.stringContaining(`only ${counted} distinct`)]);
});

test.each([
  ['one sample', 1, inline(set(1)), { RTA }],
  ['a file with a chance copy', 40, file('one-copy.jsonl'), { RTA }],
  ['draws that now and then coincide', 200, { use: './many.js' }, { RTA }],
  ['a generator that counts', 50, { use: './counting.js' }, { RTA }],
  [
    'trials that draw, or are measured,',
    20,
    inline(set(9, { execution: { distribution: 'uniform', min: 1 } })),
    {
      SIMULATOR,
      shaken: { ...RTA, transform: './shake.js' },
      ...Object.fromEntries(['lucky', 'own-chance', 'measured'].map((name) => [name, { use: `./${name}.js` }])),
    },
  ],
])('%s can be trusted', async (_, samples, generator, variants) => {
  const here = lab(FILES);
  expect((await here.run({ samples, generator, variants })).failed).toBe(0);
  expect(repeats(here)).toEqual([]);
});

test('the warning comes with stored results too, and counts the samples that are asked for', async () => {
  const here = lab(FILES);
  const spec = { samples: 600, generator: file('three.jsonl'), variants: { RTA } };
  const warned = [expect.stringContaining('only 3 of 600 are distinct')];
  await here.run({ ...spec, samples: 30 });
  repeats(here);
  for (const act of [
    () => here.run(spec),
    async () => expect((await here.run(spec)).computed).toBe(0),
    () => here.run(spec, { force: true }),
    () => plot(undefined, here.common),
    () => rmSync(here.path('results/schedlab.duckdb')) ?? check(undefined, here.common),
  ]) {
    await act();
    expect(repeats(here)).toEqual(warned);
  }
  await here.run({ ...spec, samples: 3 });
  expect(repeats(here)).toEqual([]);
});

test('a claim or figure with an interval over repeats says so, and no other does', async () => {
  const here = lab(FILES);
  const claim = (selected, where) => ({ sql: `select ${selected} from trials where ${where}`, expect: { min: 0.4 } });
  const share = 'unnest(share_interval(schedulable))';
  const figure = (variant) => ({ plot: 'acceptance', x: 'variant', where: `variant = '${variant}'` });
  const { experiments } = await here.run({
    samples: 60,
    generator: file('three.jsonl'),
    variants: { RTA, shaken: { ...RTA, transform: './shake.js' } },
    views: { shares: `select variant, ${share} from trials group by variant` },
    figures: { repeated: figure('RTA'), drawn: figure('shaken') },
    claims: {
      repeated: claim(share, "variant = 'RTA'"),
      viewed: { sql: "select low from shares where variant = 'RTA'", expect: { min: 0.4 } },
      'by-hand': claim('avg(schedulable::int) - 1 / sqrt(count(*))', "variant = 'RTA'"),
      'each-once': claim(share, "variant = 'RTA' and sample < 3"),
      'no-interval': claim('avg(schedulable::int)', "variant = 'RTA'"),
      drawn: claim(share, "variant = 'shaken'"),
    },
  });
  const doubted = experiments[0].claims.filter(({ verdict }) => verdict !== 'holds');
  expect(doubted.map(({ claim, verdict }) => `${claim} ${verdict}`)).toEqual(
    ['repeated', 'viewed', 'by-hand'].map((name) => `${name} inconclusive`),
  );
  expect(doubted[0].note).toContain('only 3 of 60 are distinct');
  expect(here.read('results/lab/repeated.svg')).toContain('The samples repeat');
  expect(here.read('results/lab/drawn.svg')).not.toContain('The samples repeat');
  expect(repeats(here)).toEqual([]);
  await here.rows(`select ${share} from trials`);
  expect(here.warnings).toEqual([expect.stringContaining('the samples repeat (RTA)')]);
});

test('the one point that repeats is named', async () => {
  const here = lab(FILES);
  const matrix = { path: ['copies.jsonl', 'one-copy.jsonl'] };
  await here.run({ matrix, generator: file('$path'), variants: { RTA } });
  expect(repeats(here)).toEqual([expect.stringMatching(/4 of 40 are distinct where path = .?copies/)]);
});

test('a database of format 1 takes new runs, and counts their repeats', async () => {
  const here = lab(FILES);
  const archive = `${ROOT}test/fixtures/store-format-1/store.tar.gz`;
  await execa('tar', ['--extract', '--file', archive, '--directory', here.folder, 'results']);
  await here.run({ samples: 30, generator: file('three.jsonl'), variants: { RTA } });
  expect(repeats(here)).toHaveLength(1);
});

test('fingerprints tell near things apart, and give up on what they cannot see into', () => {
  const near = Array.from({ length: 90_000 }, (_, at) => fingerprint([at % 300, Math.floor(at / 300)]));
  expect(new Set(near).size).toBe(near.length);
  expect(fingerprint([[1], 2])).not.toBe(fingerprint([[1, 2]]));
  expect(fingerprint(new Map([['a', Int32Array.of(1)]]))).toBe(fingerprint(new Map([['a', Int32Array.of(1)]])));
  const circle = {};
  circle.self = circle;
  for (const opaque of [{ work: () => 1 }, new Date(), [1].values(), circle]) expect(fingerprint(opaque)).toBeNaN();
});
