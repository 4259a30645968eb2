import { cpSync, readFileSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { withScratchStore } from '../../../dist/harness/store/database.js';
import { literal, select } from '../../../dist/harness/store/sql.js';
import { exportHistory, importResults, prune, query, track } from '../../../dist/index.js';
import { ROOT } from '../../support/project.js';
import { labHere, repository } from '../../support/repository.js';

const history = 'history.parquet';
const onWarning = () => undefined;

/** As on a build server, nothing but the history outlasts a night. */
function night(source, options) {
  rmSync('results', { recursive: true, force: true });
  return track(source, { history, jobs: 1, onWarning, ...options });
}

test('a lost or damaged history is refused, and nothing is written', async () => {
  const { cli, exists, write } = labHere({ 'out.csv': 'name,time (ms)\na,1.5' });
  expect(await cli('track', 'out.csv', '--experiment', 'x', '--history', history)).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('--start'),
  });
  expect([exists(history), exists('results')]).toEqual([false, false]);
  const options = { experiment: 'x', start: true };
  await night('out.csv', options);
  expect((await night('out.csv', options)).changes.runs).toBe(2);
  const whole = readFileSync(history);
  for (const damaged of [whole.subarray(0, whole.length >> 1), Buffer.from(''), Buffer.from('name,time\na,1')]) {
    write(history, damaged);
    await expect(night('out.csv', options)).rejects.toThrow('damaged');
    expect(readFileSync(history)).toEqual(damaged);
  }
});

test('a benchmark that fails makes the night red, and the night is saved', async () => {
  const { cli } = labHere();
  cpSync(`${ROOT}test/fixtures/gate/one-fails.yaml`, 'spec.yaml');
  expect(await cli('track', 'spec.yaml', '--history', history, '--start', '--format', 'markdown')).toMatchObject({
    exitCode: 1,
    stdout: expect.stringContaining('broken is failing'),
  });
  expect(await night('spec.yaml', { ignore: ['broken'] })).toMatchObject({ passed: true, changes: { runs: 2 } });
  await night('spec.yaml', { experiment: 'other', commit: 'abc1234', date: '2026-01-02' });
  await importResults(history, { results: 'results-2' });
  const sql = 'select experiment, git_commit as at, started_at::date::text as day from store.runs order by experiment';
  expect(await query(sql, { results: 'results-2', onWarning })).toMatchObject([
    { experiment: 'nightly' },
    { experiment: 'nightly' },
    { experiment: 'other', at: 'abc1234', day: '2026-01-02' },
  ]);
});

test('a branch is held against the main line and saves nothing, and a bad night can leave the file', async () => {
  const { git, commit, write } = repository();
  const measured = (rows, options) => {
    write('out.csv', `name,time (ms),status\n${rows}`);
    return night('out.csv', { experiment: 'x', ...options });
  };
  commit();
  await measured('a,10.5,ok', { start: true });
  const bad = commit();
  await measured('a,90.5,ok');
  rmSync('results', { recursive: true });
  expect((await prune({ history, run: [bad] })).removed).toHaveLength(1);
  await expect(prune({ history, run: ['last'] })).rejects.toThrow('no run in');

  const saved = readFileSync(history);
  git('switch', '--create', 'risky');
  commit();
  expect(await measured('a,20.5,ok')).toMatchObject({ passed: false, saved: false, comparison: { base: 'main' } });
  expect(await measured('a,10.6,ok')).toMatchObject({ passed: true });
  expect(await measured('a,10.6,ok\nnew,,failed')).toMatchObject({ passed: false });
  expect(readFileSync(history)).toEqual(saved);
  expect(await measured('a,10.6,ok', { main: 'risky' })).toMatchObject({ passed: true, saved: true });
});

test('a history file of version 0.1 restores whole', async () => {
  const { common, path } = labHere();
  const released = `${ROOT}test/fixtures/history-0.1.parquet`;
  expect(await importResults(released, common)).toMatchObject({ runs: 4 });
  await exportHistory(path(history), common);
  await withScratchStore(async (connection) => {
    const columns = (await select(connection, `describe from ${literal(released)}`)).map(
      ({ column_name }) => column_name,
    );
    const rows = async (file) =>
      (
        await select(
          connection,
          `select to_json(t) as row from (select ${columns} from ${literal(file)}) t order by run_id, variant, factors, sample, metric`,
        )
      ).map(({ row }) => JSON.parse(row));
    const before = await rows(released);
    expect(new Set(before.map(({ status, measured }) => `${status} ${measured}`)).size).toBe(3);
    expect(await rows(path(history))).toEqual(before);
  });
});
