import { expect, test } from 'vitest';
import { check, plot } from '../../../dist/index.js';
import { exponentials } from '../../support/exponentials.js';
import { lab } from '../../support/lab.js';

const tasks = [
  { period: 10, wcet: '$wcet' },
  { period: 10, wcet: '$wcet', deadline: 30 },
];
const OVERLOAD = {
  matrix: { wcet: [5, 6] },
  generator: { use: 'inline', with: { tasks } },
  variants: {
    short: {
      use: 'simulator',
      with: { policy: 'edf', horizon: 20 },
      metrics: ['misses', 'released'],
      task_results: true,
    },
    whole: { use: 'simulator', with: { policy: 'edf' } },
  },
  views: { met: "select wcet, misses = 0 as met from trials where variant = 'short'" },
};
const none = (sql) => ({ sql, expect: { equals: 0 } });

async function judged(spec, files) {
  const self = lab(files);
  await self.run(spec);
  const results = await check(self.path('spec.yaml'), self.common);
  return { ...self, claims: Object.fromEntries(results.map((each) => [each.claim, each])) };
}

test('an overload that the horizon hides reaches the claims and figures that rest on it, and no others', async () => {
  const cases = [
    ["select sum(misses) from trials where variant = 'short'", 'inconclusive'],
    ["select count(*) from trials where variant = 'short' and misses > 0", 'inconclusive'],
    ['select count(*) from met where not met', 'inconclusive'],
    ['select sum(misses) from task_results', 'inconclusive'],
    ['select sum(misses) from task_results where wcet = 5', 'holds'],
    ['select sum(misses) from trials where wcet = 5', 'holds'],
    ["select sum(misses) from trials where variant = 'whole'", 'differs'],
    ["select sum(misses) from trials where variant = 'short' and horizon_caveat is null", 'holds'],
    ['select count(*) from trials where released = 0', 'holds'],
    ['select count(*) from task_results where completed = 0', 'holds'],
  ];
  const figure = (from) => ({ plot: 'acceptance', from, x: 'wcet', y: 'met', by: [] });
  const { claims, path, read, common } = await judged({
    ...OVERLOAD,
    views: { ...OVERLOAD.views, light: 'from met where wcet = 5' },
    claims: Object.fromEntries(cases.map(([sql], at) => [`c${at}`, none(sql)])),
    figures: { hidden: figure('met'), sound: figure('light') },
  });
  expect(cases.map(([sql], at) => [sql, claims[`c${at}`].verdict])).toEqual(cases);
  expect(claims.c0.note).toMatch(/in 1 of 2 trials the set is overloaded/);
  await plot(path('spec.yaml'), common);
  expect(read('results/lab/hidden.svg')).toMatch(/overloaded/);
  expect(read('results/lab/sound.svg')).not.toMatch(/overloaded/);
});

test('a factor may have the name of a caveat', async () => {
  const { run, rows } = lab();
  const generator = { use: 'inline', with: { tasks: [{ period: 10, wcet: '$horizon_caveat' }] } };
  await run({ matrix: { horizon_caveat: [5] }, generator, variants: { whole: OVERLOAD.variants.whole } });
  expect(await rows('select horizon_caveat, misses from trials')).toEqual([{ horizon_caveat: 5, misses: 0 }]);
});

test('a tail that looks heavier is noted on a claim about its estimate', async () => {
  const times = exponentials(3000, 7919).map((value) => value ** (1 / 0.6));
  const { claims } = await judged(
    {
      generator: { use: 'execution-times', with: { path: 'times.csv' } },
      variants: { fit: { use: 'tail-fit' } },
      claims: { low: none('select count(*) from trials where pwcet > 1000') },
    },
    { 'times.csv': `time\n${times.join('\n')}` },
  );
  expect(claims.low.note).toMatch(/looks heavier/);
});

test('a starved task reaches what reads the longest response, and a job in progress does not', async () => {
  const tasks = [
    { name: 'top', period: 10, wcet: '$wcet', priority: 2 },
    { name: 'low', period: 1000, wcet: 60, deadline: '$deadline', priority: 1 },
  ];
  const sim = { use: 'simulator', with: { policy: 'fp', horizon: 100 } };
  const late = (where, value = 'max_response') => `select count(*) from trials where ${value} > 10 and ${where}`;
  const cases = [
    [late("deadline = 90 and variant = 'all'"), 'inconclusive'],
    [late("deadline = 90 and variant = 'few'"), 'inconclusive'],
    [late("deadline = 90 and variant = 'all'", 'max_lateness'), 'inconclusive'],
    [late('deadline = 90', 'greatest(max_response, max_unfinished)'), 'differs'],
    [late('deadline = 1000'), 'holds'],
    [late('misses = 0'), 'holds'],
    ["select count(*) from task_results where task = 'top' and max_response > 10", 'holds'],
  ];
  const figure = (where) => ({ plot: 'scaling', x: 'wcet', y: 'max_response', where });
  const { claims, path, read, common } = await judged({
    matrix: { wcet: [9], deadline: [90, 1000] },
    generator: { use: 'inline', with: { tasks } },
    variants: { all: { ...sim, task_results: true }, few: { ...sim, metrics: ['max_response'] } },
    claims: Object.fromEntries(cases.map(([sql], at) => [`c${at}`, none(sql)])),
    figures: { starved: figure('deadline = 90'), sound: figure('deadline = 1000') },
  });
  expect(cases.map(([sql], at) => [sql, claims[`c${at}`].verdict])).toEqual(cases);
  await plot(path('spec.yaml'), common);
  expect(read('results/lab/starved.svg')).toMatch(/overdue/);
  expect(read('results/lab/sound.svg')).not.toMatch(/overdue/);
});

test('repeats and failures are seen through history and through joins, and no further', async () => {
  const interval = (from) => ({ sql: `select unnest(share_interval(schedulable)) from ${from}`, expect: { min: 0 } });
  const joined = 'select count(*) from task_results r join trials t using (sample, variant) where t.schedulable';
  const { claims } = await judged(
    {
      samples: 20,
      generator: { use: 'inline', with: { tasks: [{ period: 10, wcet: 1 }] } },
      variants: { rta: { use: 'analysis', with: { test: 'fp-rta' }, task_results: true }, bad: { use: './bad.ts' } },
      claims: {
        all: interval("history where variant = 'rta'"),
        one: interval("history where variant = 'rta' and sample = 0"),
        joined: { sql: joined, expect: { equals: 20 } },
      },
    },
    {
      'bad.ts': `import { defineBackend } from 'schedlab';
        export default defineBackend({ description: 'x', takes: 'task-set', kind: 'computed',
          metrics: { schedulable: { type: 'boolean' } }, run() { throw new Error('no'); } });`,
    },
  );
  expect(claims.all).toMatchObject({ verdict: 'inconclusive', note: expect.stringContaining('only 1 of 20') });
  expect([claims.one.verdict, claims.joined.verdict]).toEqual(['holds', 'holds']);
});
