import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { execa } from 'execa';
import { expect, onTestFinished, test } from 'vitest';
import { usableCores } from '../../../dist/model/cores.js';
import { CLI, counts, project, ROOT } from '../../support/project.js';

const spec = (set, variant = {}) => ({
  name: 'real',
  generator: { use: 'inline', with: { unit: 'ms', ...set } },
  variants: { threads: { use: 'threads', with: { policy: 'fp' }, ...variant } },
});
const ENDLESS = { horizon: 600_000, tasks: [{ period: 1000, wcet: 100 }] };

test('each run adds to history, and a noisy or oversubscribed one is flagged', async () => {
  const cpus = usableCores() + 1;
  const tasks = Array.from({ length: cpus }, (_, cpu) => ({ cpu, period: 500, wcet: 1 }));
  const { cli, query, value } = project({ 'spec.yaml': spec({ cpus, horizon: 1500, tasks }) });
  for (let core = 0; core < 2; core++) {
    const noise = execa('node', ['-e', 'for (;;);'], { reject: false, timeout: 120_000 });
    onTestFinished(() => noise.kill());
  }
  await cli('run', 'spec.yaml');
  expect((await cli('run', 'spec.yaml')).stderr).toMatch(/was noisy.*oversubscribed/s);
  expect(await value('select count(distinct run_id) from history')).toBe(2);
  const [flags] = await query(
    'select conditions.cores::int as cores, conditions.noisy::boolean as noisy, conditions.oversubscribed::boolean as over from runs',
  );
  expect(flags).toEqual({ cores: cpus - 1, noisy: true, over: true });
});

test("a variant's timeout ends its threads, and the run goes on to its end", async () => {
  const { run, value } = project({ 'spec.yaml': spec(ENDLESS, { timeout: '1s' }) });
  expect(await run()).toEqual(counts(0, 0, 1));
  expect(await value('select status from trials')).toBe('timeout');
});

test('Ctrl-C ends a run with its threads', async () => {
  const { folder, exists } = project({ 'spec.yaml': spec(ENDLESS) });
  const running = execa('node', [CLI, 'run', 'spec.yaml'], {
    cwd: folder,
    reject: false,
    timeout: 120_000,
    killSignal: 'SIGKILL',
  });
  while (!exists('results')) await sleep(50);
  await sleep(2000);
  running.kill('SIGINT');
  expect(await running).toMatchObject({ exitCode: 130, stderr: expect.stringMatching(/nterrupted/) });
});

test("a user's TypeScript plug-in runs a program of its own", async () => {
  const files = ['buffers.ts', 'buffers.yaml'].map((name) => [name, readFileSync(`${ROOT}examples/${name}`, 'utf8')]);
  const { json } = project(Object.fromEntries(files));
  const [{ counts: trials, claims }] = await json('run', 'buffers.yaml', '--set', 'samples=1');
  expect([trials, claims.map(({ verdict }) => verdict)]).toEqual([counts(4), ['holds']]);
});
