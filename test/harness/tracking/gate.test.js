import { readFileSync } from 'node:fs';
import { execaSync } from 'execa';
import { expect, test } from 'vitest';
import { inAncestryOrder } from '../../../dist/harness/tracking/ancestry.js';
import { matcherOf } from '../../../dist/harness/tracking/benchmarks.js';
import { changesMarkdown, changesText } from '../../../dist/harness/tracking/changes-formats.js';
import { comparisonText } from '../../../dist/harness/tracking/compare-formats.js';
import { splitRename } from '../../../dist/harness/tracking/renames.js';
import { prune } from '../../../dist/index.js';
import { ROOT } from '../../support/project.js';
import { labHere, repository } from '../../support/repository.js';

const fixture = (name) => readFileSync(`${ROOT}test/fixtures/gate/${name}`, 'utf8');
const open = ({ changes }) => changes.filter(({ status }) => status === 'regression').map(({ variant }) => variant);

async function labWith(name) {
  const self = labHere();
  await self.import(fixture(name));
  return self;
}

/** A number is a value, `x` a failure, `s` a skipped trial, and `-` no row. */
function nights(series) {
  const rows = Object.entries(series).flatMap(([name, text]) =>
    text.split(' ').flatMap((cell, night) => {
      const status = { x: 'failed', s: 'skipped' }[cell];
      const where = `c0de${100 + night},2026-01-${String(night + 1).padStart(2, '0')},${name}`;
      return cell === '-' ? [] : `${where},${status ? '' : cell},${status ?? 'ok'}`;
    }),
  );
  return ['commit,date,name,time (ms),status', ...rows].join('\n');
}

test.each([
  ['fails-every-night.csv', 1, /lab: render is failing: it has had no value for \d+ nights/],
  ['never-worked.csv', 1, /lab: render is failing: it has never worked/],
  ['failed-once.csv', 0, /^No open regression/],
  ['vanished.csv', 0, /lab: render is missing: it has had no value for 1 night, since cf5d7d8/],
  ['retired.csv', 0, /lab: render is retired: it has had no value for 11 nights/],
  ['mostly-fixed.csv', 1, /regression \(\+[78]\.\d% is left\)/],
])('%s leaves %i open', async (name, regressions, text) => {
  const found = await (await labWith(name)).changes();
  expect(found.regressions).toBe(regressions);
  expect(changesText(found)).toMatch(text);
  if (found.absent.length > 0) expect(changesMarkdown(found)).toContain('render');
});

test('a night off mends nothing, and a benchmark of every other night is not missed', async () => {
  const { import: add, changes } = labHere();
  await add(
    nights({
      steady: '5 5 5 5 5 5 5 5 5 5 5 5 5 5',
      slower: '5 5 5 5 5 5 9 9 9 9 9 9 - -',
      broken: '5 5 5 5 5 5 5 5 5 5 5 5 x s',
      removed: '5 5 5 5 5 5 5 5 x x - - - -',
      rare: '5 - 5 - 5 - 5 - 5 - 5 - 5 -',
    }),
  );
  const found = await changes();
  expect(Object.fromEntries(found.absent.map(({ variant, status }) => [variant, status]))).toEqual({
    slower: 'missing',
    broken: 'failing',
    removed: 'retired',
  });
  expect([open(found), found.regressions]).toEqual([['slower'], 2]);
  expect((await changes({ ignore: ['bro*', 'slower'] })).regressions).toBe(0);
});

test('two files of one night miss nothing, and a metric that stops coming is named', async () => {
  const { import: add, changes } = labHere();
  for (const [day, more] of [1, 2].entries()) {
    const night = { commit: `c0de${day}`, date: `2026-01-0${day + 1}` };
    await add(more === 1 ? 'name,time (ms),size (MB)\na,1.5,2.5' : 'name,time (ms)\na,1.5', night);
    await add('name,time (ms)\nb,2.5', night);
  }
  expect((await changes()).absent).toMatchObject([{ variant: 'a', metric: 'size', status: 'missing' }]);
});

test('old commits that were measured last take their place by ancestry', async () => {
  const { import: add, changes, read, folder } = labHere();
  execaSync('sh', ['-c', fixture('backfill.sh')], { cwd: folder });
  await add(`${read('nights.csv')}0123abc,2026-03-08T12:00,parse,100.4\n`);
  const found = await changes();
  expect(found).toMatchObject({ runs: 19, changes: [{ index: 13, status: 'regression' }] });
  expect((await changes({ since: 'HEAD~5' })).regressions).toBe(1);
  expect((await changes({ since: 'HEAD~4' })).regressions).toBe(0);
});

test('ancestry crosses merges and unmeasured commits, and otherwise keeps the order', async () => {
  const { git, commit, import: add, changes } = repository();
  const [root, unmeasured] = [commit(), commit()];
  const left = commit({ left: '' });
  git('switch', '--create', 'side', unmeasured);
  const right = commit({ right: '' });
  git('merge', '--no-edit', 'main');
  const merge = git('rev-parse', 'HEAD');
  const ordered = async (...commits) =>
    (await inAncestryOrder(commits.map((commit) => ({ commit })))).map((run) => run.commit);
  const brief = root.slice(0, 8);
  expect(await ordered(left, null, right, merge, brief, 'a b')).toEqual([brief, left, null, right, merge, 'a b']);
  expect(await ordered(merge, left, root, merge)).toEqual([root, left, merge, merge]);

  const rows = [root, left].flatMap((at, step) =>
    [1, 2, 3, 4, 5, 6].map((day) => `${at},2026-0${step + 1}-0${day},a,${step + 1.5}`),
  );
  await add(['commit,date,name,time (ms)', ...rows].join('\n'));
  expect([(await changes({ since: unmeasured })).regressions, (await changes({ since: merge })).regressions]).toEqual([
    1, 0,
  ]);
});

