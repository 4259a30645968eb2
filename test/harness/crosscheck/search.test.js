import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { analyze, crosscheck, simulate } from '../../../dist/index.js';
import { MISTAKES } from '../../../scripts/planted-mistakes.ts';
import { project, ROOT } from '../../support/project.js';

const mutant = (name) => `${ROOT}test/fixtures/mutants/${name}.ts`;

const plugIn = (witness, body) => `import { defineBackend } from 'schedlab';
  export default defineBackend({ description: 'test', takes: 'task-set', kind: 'computed',
    metrics: { schedulable: { type: 'boolean' } }, witness: () => (${JSON.stringify(witness)}), run({ tasks }) { ${body} } });`;

test.each([
  ['no-jitter-term', 20],
  ['floor-for-ceiling', 20],
  ['first-job-only', 20],
  ['synchronous-global-edf', 20],
  ['density-bound', 20],
  ['no-carry-in', 50],
  ['can-first-job', 80],
  ['missing-blocking', 80],
])('%s is beaten, by a file that analyze accepts and that misses in simulate', async (name, count) => {
  const { counterexample, simulator } = await crosscheck({ test: mutant(name), count, results: project().folder });
  const [file, , analysed = file] = counterexample.files;
  const [, jitter = 'random'] = /jitter=(\w+)/.exec(readFileSync(file, 'utf8')) ?? [];
  const [promised] = await analyze(analysed, { test: mutant(name) });
  const [seen] = await simulate(file, { with: { ...simulator, jitter } });
  const isLate = ({ max_response }, at) => max_response > (promised.tasks[at].response ?? Infinity);
  expect((promised.schedulable && seen.misses > 0) || seen.tasks.some(isLate)).toBe(true);
});

test('a safe test passes, and the search says how hard it looked', async () => {
  const { exitCode, stdout } = await project().cli('crosscheck', '--test', mutant('safe-control'), '--count', '50');
  expect(exitCode).toBe(0);
  expect(stdout).toMatch(
    /50 sets.* [\d,]{5} schedules of .* at the edge .* climbs .* between whole steps\nNo schedule/s,
  );
});

test('a test that counts on whole steps is beaten between them, unless it or the user rules that out', async () => {
  // A blocking job is taken to have started a whole step earlier.
  const body = `return { schedulable: tasks.every((task) => {
    const blocking = Math.max(0, ...tasks.filter((o) => o.priority < task.priority && !o.preemptive).map((o) => o.wcet - 1));
    const work = tasks.filter((o) => o.priority > task.priority).reduce((sum, o) => sum + (Math.ceil(task.deadline / o.period) + 1) * o.wcet, 0);
    return blocking + work + task.wcet <= task.deadline; }) };`;
  const witness = { simulator: { policy: 'fp' }, workloads: { deadlines: 'constrained', non_preemptive: true } };
  const { path, folder, json, read } = project({
    'whole.ts': plugIn(witness, body),
    'says-so.ts': plugIn({ ...witness, time: 'discrete' }, body),
  });
  const search = (name, more) => crosscheck({ test: path(name), count: 30, results: folder, ...more });
  expect((await search('whole.ts')).counterexample).toMatchObject({ between_steps: true });
  const commands = [...read('crosscheck/whole.yaml').matchAll(/^# schedlab (.*)/gm)].map(([, command]) =>
    command.match(/'[^']*'|\S+/g).map((word) => word.replaceAll("'", '')),
  );
  const [[analysed], [simulated]] = await Promise.all(commands.map((command) => json(...command)));
  expect([analysed.schedulable, simulated.misses > 0]).toEqual([true, true]);
  expect(await search('says-so.ts')).toMatchObject({ violations: 0, between_steps: 0 });
  expect(await search('whole.ts', { time: 'discrete' })).toMatchObject({ violations: 0, between_steps: 0 });
});

test('the search keeps to what a test covers, though the test refuses nothing', async () => {
  const body = 'return { schedulable: tasks.reduce((product, t) => product * (1 + t.wcet / t.period), 1) < 1.9999 };';
  const witness = { simulator: { policy: 'fp' }, workloads: { priorities: 'deadline-monotonic' } };
  const { path, folder } = project({ 'mine.ts': plugIn(witness, body) });
  const result = await crosscheck({ test: path('mine.ts'), count: 100, results: folder });
  expect(result).toMatchObject({ violations: 0, ending: 'done' });
  expect(result.edges).toBeGreaterThan(1000);
});

test('a test that hangs is reported, and is no pass', async () => {
  const { path, folder } = project({ 'mine.ts': plugIn({ simulator: { policy: 'fp' } }, 'for (;;);') });
  await expect(crosscheck({ test: path('mine.ts'), seconds: 2, results: folder, onWarning() {} })).rejects.toThrow(
    /nothing was checked/,
  );
});

test('every planted mistake has its place in the build', () => {
  const lost = MISTAKES.filter(({ file, right }) => !readFileSync(`${ROOT}dist/${file}`, 'utf8').includes(right));
  expect(lost).toEqual([]);
});
