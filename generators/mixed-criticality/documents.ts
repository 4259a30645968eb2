import { z } from 'zod';
import { InputError } from '../../model/errors.ts';
import { readText, shortPath } from '../../model/formats/text.ts';
import { located, parseYamlDocuments } from '../../model/formats/yaml.ts';
import { inputFile } from '../../model/plug-ins/input-file.ts';

export const fileParameters = z.strictObject({
  path: inputFile().describe('A YAML or JSON file, relative to the spec. Each YAML document is a sample'),
});

type Parameters = z.output<typeof fileParameters>;

interface Documents<W> {
  review(options: Parameters): void;
  count(options: Parameters): number;
  generate(options: Parameters, context: { readonly sample: number }): W;
}

/** The methods of a generator whose workloads are the documents of a file. */
export function fromDocuments<W>(parse: (value: unknown) => W): Documents<W> {
  const read = new WeakMap<Parameters, W[]>();
  const all = (options: Parameters): W[] => {
    const workloads = read.get(options) ?? readDocuments(options.path, parse);
    read.set(options, workloads);
    return workloads;
  };
  return {
    review: all,
    count: (options) => all(options).length,
    generate: (options, { sample }) => all(options)[sample % all(options).length],
  };
}

function readDocuments<W>(file: string, parse: (value: unknown) => W): W[] {
  const origin = shortPath(file);
  const sources = parseYamlDocuments(readText(file), origin);
  if (sources.length === 0) throw new InputError([{ place: { origin }, message: 'this file is empty' }]);
  return sources.map((source) => {
    try {
      return parse(source.value);
    } catch (error) {
      throw located(error, source);
    }
  });
}
