import { execa } from 'execa';
import { expect, test } from 'vitest';
import { readResults } from '../../../dist/harness/tracking/import/read-results.js';
import { directionOf, standardOf } from '../../../dist/model/time/quantity.js';
import { lab } from '../../support/lab.js';
import { needs } from '../../support/tools.js';

needs('hyperfine');

test("hyperfine's own output is imported, with its parameters and its failed runs", async () => {
  const { folder, read, import: add, rows } = lab();
  await execa(
    'hyperfine',
    ['-N', '-i', '-r', '2', '-L', 'code', '0,3', 'sh -c "exit {code}"', '--export-json', 'out.json'],
    { cwd: folder },
  );
  await add(read('out.json'), { commit: 'abc1234', date: '2026-03-01T12:00+01:00' });
  expect(await add(read('out.json'), { commit: 'abc1234', date: '2026-03-01T12:00+01:00' })).toMatchObject({
    runs: 0,
    known: 1,
  });
  const [first, second] = JSON.parse(read('out.json')).results[0].times;
  expect(await rows('from history order by code, sample')).toMatchObject([
    { code: 0, wall_time: first, git_commit: 'abc1234', started_at: '2026-03-01T11:00:00Z' },
    { wall_time: second },
    { code: 3, status: 'failed', wall_time: null },
    { code: 3, status: 'failed' },
  ]);
});

test("Google Benchmark's NaN is a missing value, and its aggregates are no samples", async () => {
  const { import: add, rows } = lab();
  await add(`{"benchmarks": [
    {"name": "NaN/8", "run_name": "NaN/8", "run_type": "iteration", "iterations": 9, "real_time": 2, "time_unit": "us", "hits": NaN, "items_per_second": 5},
    {"name": "NaN/8", "run_name": "NaN/8", "run_type": "iteration", "iterations": 9, "real_time": 3000, "time_unit": "ns", "hits": 4},
    {"name": "NaN/8_cv", "run_name": "NaN/8", "run_type": "aggregate", "aggregate_name": "cv", "real_time": 0.2, "time_unit": "ns"}]}`);
  expect(await rows('select variant, real_time, hits from trials order by sample')).toEqual([
    { variant: 'NaN/8', real_time: 2e-6, hits: null },
    { variant: 'NaN/8', real_time: 3e-6, hits: 4 },
  ]);
  expect(JSON.parse((await rows('select metrics from runs'))[0].metrics)['NaN/8']).toMatchObject({
    items_per_second: { better: 'higher' },
    hits: { better: 'lower' },
  });
});

test("github-action-benchmark's range can hide a change, and --better or its history gives the direction", async () => {
  const { import: add, compare } = lab();
  const suite = (value) => [
    { name: 'free', unit: 'Megabytes', value },
    { name: 'wide', unit: 'ms', value, range: '± 40%' },
  ];
  await add(
    `window.BENCHMARK_DATA = ${JSON.stringify({ entries: { all: [{ commit: { id: 'abcd' }, date: 1e12, benches: suite(100) }] } })}`,
  );
  await add(suite(70), { label: 'head', better: 'higher' });
  expect((await compare('abcd', 'head')).metrics.map(({ verdict }) => verdict)).toEqual([
    'slower',
    'too noisy to tell',
  ]);
});

const read = (text, factors = ['size']) => {
  const [run] = readResults(lab({ file: text }).path('file'), factors, () => undefined);
  return [...run.cases.values()].map(({ variant, factors, trials }) => [
    variant,
    factors,
    trials.map((trial) => [...trial.values()]),
  ]);
};

test.each([
  'name,size,time (ms),ops/s\nsort,8,1500.5,2\nsort,8,0.25,4\n',
  'Report;;;\n\nName;Size;Time [ms];ops/s\nsort;8;1.500,5;2\n;;;\n sort ;8;0,25;4\n',
  'benchmark\tsize\ttime\tops_per_s\nsort\t8\t1.5005 s\t2\nsort\t8\t250 µs\t4\n',
  'name,size,metric,value,unit\nsort,8,time,"1,500.5",ms\nsort,8,time,250,us\nsort,8,rate,2,Hz\nsort,8,rate,4,ops/sec\n',
])('%j is the same two trials', (text) => {
  expect(read(text)).toEqual([
    [
      'sort',
      { size: 8 },
      [
        [1.5005, 2],
        [0.00025, 4],
      ],
    ],
  ]);
});

test.each([
  ['name;time\na;1.500\n', /:2: 1.500 may have a decimal mark/],
  ['name,time\na,1\na,2\na,3x4\n', /:4: time: expected a number/],
  ['name,time\na,1 ms\na,2 kB\n', /:3: .*cannot be converted/],
  ['name,date,time\na,01/02/2026,1\n', /:2: expected a date/],
  ['name,time\na,1\nTotal,1\n', /totals/],
  ['{"results": [\n{"command": "a"}]}', /:2:.*times: missing/],
  ['{"results": [\n{"command": ', /:2: this is not JSON/],
  ['{"other": 1}', /expected the JSON of hyperfine/],
])('%j is refused with its cause', (text, message) => expect(() => read(text, [])).toThrow(message));

test.each([
  ['ns/op', 's', 1e-9, 'lower'],
  ['ops/ms', 'ops/s', 1000, 'higher'],
  ['MiB/s', 'bytes/s', 2 ** 20, 'higher'],
  ['Megabytes', 'bytes', 1e6, 'lower'],
  ['Mb', 'mbit', 1, 'lower'],
  ['kHz', 'ops/s', 1000, 'higher'],
  ['allocs/op', 'allocs', 1, 'lower'],
])('%s is %s times %d, and %s is better', (written, unit, factor, better) => {
  expect([standardOf(written), directionOf(written)]).toEqual([{ unit, factor }, better]);
});
