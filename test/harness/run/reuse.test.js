import { expect, test } from 'vitest';
import { forecastSummary } from '../../../dist/harness/campaign/text.js';
import { dryRun, run as runSpecs } from '../../../dist/index.js';
import { backend, counts, plugInSpec, project, smallSpec } from '../../support/project.js';

const ALL = 'from trials order by utilization, sample, variant';

test('rows are the same for any number of workers, order of points or other points', async () => {
  const { run, query } = project({ 'spec.yaml': smallSpec({ samples: 300 }) });
  await run('--jobs', '1', '--results', 'one');
  await run('--jobs', '3', '--results', 'three', '--set', 'matrix.utilization=[0.95, 0.5, 0.7]');
  const rows = await query(ALL, '--results', 'one');
  expect(rows).toHaveLength(1200);
  expect(new Set(rows.map((row) => row.actual_utilization)).size).toBe(600);
  expect(await query(ALL.replace('order', 'where utilization > 0.5 order'), '--results', 'three')).toEqual(rows);
});

test('only what a change affects runs again, and --dry-run says why beforehand', async () => {
  const spec = smallSpec();
  const { run, write, cli, value, exists, path } = project({ 'spec.yaml': spec });
  const change = async (edit, reason) => {
    edit();
    write('spec.yaml', spec);
    const [forecast] = await dryRun(path('spec.yaml'), { results: path('results') });
    expect(forecastSummary(forecast)).toMatch(reason);
    return run();
  };
  expect((await cli('run', 'spec.yaml', '--dry-run')).stdout).toMatch(/RM: 20 to run \(not run before\)/);
  expect(exists('results')).toBe(false);
  expect(await run()).toEqual(counts(40));
  const caption = () => Object.assign(spec, { tables: { t: { caption: 'New', sql: 'select 1' } } });
  expect(await change(caption, /RM: nothing to run; 20 stored/)).toEqual(counts(0, 40));
  expect(await change(() => spec.samples++, /RM: 2 to run \(more samples\)/)).toEqual(counts(4, 40));
  expect(await change(() => spec.matrix.utilization.push(0.5), /11 to run \(new point\)/)).toEqual(counts(22, 44));
  const variant = () => Object.assign(spec.variants, { QPA: { use: 'analysis', with: { test: 'edf-qpa' } } });
  expect(await change(variant, /QPA: 33 to run \(new variant\)/)).toEqual(counts(33, 66));
  expect(await change(() => spec.variants.EDF.with.horizon++, /EDF: 33 to run \(the back end's parameters/)).toEqual(
    counts(33, 66),
  );
  expect(await change(() => Object.assign(spec, { seed: 2 }), /the seed changed/)).toEqual(counts(99));
  expect(await value('select count(*) from trials')).toBe(99);
  expect(await value('select count(*) from history')).toBe(99 + 33 + 99);
});

test("a plug-in's identity covers what it imports, but not its comments", async () => {
  const source = `import { factor } from './helper.ts';\n${backend('return { result: factor * sample };')}`;
  const { run, write, value } = project({
    'spec.yaml': plugInSpec(),
    'mine.ts': source,
    'helper.ts': 'export const factor: number = 1;',
  });
  expect(await run()).toEqual(counts(10));
  write('mine.ts', `// A remark.\n${source}`);
  expect(await run()).toEqual(counts(0, 10));
  write('helper.ts', 'export const factor: number = 2;');
  expect(await run()).toEqual(counts(10));
  expect(await value('select sum(result) from trials')).toBe(90);
});

test('an input file counts by its content, not by its name', async () => {
  const sets = (wcet) => `{"name":"a","tasks":[{"period":10,"wcet":${wcet}}]}\n{"tasks":[{"period":5,"wcet":1}]}`;
  const spec = smallSpec({ samples: undefined, matrix: {}, generator: { use: 'file', with: { path: 'a.jsonl' } } });
  const { run, write, value, cli } = project({ 'spec.yaml': spec, 'a.jsonl': sets(1), 'b.jsonl': sets(1) });
  expect(await run()).toEqual(counts(4));
  expect(await run('--set', 'generator.with.path=b.jsonl')).toEqual(counts(0, 4));
  write('a.jsonl', sets(11));
  expect(await run()).toEqual(counts(4));
  expect(await value("select schedulable from trials where set_name = 'a' and variant = 'RM'")).toBe(false);
  expect((await cli('run', 'spec.yaml', '--set', 'samples=3')).stderr).toMatch(/the generator has 2 workloads/);
});

test('a quick run neither hides nor costs the results of a larger scale', async () => {
  const { run, value } = project({
    'spec.yaml': smallSpec({ scales: { quick: { samples: 3 }, paper: { samples: 20 } } }),
  });
  expect(await run('--scale', 'paper')).toEqual(counts(80));
  expect(await run('--scale', 'quick', '--force')).toEqual(counts(12));
  expect(await value('select count(*) from trials')).toBe(12);
  expect(await value('select count(*) from trials', '--scale', 'paper')).toBe(80);
  expect(await run('--scale', 'paper')).toEqual(counts(0, 80));
});

test('--force replaces stored rows', async () => {
  const mine = backend("return { result: Number(fs.readFileSync('hidden', 'utf8')) };");
  const { run, write, value } = project({ 'spec.yaml': plugInSpec(), 'mine.ts': mine, hidden: '1' });
  await run();
  write('hidden', '5');
  expect(await run('--force')).toEqual(counts(10));
  expect(await value('select sum(result) from trials')).toBe(50);
});

test('a variant that ignores a factor runs once, and shows at each of its values', async () => {
  const mine = backend("fs.appendFileSync('calls', 'x'); return { result: 1 };");
  const { run, read, value } = project({ 'spec.yaml': plugInSpec({ matrix: { unused: [1, 2, 3] } }), 'mine.ts': mine });
  expect(await run()).toEqual(counts(30));
  expect([read('calls').length, await value('select count(*) from trials')]).toEqual([10, 30]);
});

test('a measured back end runs afresh, one trial at a time with its variants interleaved, and keeps its history', async () => {
  const mine = backend(
    `fs.appendFileSync('log', '(' + parameters.id); await new Promise((go) => setTimeout(go, 2));
     fs.appendFileSync('log', ')'); return { result: Date.now() };`,
    'parameters: z.object({ id: z.string() }),',
  ).replace('computed', 'measured');
  const variants = { a: { use: './mine.ts', with: { id: 'a' } }, b: { use: './mine.ts', with: { id: 'b' } } };
  const { run, read, value } = project({ 'spec.yaml': plugInSpec({ variants }), 'mine.ts': mine });
  expect(await run('--label', 'old', '--jobs', '4')).toEqual(counts(20));
  expect(new Set(read('log').match(/.{6}/g))).toEqual(new Set(['(a)(b)', '(b)(a)']));
  expect(await run('--label', 'new')).toEqual(counts(20));
  expect(await value('select count(*) from history')).toBe(40);
  expect(
    await value("select count(*) from trials where result > (select max(result) from history where label = 'old')"),
  ).toBe(20);
});

test('measured points take turns too: no sample begins before every point has had the one before', async () => {
  const mine = backend(
    "fs.appendFileSync('log', sample + parameters.id); return { result: 1 };",
    'parameters: z.object({ id: z.string() }),',
  ).replace('computed', 'measured');
  const spec = plugInSpec({ matrix: { id: ['a', 'b', 'c'] } }, { with: { id: '$id' } });
  const { run, read } = project({ 'spec.yaml': spec, 'mine.ts': mine });
  expect(await run()).toEqual(counts(30));
  const rounds = read('log').match(/.{6}/g);
  expect(rounds.map((round) => round.match(/../g).sort())).toEqual(rounds.map((_, n) => [`${n}a`, `${n}b`, `${n}c`]));
  expect(new Set(rounds.map((round) => round[1])).size).toBe(3);
});

test('several specs in one run each get their own outputs, and reuse what an earlier one computed', async () => {
  const named = (name, seed, samples) =>
    smallSpec({
      ...{ name, seed, samples },
      views: { mine: 'from trials' },
      claims: { rows: { sql: 'select count(*) from mine', expect: { equals: 4 * samples } } },
    });
  const specs = [named('a', 1, 1), named('b', 2, 2), named('c', 3, 3), named('d', 3, 5)];
  const { path } = project(Object.fromEntries(specs.map((spec) => [`${spec.name}.yaml`, spec])));
  const { experiments } = await runSpecs(path('.'), { results: path('results'), jobs: 1 });
  expect(experiments.map(({ experiment, counts, claims }) => [experiment, counts, claims[0].verdict])).toEqual([
    ['a', counts(4), 'holds'],
    ['b', counts(8), 'holds'],
    ['c', counts(12), 'holds'],
    ['d', counts(8, 12), 'holds'],
  ]);
});
