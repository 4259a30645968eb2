import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { search } from '../../../dist/harness/tracking/bisect/search.js';
import { judgePair } from '../../../dist/harness/tracking/judge-pair.js';
import { bisect, track } from '../../../dist/index.js';
import { repository } from '../../support/repository.js';

// The sort counts its comparisons: a cost that is real, and that a busy machine cannot move.
const program = (sort) => `BEGIN {
  n = 200
  for (i = 1; i <= n; i++) a[i] = (i * 7919) % 211
  ${sort}
  printf "{\\"comparisons\\": %d}\\n", count
}`;
const passes = (gaps) => `for (gap = ${gaps}; gap > 0; gap = int(gap / 3)) for (i = gap + 1; i <= n; i++)
    for (j = i; j > gap && ++count && a[j - gap] > a[j]; j -= gap) { t = a[j]; a[j] = a[j - gap]; a[j - gap] = t }`;
const [SHELL_SORT, INSERTION_SORT] = [40, 1].map((gap) => program(passes(gap)));

const SPEC = {
  name: 'product',
  samples: 2,
  variants: {
    sort: { use: 'command', with: { run: ['awk', '-f', 'sort.awk'], output: { comparisons: { gate: true } } } },
  },
  track: { wall_time: { gate: false }, comparisons: { exact: true } },
};

test('a night goes red, bisect names the commit, and accepting it turns the gate green', async () => {
  const { git, commit, cli, json, write, read } = repository({ 'spec.yaml': SPEC });
  const night = () => {
    rmSync('results', { recursive: true, force: true });
    return track('spec.yaml', { history: 'history.parquet', start: true, jobs: 1, onWarning: () => undefined });
  };
  commit({ 'sort.awk': SHELL_SORT });
  expect((await night()).passed).toBe(true);
  const good = commit();
  expect((await night()).passed).toBe(true);
  commit({ 'sort.awk': 'BEGIN {' });
  commit({ 'sort.awk': SHELL_SORT });
  const slow = commit({ 'sort.awk': INSERTION_SORT }, 'Simplify the sort');
  const bad = commit();
  expect(await night()).toMatchObject({
    passed: false,
    changes: {
      changes: expect.arrayContaining([
        expect.objectContaining({
          status: 'regression',
          from: expect.objectContaining({ commit: good }),
          to: expect.objectContaining({ commit: bad }),
        }),
      ]),
    },
  });

  write('sort.awk', `${INSERTION_SORT}\n# Not committed\n`);
  const state = () => [
    git('status', '--porcelain=v2', '--branch', '--ignored'),
    git('reflog'),
    git('worktree', 'list'),
    read('sort.awk'),
  ];
  const before = state();
  expect(await json('bisect', 'spec.yaml', good, 'HEAD')).toMatchObject([
    { commit: slow, subject: 'Simplify the sort', untested: [] },
  ]);
  expect(state()).toEqual(before);

  expect((await cli('changes', '--accept', slow, '--reason', 'simpler')).exitCode).toBe(0);
  expect(await cli('track', 'spec.yaml', '--history', 'history.parquet')).toMatchObject({ exitCode: 0 });
}, 600_000);

test('bisect builds each commit, and says when its ends are of no use', async () => {
  const { commit } = repository({ 'spec.yaml': SPEC });
  const [slow, fast] = [INSERTION_SORT, SHELL_SORT].map((text) => commit({ 'sort.in': text }));
  const options = { onWarning: () => undefined };
  expect((await bisect('spec.yaml', slow, fast, { ...options, build: 'cp sort.in sort.awk' })).commit).toBeNull();
  await expect(bisect('spec.yaml', slow, fast, { build: 'echo no compiler >&2; false' })).rejects.toThrow(
    'no compiler',
  );
  await expect(bisect('spec.yaml', fast, slow)).rejects.toThrow('older commit first');
  await expect(bisect('spec.yaml', 'v9', fast)).rejects.toThrow('no commit "v9"');
});

/** Each commit costs what its entry says: null cannot run, and a list gives one measurement after another. */
test.each([
  ['the first of two steps', [10, 10, 13, 13, 13, 40, 40], 2, []],
  ['a step beside commits that cannot run', [10, 10, null, null, 20, null, 20], 4, [2, 3]],
  ['the step, after a measurement that noise had spoilt', [10, [13, 10], [13, 10], [13, 10], [13, 10], 40, 40], 5, []],
  ['nothing where the bad end was only noise', [10, 10, [20, 10]], null, []],
])('the search finds %s', async (_, costs, first, untested) => {
  const { commit, folder } = repository();
  const commits = costs.map(() => commit());
  const rule = { better: 'lower', threshold: 0.05, gates: true, exact: false };
  const side = ({ cost }) => ({ count: 1, mean: cost, values: [cost] });
  const measurer = {
    measure(hash) {
      const cost = costs[commits.indexOf(hash)];
      return { cost: Array.isArray(cost) ? cost.shift() : cost, complaint: '' };
    },
    compare(base, head) {
      if (head.cost === null) return { metrics: [], unpaired: [] };
      const judged = judgePair(side(base), side(head), rule, 0.05);
      const where = { experiment: 'x', variant: 'a', factors: {}, metric: 'time' };
      return { metrics: [{ ...where, ...rule, ...judged, regression: judged.verdict === 'slower' }], unpaired: [] };
    },
  };
  const quiet = () => undefined;
  const found = await search(folder, [commits[0], commits.at(-1)], measurer, quiet, quiet);
  expect(found.commit).toBe(commits[first] ?? null);
  expect(found.untested.map((hash) => commits.indexOf(hash)).sort()).toEqual(untested);
});
