import { expect, test } from 'vitest';
import { counts, project } from '../../support/project.js';

const TASKS = 'unit: ms\ntasks:\n  - { name: a, period: 5, wcet: 2 }\n  - { name: b, period: 7, wcet: 4.1 }\n';

test('init writes a spec that runs, and overwrites nothing', async () => {
  const { cli, json, exists } = project();
  await cli('init', 'specs/my study.yaml');
  expect(await json('run', 'specs', '--scale', 'quick')).toMatchObject([
    { experiment: 'my-study', claims: [{ verdict: 'holds' }] },
    counts(6800),
  ]);
  expect([exists('results/my-study/acceptance.svg'), exists('specs/spec.schema.json')]).toEqual([true, true]);
  expect((await cli('init', 'specs/my study.yaml')).exitCode).toBe(2);
});

test('analyze and simulate answer with status 0 for an unschedulable set', async () => {
  const { cli, json } = project({ 'tasks.yaml': TASKS });
  expect(await json('analyze', 'tasks.yaml', '--test', 'fp-rta')).toMatchObject([
    {
      schedulable: false,
      tasks: [
        { name: 'a', response: 2, blocking: 0 },
        { name: 'b', response: 8.3, blocking: 0 },
      ],
    },
  ]);
  expect((await json('simulate', 'tasks.yaml', '--policy', 'fp', '--horizon', '0.01s'))[0].tasks[1]).toMatchObject({
    ...{ name: 'b', released: 2, completed: 1, completed_late: 1, misses: 1 },
    ...{ max_response: 8.1, sum_response: 8.1, preemptions: 1 },
  });
  expect(await cli('analyze', 'tasks.yaml', '--test', 'fp-rta')).toMatchObject({
    exitCode: 0,
    stdout: expect.stringMatching(/not schedulable/),
  });
});

test('generate pipes into analyze', async () => {
  const { cli } = project();
  const { stdout } = await cli('generate', 'garrido', '--count', '3').pipe(
    cli('analyze', '-', '--test', 'mrsp', '--set', 'costs=ideal', '--json'),
  );
  expect(stdout.split('\n').map((line) => JSON.parse(line).schedulable)).toEqual([true, true, true]);
});

test('list shows what there is, and the parameters of each', async () => {
  const { cli } = project();
  const { stdout } = await cli('list');
  expect(stdout).toMatch(/uunifast.*tail-fit.*edf-qpa.*bundled papers.*mc-frames.*mrsp-lemmas.*msrp-mrsp-grid/s);
  const { generators, backends, experiments } = JSON.parse((await cli('list', '--json')).stdout);
  for (const { description } of [...generators, ...backends, ...experiments])
    expect(stdout).toContain(description.replaceAll('\n', ' '));
  expect((await cli('doctor')).stdout).toMatch(/simulator:.*tail-fit:.*bundled papers\nmrsp-lemmas:/s);
  expect((await cli('list', 'uunifast')).stdout).toMatch(/periods\.min +duration +10000/);
});

test.each([
  [['analyze', 'task.yaml', '--test', 'fp-rta'], /no such file: task\.yaml; did you mean tasks\.yaml\?/],
  [['analyze', 'tasks.yaml', '--test', 'edf-qap'], /did you mean edf-qpa\?/],
  [['analyze', 'tasks.yaml', '--test', 'mrsp', '--set', 'cost=ideal'], /--set cost=ideal: .*did you mean costs\?/],
  [['analyze', 'long.yaml', '--test', 'msrp'], /long\.yaml:3:\d+: tasks\[0\]\.deadline: msrp does not cover/],
  [['simulate', 'tasks.yaml'], /policy: missing/],
  [['run', 'tasks.yaml'], /this is a task set, not a spec/],
  [['query', 'select 1'], /no results in results; run a spec first/],
  [['anlyze'], /Did you mean analyze\?/],
])('%j exits 2 with advice and no stack trace', async (args, message) => {
  const { cli } = project({ 'tasks.yaml': TASKS, 'long.yaml': TASKS.replace('wcet: 2', 'wcet: 2, deadline: 6') });
  const { exitCode, stdout, stderr } = await cli(...args);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
  expect([exitCode, stdout]).toEqual([2, '']);
});
