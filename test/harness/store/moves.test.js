import { cpSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findSpecFile } from '../../../dist/harness/store/whereabouts.js';
import { check, merge, plot, replay, report, run } from '../../../dist/index.js';
import { backend, plugInSpec, project, ROOT } from '../../support/project.js';

const sweep = (count = 3, changes = {}) => ({
  name: 'sweep',
  samples: 3,
  generator: { use: 'file', with: { path: 'set.yaml' } },
  variants: { RM: { use: 'analysis', with: { test: 'fp-rta' } } },
  claims: { all: { sql: 'select count(*) from trials', expect: { equals: count } } },
  ...changes,
});
const SET = { tasks: [{ period: 10, wcet: 2 }] };

function projects(files) {
  const self = project({ 'a/sweep.yaml': sweep(), 'a/set.yaml': SET, ...files });
  const warnings = [];
  const onWarning = (message) => /samples of RM repeat/.test(message) || warnings.push(message);
  const at = (folder) => ({ results: self.path(`${folder}/results`), jobs: 1, onWarning });
  const copy = (from, to) => cpSync(self.path(from), self.path(to), { recursive: true });
  const move = (from, to) => renameSync(self.path(from), self.path(to));
  const verdict = async (folder) => (await check(undefined, at(folder)))[0].verdict;
  return { ...self, warnings, at, copy, move, verdict };
}

test.each(['copy', 'move'])('after a %s, a project is judged by its own spec and inputs', async (how) => {
  const { path, write, at, warnings, verdict, exists, read, [how]: carry } = projects();
  await run(path('a/sweep.yaml'), at('a'));
  carry('a', 'b');
  write('b/sweep.yaml', sweep(4, { tables: { added: { sql: 'select 1 as one' } } }));
  expect(await verdict('b')).toBe('differs');
  expect((await plot(undefined, at('b'))).join()).toContain('added');
  await report(at('b'));
  expect(read('b/results/index.html')).toContain('differ');
  expect((await replay('sweep', { ...at('b'), sample: 0 })).differing).toEqual([]);
  if (exists('a')) expect(await verdict('a')).toBe('holds');
  expect(await run(path('b/sweep.yaml'), at('b'))).toMatchObject({ computed: 0, reused: 3 });
  expect(warnings).toEqual([]);
});

test('a copy whose input has changed, or whose spec is gone, says so', async () => {
  const { path, write, at, warnings, verdict, copy } = projects();
  await run(path('a/sweep.yaml'), at('a'));
  copy('a', 'b');
  write('b/set.yaml', { tasks: [{ period: 10, wcet: 3 }] });
  await verdict('b');
  expect(warnings.splice(0)).toEqual([expect.stringMatching(/b.set\.yaml has changed/)]);
  rmSync(path('b/sweep.yaml'));
  write('a/sweep.yaml', sweep(4));
  expect(await verdict('b')).toBe('holds');
  expect(warnings).toEqual([expect.stringMatching(/is not at .*b.sweep\.yaml/)]);
});

test('a plug-in replays after a move, even without its spec', async () => {
  const { path, at, move } = projects({
    'a/own.yaml': plugInSpec(),
    'a/mine.ts': backend('return { result: sample };'),
  });
  await run(path('a/own.yaml'), at('a'));
  move('a', 'b');
  rmSync(path('b/own.yaml'));
  expect((await replay('plug', { ...at('b'), sample: 2 })).replayed).toEqual({ result: 2 });
});

test('shards from another checkout are judged by the project that merges them', async () => {
  const { path, at, verdict, warnings } = projects({ 'b/sweep.yaml': sweep(4), 'b/set.yaml': SET });
  for (const index of [1, 2]) await run(path('a/sweep.yaml'), { ...at(`scratch/${index}`), shard: `${index}/2` });
  await merge([path('scratch/1/results'), path('scratch/2/results')], at('b'));
  expect(await verdict('b')).toBe('differs');
  expect(warnings).toEqual([]);
});

test.each([
  // The spec and the results when it ran, the results today, the specs there are, and the one to find.
  ['a/s.yaml', 'a/results', 'b/results', ['a/s.yaml', 'b/s.yaml'], 'b/s.yaml'],
  ['a/x/s.yaml', 'a/results', 'b/results', ['a/x/s.yaml', 'b/s.yaml', 'b/x/s.yaml'], 'b/x/s.yaml'],
  ['a/s.yaml', 'a/out/r', 'b/out/r', ['a/s.yaml', 'b/s.yaml'], 'b/s.yaml'],
  ['a/s.yaml', 'a/results', 'a/old/results', ['a/s.yaml', 'a/old/s.yaml'], 'a/old/s.yaml'],
  ['a/specs/s.yaml', 'a/p/results', 'b/p/results', ['a/specs/s.yaml', 'b/specs/s.yaml'], 'b/specs/s.yaml'],
  ['specs/s.yaml', 'a/results', 'deep/b/results', ['specs/s.yaml'], 'specs/s.yaml'],
  ['a/s.yaml', 'a/results', 'archive/results', ['a/s.yaml'], 'a/s.yaml'],
  ['a/s.yaml', 'a/results', 'b/results', [], undefined],
])('%s, run into %s, is found from %s with or without a record of that folder', (spec, before, today, files, found) => {
  const { path } = project(Object.fromEntries(files.map((file) => [file, sweep()])));
  mkdirSync(path(today), { recursive: true });
  for (const resultsFolder of [path(before), null]) {
    const stored = { file: path(spec), resultsFolder, overrides: [], spec: { name: 'sweep' } };
    expect(findSpecFile(stored, path(today))).toBe(found && path(found));
  }
});

test('a bundled spec of another installation is read from this one', () => {
  const inside = 'experiments/msrp-mrsp/msrp-mrsp-grid.yaml';
  const stored = { file: join('/gone/schedlab', inside), overrides: [], spec: { name: 'msrp-mrsp-grid' } };
  expect(findSpecFile(stored, project().path('results'))).toBe(join(ROOT, inside));
});

test('a second spec of the same name is warned of, and a renamed one is not', async () => {
  const { path, at, warnings, move } = projects({ 'a/heavy.yaml': sweep(3, { claims: {} }) });
  await run(path('a/sweep.yaml'), at('a'));
  move('a/sweep.yaml', 'a/first.yaml');
  await run(path('a/first.yaml'), at('a'));
  expect(warnings).toEqual([]);
  await run(path('a/heavy.yaml'), at('a'));
  expect(warnings).toEqual([expect.stringMatching(/heavy\.yaml:1.*first\.yaml has this name too/)]);
});
