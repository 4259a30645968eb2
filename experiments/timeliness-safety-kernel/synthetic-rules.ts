import { defineGenerator, InputError, z } from 'schedlab';
import { LOWEST_LEVEL, SAFETY_KERNEL, type SafetyConfig } from './config.ts';

const VALIDITY = 70;

export default defineGenerator({
  description: 'A safety kernel whose rules are one comparison each (Casimiro, Gouveia and Rufino 2017)',
  makes: SAFETY_KERNEL,
  parameters: z.strictObject({
    rules: z.int().min(1).max(100_000).describe('They are dealt out to the functions, as their levels'),
    functions: z.int().min(1).max(10_000).default(1).describe('Each has one input, sent every 10 ms, and one output'),
  }),
  review({ rules, functions }) {
    if (functions > rules) throw new InputError(`expected at most one per rule, ${rules}`, ['functions']);
  },
  generate({ rules, functions }, { random }): SafetyConfig {
    const config: SafetyConfig = { inputs: {}, functions: {}, outputs: {} };
    for (let unit = 0; unit < functions; unit++) {
      const [input, owner] = [`input_${unit}`, `function_${unit}`];
      const levels: Record<number, string> = {};
      const forward: Record<number, string> = { [LOWEST_LEVEL]: input };
      for (let rule = unit, level = LOWEST_LEVEL + 1; rule < rules; rule += functions, level++) {
        levels[level] = `${input} > ${random.integer(0, 100)}`;
        forward[level] = input;
      }
      config.inputs[input] = {
        value: VALIDITY,
        period: 10_000,
        timeout: 25_000,
        tolerated_failures: 0,
        required_successes: 1,
      };
      config.functions[owner] = levels;
      config.outputs[`output_${unit}`] = { function: owner, forward };
    }
    return config;
  },
});
