import { cpSync, readdirSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shareOf } from '../../../dist/harness/plan/shard.js';
import { check, merge, prune } from '../../../dist/index.js';
import { lab } from '../../support/lab.js';
import { backend, counts, plugInSpec, smallSpec } from '../../support/project.js';

test('the shards of a point hold each of its samples once', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 20 }),
      fc.nat(50),
      fc.integer({ min: 1, max: 50 }),
      fc.boolean(),
      (count, position, samples, measured) => {
        const shares = Array.from({ length: count }, (_, at) =>
          shareOf({ index: at + 1, count }, position, samples, measured),
        );
        const held = shares.flatMap(({ first, end }) => Array.from({ length: end - first }, (_, at) => first + at));
        expect(held.sort((a, b) => a - b)).toEqual([...Array(samples).keys()]);
      },
    ),
  );
});

test('merged shards are the whole run, measured trials too; merging again adds nothing, and missing shards are named', async () => {
  const { run, rows, path, common, warnings } = lab();
  const spec = smallSpec({ claims: { all: { sql: 'select count(*) from trials', expect: { equals: 60 } } } });
  spec.variants.timed = { use: 'command', with: { run: ['true'] } };
  const folders = [1, 2, 3].map((index) => path(`shard ${index}`));
  let computed = 0;
  for (const [at, results] of folders.entries())
    computed += (await run(spec, { results, shard: `${at + 1}/3` })).computed;
  expect(computed).toBe(60);
  expect((await merge([folders[2], folders[0]], common)).missing).toEqual([
    { experiment: 'small', shards: [2], of: 3 },
  ]);
  expect(warnings).toContainEqual(expect.stringContaining('shard 2 of 3 is missing'));
  expect(await merge(folders, common)).toMatchObject({ missing: [] });
  const segments = readdirSync(path('results/_segments'));
  expect(await merge(folders, common)).toMatchObject({ added: 0 });
  expect(readdirSync(path('results/_segments'))).toEqual(segments);
  expect(await check('small', common)).toMatchObject([{ verdict: 'holds' }]);
  await run(spec, { results: path('whole') });
  const sql = 'select * exclude (wall_time, cpu_time, peak_memory) from trials order by all';
  expect(await rows(sql)).toEqual(await rows(sql, { results: path('whole') }));
  expect(await rows('select count(*) as trials from history')).toEqual([{ trials: 60 }]);
  await expect(run(spec, { shard: '0/3' })).rejects.toThrow('I from 1 to N');
});

test('other values for one trial, or shards of another seed, are refused and nothing is merged', async () => {
  const { run, path, common, exists } = lab({
    'mine.ts': backend('return { result: sample === 7 ? Math.random() : 1 };'),
  });
  for (const name of ['a', 'b']) await run(plugInSpec(), { results: path(name) });
  await expect(merge([path('a'), path('b')], common)).rejects.toThrow(/conflicting results .*plug, mine/);
  for (const seed of [1, 2]) await run(plugInSpec({ seed }), { results: path(`s${seed}`), shard: `${seed}/2` });
  await expect(merge([path('s1'), path('s2')], common)).rejects.toThrow('another spec, seed');
  await expect(merge(path('nowhere'), common)).rejects.toThrow('has no results');
  expect(exists('results')).toBe(false);
});

test('pruning removes old runs, but none whose trials a kept run reuses', async () => {
  const { run, rows, common, path } = lab();
  for (const [label, seed] of [
    ['reused', 1],
    ['old', 2],
    ['last', 1],
  ])
    await run(smallSpec({ seed }), { label });
  const before = await rows('from trials order by all');
  expect(await prune({ ...common, before: '2001-01-01' })).toMatchObject({ removed: [] });
  expect(await prune({ ...common, keep: 1, dryRun: true })).toMatchObject({ removed: [{ label: 'old' }] });
  expect(await prune({ ...common, keep: 1 })).toMatchObject({ removed: [{ label: 'old' }], reused: 1 });
  expect(await rows('select label from runs order by run_id')).toEqual([{ label: 'reused' }, { label: 'last' }]);
  expect(await rows('from trials order by all')).toEqual(before);
  cpSync(path('results/_segments'), path('copy/_segments'), { recursive: true });
  expect(await run(smallSpec(), { results: path('copy') })).toMatchObject(counts(0, 40));
});

test('the kept answer of a big query is dropped when its rows, its views or its other sources change', async () => {
  const { run, write, path } = lab({
    // It reads a file that its identity does not know of, which is what --force is for.
    'mine.ts': backend(
      'globalThis.factor ??= Number(fs.readFileSync(new URL("factor", import.meta.url))); return { result: globalThis.factor };',
    ),
    factor: '1',
  });
  const observed = async (samples, view, options) => {
    const claims = {
      sum: { sql: 'from total', expect: { min: 0 } },
      runs: { sql: 'select count(*) from runs', expect: { min: 0 } },
    };
    const { experiments } = await run(
      plugInSpec({ samples, views: { total: `select ${view} from trials group by all` }, claims }),
      options,
    );
    return experiments[0].claims.map((claim) => claim.observed);
  };
  expect(await observed(50_000, 'sum(result)')).toEqual([50_000, 1]);
  expect(readdirSync(path('results/_cache/plug/_default'))).not.toEqual([]);
  expect(await observed(50_000, '-sum(-2 * result)')).toEqual([100_000, 2]);
  expect(await observed(50_001, 'sum(result)')).toEqual([50_001, 3]);
  write('factor', '3');
  expect(await observed(50_001, 'sum(result)', { force: true })).toEqual([150_003, 4]);
});
