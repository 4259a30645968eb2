import type { JsonFormat, TextFormat } from './format.ts';
import { actionBenchmark, actionHistory } from './formats/action-benchmark.ts';
import { benchmarkDotNet } from './formats/benchmark-dot-net.ts';
import { cargoBench } from './formats/cargo-bench.ts';
import { cargoCrash } from './formats/cargo-crash.ts';
import { criterion } from './formats/criterion.ts';
import { cyclictestJson, cyclictestText } from './formats/cyclictest.ts';
import { goTest } from './formats/go-test.ts';
import { googleBenchmark, googleBenchmarkCsv } from './formats/google-benchmark.ts';
import { hyperfine } from './formats/hyperfine.ts';
import { jmh } from './formats/jmh.ts';
import { pytestBenchmark } from './formats/pytest-benchmark.ts';
import { rtApp } from './formats/rt-app.ts';
import { rtla } from './formats/rtla.ts';
import { vitest } from './formats/vitest.ts';

/** The first that recognises a file reads it. */
export const JSON_FORMATS: readonly JsonFormat[] = [
  hyperfine,
  pytestBenchmark,
  googleBenchmark,
  jmh,
  vitest,
  benchmarkDotNet,
  cyclictestJson,
  actionHistory,
  actionBenchmark,
];

export const TEXT_FORMATS: readonly TextFormat[] = [
  goTest,
  cargoBench,
  criterion,
  cargoCrash,
  googleBenchmarkCsv,
  cyclictestText,
  rtla,
  rtApp,
];
