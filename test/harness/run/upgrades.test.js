import { cpSync, mkdirSync, readdirSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { codeIdentity } from '../../../dist/harness/modules/identity/code-identity.js';
import { check, dryRun } from '../../../dist/index.js';
import { lab } from '../../support/lab.js';
import { backend, counts, plugInSpec, project, ROOT, smallSpec } from '../../support/project.js';

const MODULES = {
  harness: 'dist/harness/modules/trial.js',
  uunifast: 'dist/generators/uunifast.js',
  analysis: 'dist/backends/analysis/backend.js',
  simulator: 'dist/backends/simulator/backend.js',
  'fp-rta': 'dist/analysis/fixed-priority/fp-rta.js',
  'edf-qpa': 'dist/analysis/edf/edf-qpa.js',
  mine: 'mine.ts',
};

/** A project that is also an installed copy of the package, with a Zod of its own. */
function installed(files) {
  const self = project(files);
  for (const name of ['dist', 'package.json']) cpSync(join(ROOT, name), self.path(name), { recursive: true });
  mkdirSync(self.path('node_modules'));
  for (const name of readdirSync(join(ROOT, 'node_modules'))) {
    const [from, to] = [realpathSync(join(ROOT, 'node_modules', name)), self.path(`node_modules/${name}`)];
    if (name === 'zod') cpSync(from, to, { recursive: true, filter: (file) => !/zod\/src|\.c?ts$/.test(file) });
    else symlinkSync(from, to);
  }
  const edit = (file, from, to) => {
    const before = self.read(file);
    expect(before.replace(from, to), `${file}: ${from}`).not.toBe(before);
    self.write(file, before.replace(from, to));
  };
  return { ...self, edit };
}

// The first hashes are those that the build made ahead, and the later ones are made afresh.
test('a change to the installed package alters the identity of exactly the modules that it can affect', async () => {
  const { path, edit } = installed({ 'mine.ts': backend('return { result: 1 };') });
  const { builtInIdentity } = await import(pathToFileURL(path('dist/harness/modules/identity/prehashed.js')).href);
  const hashes = () =>
    Promise.all(Object.values(MODULES).map(async (file) => (await builtInIdentity(path(file))).hash));
  let before = await hashes();
  const changed = async () => {
    const [old, now] = [before, await hashes()];
    before = now;
    return Object.keys(MODULES).filter((_, index) => old[index] !== now[index]);
  };
  edit('node_modules/zod/package.json', /("version": "\d+\.\d+\.)\d+/, '$1999');
  edit('dist/backends/analysis/coverage.js', 'is for global scheduling', 'wants global scheduling');
  edit('dist/backends/analysis/coverage.js', 'give every task a cpu', 'place the tasks');
  edit('dist/backends/analysis/coverage.js', 'with these parameters`', 'as set`');
  edit('dist/backends/analysis/backend.js', "The task's wcet", 'Its wcet');
  edit('dist/model/task-set/features.js', /(what: ['`])/, '$1any ');
  edit('dist/model/checking/validate.js', 'missing; it is required', 'required');
  edit('dist/generators/from-utilizations.js', 'expected at most tasks', 'no more than tasks');
  edit('dist/analysis/common/demand.js', /(super\(\s*['`])/, '$1sorry: ');
  edit('dist/model/time/time.js', 'a duration of 0 or more', 'no negative duration');
  edit('dist/model/task-set/limits.js', 'a set may have up to', 'at most');
  edit('dist/analysis/edf/edf-qpa.js', 'The exact EDF verdict', 'The verdict');
  edit('dist/analysis/global/global-edf.js', 'export default', 'globalThis.changed = 1;\nexport default');
  edit('dist/harness/modules/test-list.js', "'edf/edf-qpa',", "'edf/edf-qpa', 'edf/another',");
  edit('dist/harness/modules/registry.js', 'uunifast:', "paper: 'experiments/paper/sets.js', uunifast:");
  edit('dist/stats/public.js', 'export', 'globalThis.changed = 1;\nexport');
  edit('dist/index.js', 'export', 'export const more = Math.random();\nexport');
  expect(await changed()).toEqual([]);
  edit('dist/analysis/edf/edf-qpa.js', 'demand > length', 'demand >= length');
  expect(await changed()).toEqual(['edf-qpa']);
  edit('dist/backends/analysis/coverage.js', "!covered.has('partitioned')", "covered.has('partitioned')");
  expect(await changed()).toEqual(['analysis']);
});

async function identities(sources, files = {}) {
  const { path, write } = project(files);
  const found = [];
  for (const source of sources) {
    write('mine.ts', source);
    found.push(await codeIdentity(path('mine.ts')));
  }
  return found;
}

test.each([
  [false, "if (sample > 1) throw new Error('WORD');"],
  [false, "const advice = 'WORD'; const message = 'no: ' + advice; if (sample) throw new SkipTrial(message);"],
  [false, "try { throw new Error('WORD'); } catch (error) { if (!(error instanceof Error)) throw error; }"],
  [false, "z.number().describe('WORD');"],
  [true, "if (parameters.mode === 'WORD') throw new Error('no');"],
  [true, "const text = 'WORD'; if (sample) throw new Error(text); return { text };"],
  [true, "try { throw new Error('WORD'); } catch (error) { return { text: String(error) }; }"],
  [true, "return Promise.resolve().then(() => { throw new Error('WORD'); }).catch((text) => ({ text }));"],
  [true, "return { description: 'WORD' };"],
  [true, "return { text: parameters.describe('WORD') };"],
  [true, "const text = 'no: ' + random.check('WORD'); if (sample) throw new Error(text);"],
  [true, "let text; try { throw new Error((text = 'WORD')); } catch {} return { text };"],
])('text counts (%s) in: %s', async (matters, body) => {
  const [one, other] = await identities(['one', 'other'].map((word) => backend(body.replace('WORD', word))));
  expect(one.hash !== other.hash).toBe(matters);
});

test.each([
  ['./limit', 'limit.js', { 'limit.ts': 'export const answer = 0;' }],
  ['lib', 'node_modules/lib/index.js', { 'node_modules/lib/package.json': '{ "name": "lib", "version": "1.0.0" }' }],
])('an edit to what %s loads counts, whatever its version says', async (name, file, files) => {
  const { path, write } = project({ ...files, 'mine.ts': `export { answer as default } from '${name}';` });
  const hashWith = async (answer) => {
    write(file, `export const answer = ${answer};`);
    return (await codeIdentity(path('mine.ts'))).hash;
  };
  const first = await hashWith(1);
  expect(await hashWith(2)).not.toBe(first);
  expect(await hashWith(1)).toBe(first);
});

test.each([
  [true, "fs.readFileSync('table.txt');", ''],
  [true, 'fs.readFileSync(parameters.file);', ''],
  [true, "const table = new URL('table.txt', import.meta.url); fs.readFileSync(table);", 'file: inputFile()'],
  [false, 'fs.readFileSync(parameters.file);', 'file: inputFile()'],
  [false, "fs.readFileSync(fs.mkdtempSync('scratch') + '/out');", ''],
])('a warning (%s) for: %s', async (warns, body, field) => {
  const mine = backend(body, `parameters: z.object({ ${field} }),`).replace('SkipTrial', 'inputFile');
  const [{ readsUndeclaredFile }] = await identities([mine]);
  expect(readsUndeclaredFile).toBe(warns);
});

test('a run that reuses the trials of a plug-in which reads a file names the remedy', async () => {
  const { run, warnings } = lab({
    'mine.ts': backend('return { result: fs.readFileSync(new URL("mine.ts", import.meta.url)).length };'),
  });
  await run(plugInSpec({ samples: 1 }));
  expect(warnings.join()).toMatch(/mine\.ts reads a file.*inputFile\(\)/);
});

test('--keep-stale reuses what older code computed from the same seed, parameters and files, until a plain run', async () => {
  const variants = {
    RM: { use: 'analysis', with: { test: 'fp-rta' } },
    mine: {
      use: 'analysis',
      with: { test: './mine.ts' },
      transform: [{ use: 'first-fit', with: { test: './mine.ts' } }],
    },
  };
  const { path, read, write, json, value } = project({
    'spec.yaml': smallSpec({ matrix: {}, generator: { use: 'file', with: { path: 'a.csv' } }, samples: 1, variants }),
    'a.csv': 'C,T\n1,10',
    'mine.ts': `import { defineTest } from 'schedlab';
      export default defineTest({ description: 'test', policy: 'fp', run: () => ({ schedulable: true }) });`,
  });
  const run = async (...args) => (await json('run', 'spec.yaml', '--jobs', '1', ...args))[0];
  const verdict = () => value("select schedulable from trials where variant = 'mine'");
  await run();
  write('mine.ts', read('mine.ts').replace('true', 'false'));
  expect(await run('--keep-stale')).toMatchObject({ counts: counts(0, 2), stale: 1 });
  expect(await verdict()).toBe(true);
  const warnings = [];
  const checked = () => check('small', { results: path('results'), onWarning: (message) => warnings.push(message) });
  await checked();
  expect(await run()).toMatchObject({ counts: counts(1, 1) });
  await checked();
  expect(warnings).toEqual([expect.stringContaining('small has stale trials')]);
  expect(await verdict()).toBe(false);
  const stored = async (...set) => {
    const options = { results: path('results'), keepStale: true, set, onWarning: () => undefined };
    return (await dryRun(path('spec.yaml'), options))[0].variants.map(({ reused }) => reused);
  };
  write('mine.ts', read('mine.ts').replace('false', '1 > 0'));
  expect(await stored('variants.RM.with.switch_in=1')).toEqual([0, 1]);
  expect(await stored('seed=7')).toEqual([0, 0]);
  write('a.csv', 'C,T\n2,10');
  expect(await stored()).toEqual([0, 0]);
});