test('an acceptance may name a commit between two nights', async () => {
  const { commit, import: add, changes, write } = repository();
  const commits = Array.from({ length: 24 }, () => commit());
  const rows = commits.flatMap((at, day) => (day % 2 ? [] : `${at},2026-01-${10 + day / 2},a,${day < 12 ? 1.5 : 2.5}`));
  await add(['commit,date,name,time (ms)', ...rows].join('\n'));
  write('accepted-changes.yaml', `- at: "${commits[1]}"`);
  expect((await changes()).regressions).toBe(1);
  write('accepted-changes.yaml', `- at: "${commits[11]}"`);
  expect((await changes()).regressions).toBe(0);
});

test('a run is never compared with itself', async () => {
  const { compare } = await labWith('same-branch.csv');
  expect(await compare('main', 'last')).toMatchObject({ regressions: 1, runs: { base: [{ commit: 'c28fe0f' }] } });
  await expect(compare('ceac24f', 'last')).rejects.toThrow('the same run');
});

test('since, ignore and thresholds choose what gates, as options and in the file', async () => {
  const { changes, write, read, warnings } = await labWith('two-steps.csv');
  expect(open(await changes({ since: '2026-03-13' }))).toEqual(['render']);
  expect(open(await changes({ ignore: ['r*r'] }))).toEqual(['parse']);
  expect(open(await changes({ threshold: ['parse=30%', 'time=1%'] }))).toEqual(['render']);
  expect(warnings).toEqual([]);
  await expect(changes({ since: 'yesterday' })).rejects.toThrow('expected a date');
  await expect(changes({ threshold: ['prase=30%'] })).rejects.toThrow(/parse/);
  await changes({ ignore: ['rendr'], since: '2027-01-01' });
  expect(warnings).toEqual([expect.stringContaining('render'), expect.stringContaining('nothing was run since')]);

  write('accepted-changes.yaml', 'since: 2026-03-13\n');
  expect(open(await changes())).toEqual(['render']);
  write('accepted-changes.yaml', '# Ours\nthresholds: { parse: 30% }\n');
  expect(open(await changes({ threshold: ['parse=5%'] }))).toEqual(['parse', 'render']);
  const { commit } = (await changes()).changes.at(-1).to;
  await changes({ accept: commit, reason: 'safer' });
  expect((await changes()).regressions).toBe(0);
  expect(read('accepted-changes.yaml')).toMatch(/^# Ours\n[\s\S]*accepted:\n {2}- at:/);
  write('accepted-changes.yaml', 'ignored: [parse]\n');
  await expect(changes()).rejects.toThrow(/accepted-changes.yaml:1.*ignore/s);
});

test('a renamed benchmark keeps its history, and what was accepted of it', async () => {
  const { changes, compare, write } = await labWith('renamed.csv');
  const rename = ['parse=parse_json'];
  const found = await changes({ rename });
  expect(found).toMatchObject({
    regressions: 1,
    absent: [],
    changes: [{ variant: 'parse_json', ratio: expect.closeTo(1.3, 1) }],
  });
  expect((await compare('c28fe0f', 'last', { rename })).regressions).toBe(1);
  await expect(changes({ rename: [...rename, 'parse_json=parse'] })).rejects.toThrow('circle');
  write('accepted-changes.yaml', {
    rename: { parse: 'parse_json', parse_json: 'read' },
    accepted: [{ at: found.changes[0].to.commit, variant: 'parse' }],
  });
  expect((await changes()).changes).toMatchObject([{ variant: 'read', status: 'accepted' }]);
  expect(splitRename('Sort/n=1=Sort/size=1', new Set(['Sort/n=1']))).toEqual(['Sort/n=1', 'Sort/size=1']);
});

test('only a star is special in a pattern', () => {
  const fits = (pattern) => matcherOf(pattern)({ experiment: 'x', variant: 'a.b[1]', factors: { n: 2 } });
  expect(['a.b[1]', '*', 'x: *', 'a*1]', '*(n=2)', 'x: a.b[1] (n=2)'].filter((each) => !fits(each))).toEqual([]);
  expect(['a', 'a?b[1]', 'a.b1', 'b*', 'a.b*b[1]', '*(n=3)', ''].filter(fits)).toEqual([]);
});

test('bad nights are dropped by commit or run', async () => {
  const { changes, common } = await labWith('bad-nights.csv');
  expect((await changes()).regressions).toBe(1);
  await expect(prune({ ...common, run: ['cae371f', 'nonesuch'] })).rejects.toThrow('nonesuch');
  const [{ run_id }] = (await prune({ ...common, run: ['c10d013'], dryRun: true })).removed;
  expect((await prune({ ...common, run: ['cae371f', 'c58eb75', run_id] })).removed).toHaveLength(3);
  expect(await changes()).toMatchObject({ regressions: 0, runs: 10 });
});

test('the geometric mean is over the gating ratios, each turned so that more is worse', async () => {
  const { import: add, compare } = labHere();
  for (const label of ['base', 'head']) await add(fixture(`suite-${label}.csv`), { label });
  expect(comparisonText(await compare('base', 'head'))).toContain('geometric mean of 3 gating ratios is +20.0%');
  expect(await compare('base', 'head', { ignore: ['parse'] })).toMatchObject({
    regressions: 0,
    geometricMean: { count: 2, ratio: expect.closeTo(Math.sqrt(0.432)) },
  });
  await add('name,time (ms),speed (ops/s)\na,1.5,8.0', { label: 'one' });
  await add('name,time (ms),speed (ops/s)\na,3.0,1.0', { label: 'two' });
  expect((await compare('one', 'two')).geometricMean.ratio).toBeCloseTo(4);
});
