import { expect, test } from 'vitest';
import { compare } from '../../../harness/claims/expectation.ts';
import { backend, plugInSpec, project, smallSpec } from '../../support/project.js';

test.each([
  [{ value: 0 }, { equals: 0 }, 'holds'],
  [{ value: 0.8 }, { equals: 0.7, within: 0.1 }, 'holds'],
  [{ value: 0.81 }, { equals: 0.7, within: 0.1 }, 'differs'],
  [{ value: 3 }, { within: [1, 2] }, 'differs'],
  [{ value: false }, { equals: true }, 'differs'],
  [{ value: 2, interval: [1, 3] }, { min: 1 }, 'holds'],
  [{ value: 2, interval: [1, 3] }, { min: 1.5 }, 'inconclusive'],
  [{ value: 2, interval: [1, 3] }, { min: 2.5 }, 'inconclusive'],
  [{ value: 2, interval: [1, 3] }, { max: 0.5 }, 'differs'],
])('%j against %j: %s', (observation, expectation, verdict) => {
  expect(compare(observation, expectation)).toBe(verdict);
});

test('check fails exactly when a verdict is not the recorded one', async () => {
  const claim = { source: 'Table 9', basis: 'exact', sql: 'select count(*) from trials', expect: { equals: 41 } };
  const { cli, write } = project({ 'spec.yaml': smallSpec({ claims: { size: claim } }) });
  const check = async (changes) => {
    write('spec.yaml', smallSpec({ claims: { size: { ...claim, ...changes } } }));
    const { exitCode, stdout } = await cli('check', '--json');
    return { exitCode, ...JSON.parse(stdout)[0] };
  };
  expect((await cli('run', 'spec.yaml')).exitCode).toBe(1);
  expect(await check({})).toMatchObject({
    ...{ exitCode: 1, experiment: 'small', claim: 'size', source: 'Table 9', basis: 'exact' },
    ...{ verdict: 'differs', expected: { equals: 41 }, observed: 40 },
  });
  const known = { verdict: 'differs', reason: 'A misprint.' };
  expect(await check(known)).toMatchObject({ exitCode: 0, verdict: 'differs' });
  expect((await cli('check')).stdout).toMatch(/differs +size +40 +41 +exact\n +A misprint\./);
  expect(await check({ ...known, expect: { equals: 40 } })).toMatchObject({ exitCode: 1, verdict: 'holds' });
});

test('a claim is not decided on failed, skipped or empty data, and one about measurements never fails', async () => {
  const files = {
    'good.ts': backend('return { result: 0 };'),
    'flaky.ts': backend("if (sample === 1) throw new Error('no'); return { result: 0 };"),
    'absent.ts': backend("throw new SkipTrial('no tool');"),
    'timed.ts': backend('return { result: 1 };').replace('computed', 'measured'),
  };
  const names = ['good', 'flaky', 'absent', 'timed'];
  const about = (name, more = '') => ({
    variants: [name],
    sql: `select sum(result) from trials where variant = '${name}' ${more}`,
    expect: { equals: 0 },
  });
  const claims = {
    ...Object.fromEntries(names.map((name) => [name, about(name)])),
    aware: about('flaky', "and status = 'ok'"),
    empty: about('good', 'and false'),
    remark: about('flaky', '-- status'),
    misspelt: { sql: "select count(*) from trials where variant = 'god'", expect: { equals: 0 } },
    inferred: { ...about('good'), variants: undefined, expect: { equals: 1 } },
    endless: { variants: ['good'], sql: "select 1, 0, 'inf'::double", expect: { min: 0 } },
  };
  const variants = Object.fromEntries(names.map((name) => [name, { use: `./${name}.ts` }]));
  const { run, json } = project({ ...files, 'spec.yaml': plugInSpec({ variants, claims }) });
  await run();
  expect((await json('check'))[0].map(({ claim, verdict, failed }) => [claim, verdict, failed])).toEqual([
    ['good', 'holds', false],
    ['flaky', 'inconclusive', true],
    ['absent', 'not-run', false],
    // Other tests may make the machine noisy, and then a measured difference decides nothing.
    ['timed', expect.stringMatching(/^(differs|inconclusive)$/), false],
    ['aware', 'holds', false],
    ['empty', 'inconclusive', true],
    ['remark', 'inconclusive', true],
    ['misspelt', 'not-run', true],
    ['inferred', 'differs', true],
    ['endless', 'holds', false],
  ]);
});

test('check takes its claims from the file that is named, wherever the run took its own', async () => {
  const counting = (equals) =>
    smallSpec({ claims: { all: { sql: 'select count(*) from trials', expect: { equals } } } });
  const { run, json } = project({ 'spec.yaml': counting(40), 'other/copy.yaml': counting(41) });
  await run();
  expect(await json('check', 'other/copy.yaml')).toMatchObject([[{ verdict: 'differs' }]]);
});
