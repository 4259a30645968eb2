import { cpSync, readdirSync, readFileSync, rmSync, truncateSync } from 'node:fs';
import { DuckDBInstance } from '@duckdb/node-api';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { FORMAT, formatOf, MIGRATIONS, migrate } from '../../../harness/store/format.ts';
import { counts, project, smallSpec } from '../../support/project.js';

const DATABASE = 'results/schedlab.duckdb';
const ALL = 'from trials order by all';

async function asClient(file, mode, use) {
  const instance = await DuckDBInstance.create(file, { access_mode: mode });
  const connection = await instance.connect();
  try {
    return await use(connection);
  } finally {
    connection.closeSync();
    instance.closeSync();
  }
}

test('factors and metrics are typed columns, which any DuckDB client can read', async () => {
  const matrix = {
    utilization: [0.7, 1],
    n: [1],
    pair: [[0.1, 1]],
    tag: ["it's", '3.10'],
    flag: [true],
    board: [{ cpus: 2 }],
  };
  const { run, path } = project({ 'spec.yaml': smallSpec({ matrix }) });
  await run();
  await asClient(path(DATABASE), 'READ_ONLY', async (connection) => {
    const rows = async (sql) => (await connection.runAndReadAll(sql)).getRowsJson();
    expect(Object.fromEntries(await rows('describe trials'))).toMatchObject({
      ...{ utilization: 'DOUBLE', n: 'BIGINT', pair: 'DOUBLE[]', tag: 'VARCHAR', flag: 'BOOLEAN' },
      ...{ sample: 'INTEGER', variant: 'VARCHAR', status: 'VARCHAR', schedulable: 'BOOLEAN', misses: 'BIGINT' },
    });
    const condition = "pair = [0.1, 1] and tag = 'it''s' and utilization = 0.7 and (board->>'cpus') = '2'";
    expect(await rows(`select count(*)::int from "small/trials" where ${condition}`)).toEqual([[20]]);
    for (const view of ['task_results', 'observations']) expect(await rows(`from ${view}`)).toEqual([]);
  });
});

test('a run records its spec, seed, code, commit, machine and tools, and its label keeps its spelling', async () => {
  const { run, query, folder } = project({ 'spec.yaml': smallSpec({ seed: 7 }) });
  const git = (...args) =>
    execa('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args], { cwd: folder });
  await git('init');
  await git('add', '.');
  await git('commit', '-m', 'spec');
  for (const label of ['61e9540', '3.10', '0123']) await run('--label', label, '--set', 'samples=2');
  const runs = await query('from runs order by run_id');
  expect(runs.map(({ label }) => label)).toEqual(['61e9540', '3.10', '0123']);
  expect(runs[0]).toMatchObject({
    seed: 7,
    computed: 8,
    git_commit: (await git('rev-parse', 'HEAD')).stdout,
    git_dirty: false,
  });
  expect(JSON.parse(runs[0].spec).samples).toBe(2);
  expect(Object.keys(JSON.parse(runs[0].code))).toEqual(['uunifast', 'analysis', 'fp-rta', 'simulator']);
  expect(JSON.parse(runs[0].tools).node).toBe(process.versions.node);
  expect(JSON.parse(runs[0].machine).cores).toBeGreaterThan(0);
  expect(await query('select distinct run_id, seed from history')).toEqual([{ run_id: runs[0].run_id, seed: 7 }]);
});

test.each(['READ_ONLY', 'READ_WRITE'])(
  'a client that holds the file %s stops neither a run nor a query',
  async (mode) => {
    const { run, value, path } = project({ 'spec.yaml': smallSpec() });
    await run();
    await asClient(path(DATABASE), mode, async () => {
      expect(await run('--set', 'samples=11')).toEqual(counts(4, 40));
      expect(await value('select count(*) from trials')).toBe(44);
    });
    expect(await value('select count(*) from trials')).toBe(44);
  },
);

test("another machine's segments, copied in, fill gaps and double nothing", async () => {
  const { run, query, path } = project({ 'spec.yaml': smallSpec({ samples: 25 }) });
  await run('--set', 'samples=10');
  await run('--results', 'other');
  cpSync(path('other/_segments'), path('results/_segments'), { recursive: true });
  expect(await run()).toEqual(counts(0, 100));
  expect(await query(ALL)).toEqual(await query(ALL, '--results', 'other'));
});

test('a lost database is rebuilt from its segments, and the trials of a truncated segment run again', async () => {
  const { run, query, cli, path } = project({ 'spec.yaml': smallSpec() });
  await run();
  const rows = await query(ALL);
  rmSync(path(DATABASE));
  expect(await query(ALL)).toEqual(rows);
  rmSync(path(DATABASE));
  truncateSync(path(`results/_segments/${readdirSync(path('results/_segments')).sort()[1]}`), 100);
  expect((await cli('query', ALL)).stderr).toMatch(/is damaged/);
  expect((await run()).computed).toBeGreaterThan(0);
  expect(await query(ALL)).toEqual(rows);
});

test('a store of a newer format is refused untouched', async () => {
  const { run, cli, path } = project({ 'spec.yaml': smallSpec() });
  await run();
  await asClient(path(DATABASE), 'READ_WRITE', (connection) =>
    connection.run(`update store.format set version = ${FORMAT + 1}`),
  );
  const state = () => [readFileSync(path(DATABASE)).toString('base64'), readdirSync(path('results/_segments'))];
  const before = state();
  expect(await cli('run', 'spec.yaml', '--force')).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/upgrade schedlab/),
  });
  expect(state()).toEqual(before);
});

