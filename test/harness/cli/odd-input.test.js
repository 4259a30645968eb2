import { readdirSync } from 'node:fs';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { validate } from '../../../dist/index.js';
import { lab } from '../../support/lab.js';
import { CLI, counts, project, smallSpec } from '../../support/project.js';

const claiming = (count) => ({ all: { sql: 'select count(*) from trials', expect: { equals: count } } });

test('a reader that leaves changes neither the work nor the exit status', async () => {
  const { folder, value } = project({
    'false.yaml': smallSpec({ claims: claiming(41) }),
    'true.yaml': smallSpec({ name: 'second', claims: claiming(40) }),
  });
  const unread = (...args) => {
    const child = execa('node', [CLI, ...args], { cwd: folder, reject: false, timeout: 100_000 });
    child.stdout.destroy();
    return child;
  };
  expect((await unread('run', 'false.yaml', 'true.yaml')).exitCode).toBe(1);
  expect(await value('select count(finished_at) from runs')).toBe(2);
  expect((await unread('check')).exitCode).toBe(1);
  for (const args of [
    ['check', 'second'],
    ['generate', 'uunifast', '--set', 'tasks=3', '--set', 'utilization=0.5', '--count', '2000000000'],
    ['query', 'from range(1000000)', '--format', 'parquet'],
  ])
    expect(await unread(...args)).toMatchObject({ exitCode: 0, stderr: '' });
});

test('merge --complete merges what there is, names the missing shard, and exits 1', async () => {
  const { run, path, cli, rows } = lab();
  for (const index of [1, 2, 3]) await run(smallSpec(), { shard: `${index}/3`, results: path(`s${index}`) });
  expect(await cli('merge', '--complete', 's1', 's3')).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('shard 2 of 3'),
  });
  expect(await cli('merge', '--complete', 's2')).toMatchObject({ exitCode: 0, stderr: '' });
  expect(await rows('from trials')).toHaveLength(40);
});

test('results can lie below a folder with a question mark', async () => {
  const { run, rows, path, folder, warnings } = lab();
  const options = { results: path("what?/it's") };
  expect(await run(smallSpec({ claims: claiming(40) }), options)).toMatchObject(counts(40));
  expect(await run(smallSpec({ samples: 11 }), options)).toMatchObject(counts(4, 40));
  expect(await rows('from history', options)).toHaveLength(44);
  expect(readdirSync(folder).sort()).toEqual(['spec.yaml', 'what?']);
  expect(warnings).toEqual([]);
});

test.each(['constructor', 'toString', 'valueOf', 'hasOwnProperty', '__proto__'])(
  'a variant, a factor or its value can be named %s',
  async (name) => {
    const { run, read } = lab();
    const factor = name === '__proto__' ? 'kind' : name;
    await run(`name: lab
samples: 3
matrix: { utilization: [0.7, 0.9], ${factor}: [${name}, plain] }
generator: { use: uunifast, with: { tasks: 3, utilization: $utilization } }
variants:
  ${name === '__proto__' ? 'RM' : name}: { use: analysis, with: { test: fp-rta } }
  EDF: { use: analysis, with: { test: edf-qpa } }
figures:
  shares: { plot: acceptance, x: utilization, facet: ${factor} }`);
    const svg = read('results/lab/shares.svg');
    expect(svg).toMatch(new RegExp(`${name}</text>`));
    expect(svg.match(/class="mark-line role-mark/g)).toHaveLength(4);
    expect(svg).not.toContain('\u200c');
  },
);

test.each([
  ['analysis', { test: 'fp-rta', switch_in: '5us' }],
  ['simulator', { policy: 'fp', horizon: '10ms' }],
])('a time in seconds for %s is refused before any work if the sets are in ticks', async (use, settings) => {
  const { run, path, exists, write } = lab();
  const variants = { A: { use, with: settings } };
  await expect(run(smallSpec({ variants }))).rejects.toThrow(/variants\.A\.with\..*a tick has no length/);
  await expect(validate(path('spec.yaml'))).rejects.toThrow(/a tick has no length/);
  expect(exists('results')).toBe(false);
  const generator = { use: 'uunifast', with: { tasks: 4, utilization: '$utilization', unit: 'us' } };
  write('spec.yaml', smallSpec({ variants, generator }));
  expect(await validate(path('spec.yaml'))).toHaveLength(1);
});
