import { defineGenerator, InputError, inputFile, parseWith, readDocuments, z } from 'schedlab';
import { SAFETY_KERNEL, type SafetyConfig, safetyConfigSchema } from './config.ts';

const parameters = z.strictObject({
  path: inputFile().describe('A YAML or JSON file of inputs, functions and outputs, relative to the spec'),
});

type Parameters = z.output<typeof parameters>;

const read = new WeakMap<Parameters, SafetyConfig>();

export default defineGenerator({
  description: "A safety kernel's configuration from a file",
  makes: SAFETY_KERNEL,
  parameters,
  review: (options) => void configOf(options),
  count: () => 1,
  generate: configOf,
});

function configOf(options: Parameters): SafetyConfig {
  const known = read.get(options);
  if (known) return known;
  const [config] = readDocuments(options.path, (value, index) => {
    if (index > 0) throw new InputError('expected one YAML document, found more');
    return parseWith(safetyConfigSchema, value);
  });
  read.set(options, config);
  return config;
}