test('a migration runs once, and one that fails changes nothing', async () => {
  await asClient(':memory:', 'READ_WRITE', async (connection) => {
    const steps = [...MIGRATIONS, 'create table added (x integer)'];
    await migrate(connection);
    await migrate(connection, steps);
    await migrate(connection, steps);
    await expect(migrate(connection, [...steps, 'drop table added; select nonsense'])).rejects.toThrow();
    await connection.run('rollback; from added');
    expect(await formatOf(connection)).toBe(FORMAT + 1);
  });
});

test('experiments whose columns clash still share history, and query says which one it shows', async () => {
  const other = smallSpec({
    name: 'other',
    matrix: { utilization: 0.7, misses: ['few'], label: [[1]] },
    variants: { RM: smallSpec().variants.RM },
  });
  const { cli, query } = project({ 'spec.yaml': smallSpec(), 'other.yaml': other });
  await cli('run', 'spec.yaml', 'other.yaml');
  expect(
    await query('select experiment, count(*) as n, max(label_) as label from history group by all order by 1'),
  ).toEqual([
    { experiment: 'other', n: 10, label: [1] },
    { experiment: 'small', n: 40, label: null },
  ]);
  expect((await cli('query', 'from trials')).stderr).toMatch(/results of other, the last run/);
  expect(await query('select count(*) as n from trials', '--experiment', 'small')).toEqual([{ n: 40 }]);
});

test('query prints plain numbers, rounds none in silence, keeps text as text, and cannot write', async () => {
  const { run, cli, query } = project({ 'spec.yaml': smallSpec() });
  await run();
  expect(await query('select count(*) as n, sum(sample) as s, 1.50 as d, 9007199254740993 as big from trials')).toEqual(
    [{ n: 40, s: 180, d: 1.5, big: '9007199254740993' }],
  );
  const awkward = `select '=1+1' as a, -2 as b, 'x|<b>,"' as c`;
  expect((await cli('query', awkward, '--format', 'csv')).stdout).toBe(`a,b,c\n'=1+1,-2,"x|<b>,"""`);
  expect((await cli('query', awkward, '--format', 'markdown')).stdout).toContain('x\\|\\<b\\>');
  expect(await cli('query', 'delete from store.runs')).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/read-only/),
  });
});
