import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { reachOf } from '../../../dist/harness/tracking/import/range.js';
import { InputError } from '../../../dist/model/errors.js';
import { fixture, readings } from '../../support/imports.js';

const EXPECTED = JSON.parse(fixture('expected.json'));
const isNear = (value, wanted) => [wanted].flat().some((each) => Math.abs(value / each - 1) < 0.015);
const brief = (values) => values.map(({ variant, value }) => [variant, value]);
const lines = (...all) => `${all.join('\n')}\n`;

describe.each(Object.entries(EXPECTED))('%s', (file, { values, failed = [], neverGates = [], untracked = [] }) => {
  const text = fixture(file);

  test('gives its values, directions and failures, with no warning', () => {
    const found = readings(text);
    for (const { name, value, ...declared } of values) {
      const alike = found.values.filter((each) => each.variant.includes(name) && isNear(each.value, value));
      expect(alike, `${name} ${value}`).toContainEqual(expect.objectContaining(declared));
    }
    expect(found.failed.map(({ variant }) => variant)).toEqual(failed.map((name) => expect.stringContaining(name)));
    expect(found.gating.filter(({ value }) => isNear(value, neverGates))).toEqual([]);
    expect(found.values.filter(({ metric }) => untracked.includes(metric))).toEqual([]);
    expect(found.warnings).toEqual([]);
  });

  test('reads the same from Windows, and in colour', () => {
    const windows = text.replaceAll('\n', '\r\n');
    const coloured = text.replace(/^.+$/gm, '\x1b[1m\x1b[32m$&\x1b[0m');
    for (const content of [
      `\ufeff${windows}`,
      Buffer.from(`\ufeff${windows}`, 'utf16le'),
      Buffer.from(windows, 'latin1'),
      coloured,
    ])
      expect(readings(content)).toEqual(readings(text));
  });

  test('is read or refused with a piece missing, and never crashes the reader', () => {
    const cut = fc.property(fc.nat(text.length), fc.oneof(fc.nat(12), fc.nat(text.length)), (from, length) => {
      try {
        expect(
          readings(text.slice(0, from) + text.slice(from + length)).values.filter(
            ({ value }) => !Number.isFinite(value),
          ),
        ).toEqual([]);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    });
    fc.assert(cut, { seed: 1, numRuns: Number(process.env.SCHEDLAB_FUZZ_RUNS ?? 25) });
  });
});

test.each([
  '{"benchmarks": [{"name": "a"}]}',
  '{"machine_info": {}, "benchmarks": []}',
  '{"benchmarks": [{"name": "a", "skipped": true}]}',
  '[{"name": "a", "value": null}]',
  '[]',
  '{"files": []}',
  'goos: linux\nPASS\nok  \texample.org/a\t0.1s\n',
  'running 1 test\ntest works ... ignored\n',
  '# Histogram\n000000 000012\n000001 000007\n',
  '#idx perf run period\n',
])('%j yields nothing, which is an error', (text) => expect(() => readings(text)).toThrow(/holds no results/));

test("pytest's many rounds become batches, and without them its mean has an interval", () => {
  const file = (stats) => ({ commit_info: { id: 'unversioned' }, benchmarks: [{ fullname: 'a', stats }] });
  const data = Array.from({ length: 1000 }, (_, at) => at);
  expect(readings(file({ mean: 499.5, data })).values).toMatchObject([{ value: 499.5, samples: 50 }]);
  const { values, origin } = readings(file({ mean: 2, stddev: 0.5, rounds: 100 }));
  expect(values).toMatchObject([
    { metric: 'time', value: 2 },
    { metric: 'time_range', value: 0.1, gates: false },
  ]);
  expect(origin.gitCommit).toBeUndefined();
});

test("a JMH parameter may have a column's name, and a histogram is weighed", () => {
  const primaryMetric = {
    score: 2,
    scoreUnit: 's/op',
    rawDataHistogram: [
      [
        [
          [1, 3],
          [5, 1],
        ],
      ],
    ],
  };
  expect(readings([{ benchmark: 'a', mode: 'sample', params: { mode: 'x' }, primaryMetric }]).values).toMatchObject([
    { factors: { mode: 'sample', param_mode: 'x' }, value: 2 },
  ]);
});

test.each([
  [['--- FAIL: BenchmarkB', 'pkg: p', 'BenchmarkA-8 \t10\t5 ns/op', 'FAIL\tp\t1s'], 'BenchmarkB-8'],
  [['pkg: p', 'BenchmarkA-8 \t10\t5 ns/op', 'BenchmarkB-8 \t--- FAIL: BenchmarkB-8', 'FAIL\tp\t1s'], 'BenchmarkB-8'],
  [['pkg: p', 'BenchmarkA-8 \t10\t5 ns/op', 'BenchmarkB-8 \tpanic: index out of range', 'FAIL\tp\t1s'], 'BenchmarkB-8'],
  [['--- FAIL: BenchmarkB/big', '--- FAIL: BenchmarkB', 'FAIL\tp\t1s'], 'BenchmarkB/big'],
  [['FAIL\tp [build failed]'], 'p'],
])("Go's failure in %j is stored under the name that a result would have", (text, variant) => {
  expect(readings(lines(...text)).failed).toEqual([{ variant, factors: { package: 'p' } }]);
});

test("a Go benchmark's own counter does not gate", () => {
  const { values } = readings('BenchmarkA-8 \t10\t5 ns/op\t 3.5 hits/op\n');
  expect(values).toMatchObject([
    { metric: 'time', gates: true },
    { metric: 'hits_per_op', value: 3.5, gates: false },
  ]);
});

test("one log holds Rust's own benchmarks and criterion's, with its progress and a panic", () => {
  const { gating, failed } = readings(
    lines(
      'test old ... bench:       1,500 ns/iter (+/- 20)',
      'Benchmarking a name that is too long: Warming up for 3.0000 s',
      'Benchmarking a name that is too long: Analyzing',
      'a name that is too long',
      '                        time:   [990.00 ps 1.0000 ns 1.0100 ns]',
      'Benchmarking bad',
      'Benchmarking bad: Warming up for 3.0000 s',
      "thread 'main' panicked at benches/a.rs:3:5:",
    ),
  );
  expect(brief(gating)).toEqual([
    ['old', 1.5e-6],
    ['a name that is too long', 1e-9],
  ]);
  expect(failed).toMatchObject([{ variant: 'bad' }]);
});

test("cyclictest's last summary counts, in either unit, and the column of -H is no thread", () => {
  const summary = (cycles, rest) => `T: 0 ( 812) P:90 I:1000 C:${cycles.padStart(7)} Min:      2 ${rest}`;
  const maxima = (...text) => readings(lines(...text)).gating.map(({ value }) => value);
  expect(
    maxima(
      summary('5', 'Act:    3 Avg:    3 Max:       9'),
      `\x1b[1A${summary('9', 'Act:    3 Avg:    3 Max:      41')}`,
    ),
  ).toEqual([4.1e-5]);
  expect(maxima(summary('9', 'Act:    3100 Avg:    3050 Max:   41000'))).toEqual([4.1e-5]);
  expect(
    maxima('# Min Latencies: 00002 00003', '# Avg Latencies: 00003 00003', '# Max Latencies: 00020 00009 00020'),
  ).toEqual([2e-5, 9e-6]);
  expect(readings(summary('0', 'Act:    0 Avg:    0 Max:       0')).failed).toHaveLength(1);
});

test('rtla may print nanoseconds, a third column, and its table more than once', () => {
  const screen = (max) => [
    '\x1bc  0 00:00:01 | IRQ Timer Latency (ns) | Thread Timer Latency (ns) | Ret user Timer Latency (ns)',
    `  3 #1000 | 1 1 2 ${max} | 2 2 3 2000 | 3 3 4 3000`,
    'ALL #1000 e0 | 1 2 9 | 2 3 9 | 3 4 9',
  ];
  expect(brief(readings(lines(...screen(500), ...screen(1000))).gating)).toEqual([
    ['timerlat irq', 1e-6],
    ['timerlat thread', 2e-6],
    ['timerlat user', 3e-6],
  ]);
  expect(() => readings(fixture('rtla-timerlat-hist.txt').split('over:')[0])).toThrow(/--no-summary/);
});

test("rt-app's joined logs keep their threads apart, and count overruns", () => {
  const log = fixture('rt-app-control-0.log');
  const { values } = readings(log + log.replace(/^ {3}0/gm, '   1').replace('-168', '168'));
  expect(values.filter(({ metric }) => /overruns|slack/.test(metric))).toMatchObject([
    { factors: { thread: 0 }, value: -1.68e-4, better: 'higher' },
    { factors: { thread: 0 }, value: 1, gates: true },
    { factors: { thread: 1 }, value: 1.68e-4 },
    { factors: { thread: 1 }, value: 0 },
  ]);
});

test.each(['go-units.data.js', 'go-throughput.data.js'])('the value of %s is in the first of its units', (file) => {
  const { gating } = readings(fixture(file));
  expect(new Set(gating.map(({ unit }) => unit))).toEqual(new Set(['s']));
  expect([gating[0].value, gating.at(-1).value]).toEqual([2.487e-7, 5.036e-7]);
});

test.each([
  ['google-base.csv', ['real_time', 'cpu_time', 'bytes_per_second']],
  ['google-old-base.json', ['real_time', 'cpu_time']],
  ['google-rate-base.json', ['real_time', 'cpu_time']],
])('%s is one benchmark of three samples, in which %j gate', (file, metrics) => {
  const { gating, warnings } = readings(fixture(file));
  expect(gating).toMatchObject(metrics.map((metric) => ({ variant: 'BM_Scan/64', metric, samples: 3 })));
  expect([gating[0].unit, isNear(gating[0].value, 3.6e-8), warnings]).toEqual(['s', true, []]);
});

test('of the aggregates in a data.js, the spreads do not gate', () => {
  const names = readings(fixture('aggregates.data.js')).gating.map(({ variant }) => variant);
  expect(new Set(names)).toEqual(new Set(['BM_Scan/64_mean', 'BM_Scan/64_median']));
});

test.each([
  ['mean,stddev,median,user,system,min,max', 'mean,median'],
  ['Average (ms),Std. Dev. (ms),Error (ms),Minimum (ms),MaxTime (ms),+/-', 'average'],
  ['time_mean,time_sd,min_time,max_rss,errors', 'time_mean,max_rss,errors'],
  ['Score,Score Error (99.9%)', 'score'],
  ['time,stdev,time_err,parse', 'time,parse'],
  ['max', 'max'],
  ['min,max', 'min,max'],
  ['stddev', 'stddev'],
])('of the columns %s, %s gate', (header, gating) => {
  const text = lines(`name,${header}`, `a,${header.split(',').map(() => '1.5')}`);
  expect(
    readings(text)
      .gating.map(({ metric }) => metric)
      .join(),
  ).toBe(gating);
});

test.each([
  ['± 21,052', 'ns/iter', 21052],
  ['+/- 1,234.5', 'ns', 1234.5],
  ['±0,25', 'ms', 0.25],
  ['± 1500 us', 'ms', 1.5],
  ['±1.5%', 'ops/sec', 15],
  ['stddev: 3e-4', 'iter/sec', 300],
  ['stddev: 3', 'ms', 3],
  ['± 3 kB', 'ms', undefined],
  ['wide', 'ms', undefined],
])('the range %s beside 1000 %s reaches %d', (range, unit, reach) => {
  expect(reachOf(range, 1000, unit)).toEqual(reach && expect.closeTo(reach, 9));
});

test('two benchmarks of one name are kept apart, or named in a warning where they may be samples', () => {
  const apart = readings(fixture('one-name-hyperfine.json'));
  expect(brief(apart.gating)).toEqual([
    ['build', 0.2],
    ['build #2', 3],
  ]);
  expect(apart.warnings).toEqual([expect.stringContaining('"build"')]);
  expect(readings(fixture('one-name.json')).warnings).toEqual([expect.stringContaining('"encode"')]);
  const families = [0, 1].map((family_index) => ({ name: 'a', family_index, real_time: 1 }));
  expect(readings({ benchmarks: families }).gating.map(({ variant }) => variant)).toEqual(['a', 'a #2']);
});
