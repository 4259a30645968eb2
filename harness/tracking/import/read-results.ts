import { stripVTControlCharacters } from 'node:util';
import { InputError, type Warn } from '../../../model/errors.ts';
import { Sheet } from '../../../model/formats/sheet.ts';
import { shortPath } from '../../../model/formats/text.ts';
import { readTableText } from '../../../model/formats/workbook.ts';
import { located, parseYaml } from '../../../model/formats/yaml.ts';
import { JSON_FORMATS, TEXT_FORMATS } from './all-formats.ts';
import { readCsvResults } from './formats/csv.ts';
import { ImportedRun } from './imported.ts';
import { parseLenientJson } from './json.ts';

/** Another tool's results. The format shows in the content. */
export function readResults(file: string, factors: readonly string[], warn: Warn): ImportedRun[] {
  const [text, origin] = [stripVTControlCharacters(readTableText(file)), shortPath(file)];
  const runs = readPrinted(text, origin, warn) ?? readStructured(text, origin, factors, warn);
  if (runs.some((run) => run.hasResults())) return runs;
  const tool = runs[0]?.origin.tools?.imported_from;
  throw new InputError(
    `${origin} holds no results${tool ? `, read as the output of ${tool}` : ''}; check that the benchmarks ran to their end`,
  );
}

function readPrinted(text: string, origin: string, warn: Warn): ImportedRun[] | undefined {
  const formats = TEXT_FORMATS.filter(({ mark }) => mark.test(text));
  if (formats.length === 0) return undefined;
  const run = new ImportedRun({ tools: { imported_from: [...new Set(formats.map(({ tool }) => tool))].join(', ') } });
  try {
    for (const format of formats) format.read(text, run, { origin, warn });
  } catch (error) {
    throw located(error, { locate: () => ({ origin }) });
  }
  return [run];
}

function readStructured(written: string, origin: string, factors: readonly string[], warn: Warn): ImportedRun[] {
  const text = written.replace(/^\s*window\.BENCHMARK_DATA\s*=(.*\}).*/s, '$1');
  if (!/^\s*[[{]/.test(text)) return readCsvResults(new Sheet(text, origin), factors, warn);
  const value = parseLenientJson(text, origin);
  try {
    const format = JSON_FORMATS.find((each) => each.recognises(value));
    if (format) return format.read(value, warn);
    const tools = new Set(JSON_FORMATS.map(({ tool }) => tool));
    throw new InputError(`expected the JSON of ${[...tools].join(', ')}; or CSV`);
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
