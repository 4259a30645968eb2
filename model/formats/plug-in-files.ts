import { InputError, mapProblems } from '../errors.ts';
import { readText, shortPath } from './text.ts';
import { located, parseYamlDocuments } from './yaml.ts';

/** Parses each document of a YAML or JSON file. An InputError from `parse` gets the line that its path leads to. */
export function readDocuments<T>(file: string, parse: (value: unknown, index: number) => T): T[] {
  const origin = shortPath(file);
  const sources = parseYamlDocuments(readText(file), origin);
  if (sources.length === 0) throw new InputError([{ place: { origin }, message: 'this file is empty' }]);
  return sources.map((source, index) => {
    try {
      return parse(source.value, index);
    } catch (error) {
      throw located(error, source);
    }
  });
}

/** Parses a text file. An InputError from `parse` gets the file's name, and the line that it took last, unless it took all. */
export function readLines<T>(file: string, parse: (lines: Iterable<string>) => T): T {
  const all = readText(file).split('\n');
  let line: number | undefined;
  function* lines(): Iterable<string> {
    for (line = 1; line <= all.length; line++) yield all[line - 1];
    line = undefined;
  }
  try {
    return parse(lines());
  } catch (error) {
    throw mapProblems(error, (problem) => ({ place: { origin: shortPath(file), line }, ...problem }));
  }
}
