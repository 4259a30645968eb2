import { cpSync, readdirSync, rmSync, statSync, truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readSegment, writeSegment } from '../../../dist/harness/store/segment-file.js';
import { listSegments, packSegments } from '../../../dist/harness/store/segment-folder.js';
import { merge, prune } from '../../../dist/index.js';
import { lab } from '../../support/lab.js';
import { smallSpec } from '../../support/project.js';

const ALL = 'from trials order by all';

/** A run as a long one is before it is packed: a segment for each block, and many more. */
async function longRun() {
  const self = lab();
  const { results } = self.common;
  await self.run(smallSpec(), { results: self.path('short') });
  const segments = await Promise.all(
    listSegments(self.path('short')).map((name) => readSegment(self.path('short'), name)),
  );
  const [{ run }] = segments;
  const blocks = segments.flatMap((segment) => segment.blocks ?? []).map((block) => ({ run, blocks: [block] }));
  const all = [segments[0], ...Array(20).fill({ run, blocks: [] }), ...blocks, segments.at(-1)];
  for (const [sequence, segment] of all.entries()) await writeSegment(results, segment, sequence);
  const expected = await self.rows(ALL, { results: self.path('short') });
  return { ...self, results, expected, files: () => readdirSync(self.path('results/_segments')).sort() };
}

test('a run packs what a long one left, and the packs alone rebuild, merge and prune', async () => {
  const { run, rows, files, path, expected, common, warnings } = await longRun();
  await run(smallSpec({ name: 'other', seed: 2 }));
  expect(files().length).toBeLessThanOrEqual(6);
  rmSync(path('results/schedlab.duckdb'));
  expect(await rows(ALL, { experiment: 'small' })).toEqual(expected);
  await merge(path('results'), { ...common, results: path('merged') });
  expect(readdirSync(path('merged/_segments'))).toEqual(readdirSync(path('results/_segments')));
  expect(await rows(ALL, { experiment: 'small', results: path('merged') })).toEqual(expected);
  const [first, pack] = files();
  await run(smallSpec({ seed: 3 }));
  await prune({ ...common, keep: 1 });
  expect(files().filter((name) => name === first || name === pack)).toEqual([]);
  expect(warnings).toEqual([]);
});

test('a kill at any step of packing loses and doubles nothing', async () => {
  const { results, rows, files, path, expected, warnings } = await longRun();
  const loose = files();
  cpSync(path('results/_segments'), path('loose'), { recursive: true });
  await packSegments(results);
  for (const removed of [0, 22, loose.length - 1]) {
    for (const name of loose.slice(removed)) cpSync(path(`loose/${name}`), path(`results/_segments/${name}`));
    rmSync(path('results/schedlab.duckdb'), { force: true });
    expect(await rows(ALL)).toEqual(expected);
    await packSegments(results);
    expect(files().length).toBeLessThanOrEqual(4);
  }
  expect(warnings).toEqual([]);
});

test('a reader sees every segment while two others pack them', async () => {
  const { results, files } = await longRun();
  const names = listSegments(results);
  let isPacking = true;
  const packing = Promise.all([packSegments(results), packSegments(results)]).finally(() => {
    isPacking = false;
  });
  while (isPacking) {
    expect(listSegments(results)).toEqual(names);
    for (const name of names) expect(await readSegment(results, name)).toBeDefined();
  }
  await packing;
  expect(files()).toHaveLength(2);
});

test.each([0.01, 0.7])('a pack cut to %d of its size is set aside, and what it lost runs again', async (share) => {
  const { results, run, rows, files, path, expected, warnings } = await longRun();
  await packSegments(results);
  const pack = path(`results/_segments/${files()[1]}`);
  truncateSync(pack, Math.floor(share * statSync(pack).size));
  await run(smallSpec());
  expect(warnings.splice(0).join()).toContain('damaged');
  expect(await rows(ALL)).toEqual(expected);
  expect(warnings).toEqual([]);
});
