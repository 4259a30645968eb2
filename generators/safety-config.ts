import { z } from 'zod';
import { parseWith } from '../model/checking/validate.ts';
import { readText, shortPath } from '../model/formats/text.ts';
import { located, parseYaml } from '../model/formats/yaml.ts';
import { defineGenerator } from '../model/plug-ins/generator.ts';
import { inputFile } from '../model/plug-ins/input-file.ts';
import { SAFETY_KERNEL, type SafetyConfig, safetyConfigSchema } from '../model/safety-kernel.ts';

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
  const source = parseYaml(readText(options.path), shortPath(options.path));
  try {
    const config = parseWith(safetyConfigSchema, source.value);
    read.set(options, config);
    return config;
  } catch (error) {
    throw located(error, source);
  }
}
