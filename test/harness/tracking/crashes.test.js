import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { comparisonText } from '../../../dist/harness/tracking/compare-formats.js';
import { standsFor } from '../../../dist/harness/tracking/stand-ins.js';
import { track } from '../../../dist/index.js';
import { readings } from '../../support/imports.js';
import { labHere } from '../../support/repository.js';

const CRITERION = 'a   time:   [26.0 µs 26.2 µs 26.5 µs]\n';
const LIBTEST = 'running 2 tests\ntest a ... bench:  1,500 ns/iter (+/- 20)\n';
const PANIC = "thread 'main' panicked at benches/a.rs:3:5:\nboom\n";
const GAVE_UP = 'error: bench failed, to rerun pass `--bench a`\n';

test.each([
  [CRITERION + PANIC + GAVE_UP, ['cargo bench']],
  [CRITERION + PANIC, ['cargo bench']],
  [LIBTEST + GAVE_UP, ['cargo bench']],
  ['error: could not compile `a` (bench "a") due to 1 previous error\n', ['cargo bench']],
  [`${LIBTEST}test b ... FAILED\n${PANIC}${GAVE_UP}`, ['b']],
  [`${CRITERION}Benchmarking b: Warming up for 3 s\n${PANIC}${GAVE_UP}`, ['b']],
  [PANIC + CRITERION, []],
])('the failures of %j are %j', (text, names) => {
  expect(readings(text).failed.map(({ variant }) => variant)).toEqual(names);
});

test.each([
  ['ms/req', { value: 0.004, unit: 's/req', better: 'lower', gates: true }],
  ['p99-ms', { value: 0.004, unit: 's', better: 'lower', gates: true }],
  ['p50-ns', { value: 4e-9, unit: 's', gates: true }],
  ['p95-ns/op', { value: 4e-9, unit: 's', gates: true }],
  ...['req/s', 'ops-per-sec', 'rows_sec', 'depth-min', 'items'].map((label) => [label, { value: 4, gates: false }]),
])("Go's own metric %s", (label, expected) => {
  expect(readings(`BenchmarkA-8 \t10\t5 ns/op\t 4 ${label}\n`).values[1]).toMatchObject(expected);
});

test.each([
  ['p', 'BenchmarkT-8', 'p', true],
  ['p', 'BenchmarkT-8', 'q', false],
  ['BenchmarkT-8', 'BenchmarkT/x-8', 'p', true],
  ['BenchmarkT', 'BenchmarkT-8', 'p', true],
  ['BenchmarkT-8', 'BenchmarkT-4', 'p', false],
  ['BenchmarkT-8', 'BenchmarkTwo-8', 'p', false],
  ['cargo bench', 'a', undefined, true],
])('whether a failure of %s stands for %s of %s', (whole, part, of, expected) => {
  const benchmark = (variant, name) => ({ experiment: 'e', variant, factors: { package: name } });
  expect(standsFor(benchmark(whole, 'p'), benchmark(part, of))).toBe(expected);
});

const GO = 'pkg: p\nBenchmarkA-8 \t10\t5 ns/op\n';

test.each([
  ['package', `${GO}pkg: q\nBenchmarkP-8 \t10\t5 ns/op\n`, `${GO}ok  \tp\t1s\nFAIL\tq [build failed]\n`, GO],
  ['parent', `${GO}BenchmarkT/x-8 \t10\t5 ns/op\n`, `${GO}--- FAIL: BenchmarkT\nFAIL\tp\t1s\n`, GO],
])('a failing %s is a regression until it has values again', async (_, good, bad, without) => {
  const { write } = labHere();
  const night = (text, branch = 'main') => {
    rmSync('results', { recursive: true, force: true });
    write('out.txt', text);
    return track('out.txt', { history: 'history.parquet', experiment: 'x', start: true, branch, onWarning() {} });
  };
  await night(good);
  expect(await night(bad, 'pr')).toMatchObject({ passed: false, regressions: 1, comparison: { regressions: 1 } });
  expect((await night(bad)).passed).toBe(false);
  const { passed, comparison } = await night(bad, 'pr');
  expect([passed, comparison.regressions]).toEqual([false, 0]);
  expect(comparisonText(comparison)).toContain('\n1 benchmark failing on both sides.');
  expect((await night(without)).passed).toBe(false);
  expect(await night(good)).toMatchObject({ passed: true, changes: { absent: [] } });
});
