import { inputFile, readDocuments, z } from 'schedlab';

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
