import { expect, test } from 'vitest';
import { verdictWord } from '../../../dist/harness/tracking/wording.js';
import { analyze, generate, simulate } from '../../../dist/index.js';
import { lab } from '../../support/lab.js';
import { smallSpec } from '../../support/project.js';

const SET = { tasks: [{ period: 5, wcet: 1 }] };

test('an option that a function lacks is named with the nearest, and shared ones pass', async () => {
  const { common, warnings } = lab();
  await analyze(SET, { ...common, test: 'fp-rta', jobs: 1, horizon: undefined, with: { switch_in: 1 } });
  expect(warnings).toEqual([]);
  const [{ schedulable }] = await analyze(SET, { ...common, test: 'fp-rta', protcol: 'pip', switch_in: 9 });
  await simulate(SET, { ...common, policy: 'fp', priority_order: 'smaller-first' });
  await generate('uunifast', { ...common, cuont: 2 });
  expect(schedulable).toBe(true);
  expect(warnings).toEqual([
    'analyze has no option "protcol", and ignores it; did you mean protocol?',
    expect.stringMatching(/"switch_in".*goes under with/),
    expect.stringMatching(/^simulate .* did you mean priorityOrder\?/),
    expect.stringMatching(/^generate .* did you mean count\?/),
  ]);
});

test('a missing example is found in the package', async () => {
  const { cli, write } = lab();
  const errorOf = async (file) => (await cli('analyze', file, '--test', 'fp-rta')).stderr;
  expect(await errorOf('examples/controller.yaml')).toMatch(/has it at .*controller\.yaml\..* cp -r .*examples'? \.$/);
  write('examples/mine.yaml', SET);
  expect(await errorOf('examples/controller.yaml')).toMatch(/has it at .*controller\.yaml$/);
});

test("another experiment's view is for queries, and a spec is told so", async () => {
  const { run, rows, import: store } = lab();
  await store('name,time (ms)\nparse,1\n', { experiment: 'small' });
  const sql = 'select count(*)::int as n from "small/trials"';
  expect(await rows(sql)).toEqual([{ n: 1 }]);
  await expect(rows('from "smal/trials"')).rejects.toThrow(/no experiment "smal" is stored; did you mean small\?/);
  const claims = { other: { sql, expect: { equals: 4 } } };
  await expect(run(smallSpec({ name: 'second', claims }))).rejects.toThrow(/a spec cannot read "small\/trials"/);
});

test.each([
  ['slower', 1, 2, 'ms', 'slower'],
  ['faster', 2, 1, 'ns/op', 'faster'],
  ['slower', 1, 2, null, 'worse'],
  ['faster', 2, 1, 'bytes', 'better'],
  ['slower', 2, 1, 'ops/s', 'worse'],
  ['slower', 2, 1, 'ms', 'worse'],
  ['unchanged', 1, 1, null, 'unchanged'],
])('%s from %d to %d %s is called %s', (verdict, before, after, unit, word) => {
  expect(verdictWord(verdict, before, after, unit)).toBe(word);
});
