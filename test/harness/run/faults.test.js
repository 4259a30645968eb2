import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { backend, counts, plugInSpec, project, until } from '../../support/project.js';

const NOT_OK = "select sample, status, message, result from trials where status <> 'ok' order by all";

test('trials that throw, hang, skip or end their worker are recorded, and the run goes on', async () => {
  const mine = backend(`
    if (sample === 2) throw new Error('it broke');
    if (sample === 4) for (;;);
    if (sample === 5) await new Promise(() => {});
    if (sample === 6) process.exit(3);
    if (sample === 7) throw new SkipTrial('no board');
    if (sample === 8) return { result: 0 / 0 };
    return { result: sample };`);
  const spec = plugInSpec({ variants: { mine: { use: './mine.ts', timeout: '1s' }, other: { use: './other.ts' } } });
  const { cli, query } = project({ 'spec.yaml': spec, 'mine.ts': mine, 'other.ts': backend('return { result: 1 };') });
  const { exitCode, stdout, stderr } = await cli('run', 'spec.yaml', '--json');
  expect([exitCode, JSON.parse(stdout.split('\n').at(-1))]).toEqual([1, counts(14, 0, 5, 1)]);
  expect(stderr).toMatch(/3 trials of mine failed: it broke/);
  expect(stderr).toMatch(/2 trials of mine timed out/);
  expect((await query(NOT_OK)).map(Object.values)).toEqual([
    [2, 'failed', 'it broke', null],
    [4, 'timeout', 'no result within the timeout of 1 s', null],
    [5, 'timeout', 'no result within the timeout of 1 s', null],
    [6, 'failed', expect.stringMatching(/worker died.*3/), null],
    [7, 'skipped', 'no board', null],
    [8, 'failed', expect.stringMatching(/expected a finite number/), null],
  ]);
  expect(
    await query('select count(*) as n, avg(result) as mean from trials group by variant order by variant'),
  ).toEqual([
    { n: 10, mean: (0 + 1 + 3 + 9) / 4 },
    { n: 10, mean: 1 },
  ]);
});

test.each([
  ['process.exit(0);', '', /ended before it was done: a plug-in called process.exit \(mine.ts:\d+\)/],
  ['await new Promise(() => {});', '', /mine.ts: the plug-in failed to load: it awaits something that never comes/],
  ['', "Promise.reject(new Error('late'));", /a plug-in failed outside its trial: late \(mine.ts:\d+\)/],
])('a plug-in with %s%s cannot pass for a success', async (top, body, message) => {
  const mine = `${top} ${backend(`${body} return { result: 1 };`)}`;
  const { exitCode, stderr } = await project({ 'spec.yaml': plugInSpec(), 'mine.ts': mine }).cli(
    'run',
    'spec.yaml',
    '--jobs',
    '1',
  );
  expect([exitCode, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test('the next run tries only the failed trials again, and each sample still has one row', async () => {
  const mine = backend(
    "if (sample % 3 === 0 && fs.existsSync('broken')) throw new Error('flaky'); return { result: sample };",
  );
  const { run, query, value, path } = project({ 'spec.yaml': plugInSpec(), 'mine.ts': mine, broken: '' });
  expect(await run()).toEqual(counts(6, 0, 4));
  expect(await run()).toEqual(counts(0, 6, 4));
  expect(await value('select count(*) from trials')).toBe(10);
  rmSync(path('broken'));
  expect(await run()).toEqual(counts(4, 6));
  expect(await query('select count(*) as n, sum(result) as total from trials')).toEqual([{ n: 10, total: 45 }]);
  expect(await value("select count(*) from history where status = 'failed'")).toBe(8);
});

// The last sample waits for a file, so the run is certainly under way while the test acts.
const GATED = backend(`
  await new Promise((go) => setTimeout(go, 20));
  while (sample === 59 && !fs.existsSync('gate')) await new Promise((go) => setTimeout(go, 20));
  return { result: random.next() };`);

async function gatedRun() {
  const self = project({ 'spec.yaml': plugInSpec({ samples: 60 }), 'mine.ts': GATED });
  const running = self.cli('run', 'spec.yaml', '--json');
  const stored = async () =>
    /"n":[1-9]/.test((await self.cli('query', 'select count(*) as n from trials', '--json')).stdout);
  await until(stored);
  return { ...self, running };
}

test.each(['SIGKILL', 'SIGINT'])('after %s a run continues, to the rows of an undisturbed one', async (signal) => {
  const { running, run, write, query, cli } = await gatedRun();
  running.kill(signal);
  expect((await running).exitCode).toBe(signal === 'SIGINT' ? 130 : undefined);
  expect((await cli('query', 'from trials')).stderr).toMatch(/lacks \d+ trials/);
  write('gate', '');
  const { computed, reused } = await run();
  expect([computed > 0, reused > 0, computed + reused]).toEqual([true, true, 60]);
  await run('--results', 'calm');
  expect(await query('from trials order by sample')).toEqual(
    await query('from trials order by sample', '--results', 'calm'),
  );
});

test('two runs of one spec on one folder double no row', async () => {
  const { running, cli, write, value } = await gatedRun();
  const second = cli('run', 'spec.yaml');
  await until(async () => (await value('select count(*) from runs')) === 2);
  write('gate', '');
  expect([(await running).exitCode, (await second).exitCode]).toEqual([0, 0]);
  expect(await value('select [count(*), count(distinct sample)] from trials')).toEqual([60, 60]);
});

test('editing a plug-in during a run stops it, so that nothing is stored under the wrong identity', async () => {
  const { running, write } = await gatedRun();
  write('mine.ts', backend('return { result: 0 };'));
  write('gate', '');
  expect(await running).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/mine\.ts changed during the run/),
  });
});
