import { expect, test } from 'vitest';
import { readSeries } from '../../../dist/harness/tracking/series-file.js';
import { exportHistory, importResults } from '../../../dist/index.js';
import { fixture } from '../../support/imports.js';
import { lab } from '../../support/lab.js';

const NIGHTS = 'select variant, count(*)::integer as nights from history group by all order by all';

test('every format is stored, saved and restored whole', async () => {
  const [first, second] = [lab(), lab()];
  const files = Object.keys(JSON.parse(fixture('expected.json'))).filter((file) => !/-ns|-bencher|hist/.test(file));
  for (const file of files) await first.import(fixture(file));
  await exportHistory(first.path('history.parquet'), first.common);
  expect(await importResults(first.path('history.parquet'), second.common)).toMatchObject({ runs: files.length });
  const sql = 'select run_id, variant, sample, status, time, max_latency, overruns from history order by all';
  expect(await second.rows(sql)).toEqual(await first.rows(sql));
});

test.each([
  ['google-rate-*.json', false, true],
  ['google-*.csv', false, true],
  ['google-old-*.json', false, false],
  ['spread-*.csv', false, false],
  ['worst-case-*.csv', true, false],
])('the head of %s fails the gate: %s; the other way round: %s', async (pattern, forwards, backwards) => {
  const { import: add, compare } = lab();
  for (const label of ['base', 'head']) await add(fixture(pattern.replace('*', label)), { label });
  const fails = async (...sides) => (await compare(...sides)).regressions > 0;
  expect([await fails('base', 'head'), await fails('head', 'base')]).toEqual([forwards, backwards]);
});

test.each([
  [[fixture('range-pytest.data.js')], 1],
  [[fixture('range-spellings.data.js')], 2],
  [[100, 120].map((time) => `test a ... bench: ${time} ns/iter (+/- 40)`), 1],
])('a change within its range is too noisy to tell (%#)', async (files, count) => {
  const { import: add, compare, warnings } = lab();
  for (const file of files) await add(file);
  const { metrics } = await compare('previous', 'last');
  expect([metrics.map(({ verdict }) => verdict), warnings]).toEqual([Array(count).fill('too noisy to tell'), []]);
});

test.each([
  ['rename-after.data.js', []],
  ['second-suite.data.js', [{ variant: 'Memory: heap', nights: 1 }]],
])('the nights of %s are stored once, and a further one continues their history', async (file, others) => {
  const { import: add, rows, warnings } = lab();
  await add(fixture('rename-before.data.js'));
  const data = JSON.parse(fixture(file).replace(/^[^{]*/, ''));
  const nights = data.entries.Benchmark;
  nights.push({ ...nights[0], date: nights.at(-1).date + 1000 });
  expect(await add(data)).toMatchObject({ runs: 1 + others.length, known: 8 });
  expect(await add(data)).toMatchObject({ runs: 0 });
  expect(await rows(NIGHTS)).toEqual([...others, { variant: 'parse', nights: 9 }, { variant: 'render', nights: 9 }]);
  expect(warnings[0]).toMatch(/already stored as/);
});

test('a restored history knows the runs of the file that it came from, and takes new measurements', async () => {
  const [first, second] = [lab(), lab()];
  const [data, lone] = [fixture('rename-before.data.js'), 'name,time\nlone,1.5\nsteady,2\n'];
  await first.import(data);
  await first.import(lone, { commit: 'abcd' });
  await exportHistory(first.path('history.parquet'), first.common);
  await importResults(first.path('history.parquet'), second.common);
  expect(await second.import(data)).toMatchObject({ runs: 0, known: 8 });
  expect(await second.import(lone, { commit: 'abcd' })).toMatchObject({ runs: 0, known: 1 });
  expect(await second.import(lone.replace('1.5', '1.6'), { commit: 'abcd' })).toMatchObject({ runs: 1, trials: 2 });
  expect(await second.import(data.replace('99.5', '99.6'))).toMatchObject({ runs: 1, trials: 2, known: 7 });
  expect(second.warnings).toEqual([]);
});

test('a benchmark that is added to stored nights is stored, and an equal number is no renaming', async () => {
  const { import: add, rows } = lab();
  const night = (...all) => `name,date,time\n${all.map(([name, time]) => `${name},2026-03-01,${time}\n`).join('')}`;
  await add(night(['a', 1], ['b', 2]));
  await add(night(['a', 1], ['b', 2], ['c', 3]));
  await add(night(['d', 2], ['e', 5]));
  expect(await rows(NIGHTS)).toEqual([...'abcde'].map((variant) => ({ variant, nights: 1 })));
});

const series = (text) => readSeries(lab({ text }).path('text'), () => undefined);

test('a series that begins with a missing value keeps its indices', () => {
  const [{ id, values }] = series(fixture('nan-first.csv'));
  expect([id, values[0], values[10]]).toEqual(['value', null, 131.2]);
});

test.each([
  ['date,time\n2026-03-16,3\n2026-03-15,2\n2026-03-14,1\n'],
  ['date,time\n16/03/2026,3\n01/03/2026,2\n28/02/2026,1\n'],
  ['date,time\n01/02/2026,1\n02/02/2026,2\n01/03/2026,3\n'],
  ['timestamp,time\n1772330402,2\n1772330401,1\n1772330403,3\n'],
  ['name,date,value\na,2026-03-02,2\nb,2026-03-02,7\na,2026-03-03,3\na,2026-03-01,1\n'],
])('%j is read oldest first', (text) => expect(series(text)[0].values).toEqual([1, 2, 3]));

test('dates out of order that have two readings are refused', () => {
  expect(() => series('date,time\n03/03/2026,1\n01/02/2026,2\n02/01/2026,3\n')).toThrow(/put the oldest row first/);
});
