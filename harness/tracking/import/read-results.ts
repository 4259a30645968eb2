import { isMapping } from '../../../model/checking/validate.ts';
import { InputError, type Warn } from '../../../model/errors.ts';
import { Sheet } from '../../../model/formats/sheet.ts';
import { shortPath } from '../../../model/formats/text.ts';
import { readTableText } from '../../../model/formats/workbook.ts';
import { located, parseYaml } from '../../../model/formats/yaml.ts';
import { readActionBenchmark, readActionHistory } from './action-benchmark.ts';
import { readCsvResults } from './csv.ts';
import { readGoogleBenchmark } from './google-benchmark.ts';
import { readHyperfine } from './hyperfine.ts';
import type { ImportedRun } from './imported.ts';
import { parseLenientJson } from './json.ts';

const BY_KEY = { results: readHyperfine, benchmarks: readGoogleBenchmark, entries: readActionHistory };

/** Another tool's results. The format shows in the content. */
export function readResults(file: string, factors: readonly string[], warn: Warn): ImportedRun[] {
  const [text, origin] = [readTableText(file).replace(/^\s*window\.BENCHMARK_DATA\s*=/, ''), shortPath(file)];
  if (!/^\s*[[{]/.test(text)) return readCsvResults(new Sheet(text, origin), factors, warn);
  const value = parseLenientJson(text, origin);
  try {
    if (Array.isArray(value)) return readActionBenchmark(value, warn);
    const [, read] = Object.entries(BY_KEY).find(([key]) => isMapping(value) && key in value) ?? [];
    if (read) return read(value, warn);
    throw new InputError('expected the JSON of hyperfine, Google Benchmark or github-action-benchmark, or CSV');
  } catch (error) {
    // The YAML parser knows places, but is stricter about numbers.
    const locate = (path: readonly (string | number)[]): ReturnType<ReturnType<typeof parseYaml>['locate']> => {
      try {
        return parseYaml(text.replace(/(?<=\d\.\d{6})\d+/g, ''), origin).locate(path);
      } catch {
        return { origin };
      }
    };
    throw located(error, { locate });
  }
}
