import { z } from 'zod';
import { inputFolder } from '../../model/plug-ins/input-file.ts';
import type { Metrics } from '../../model/plug-ins/metric.ts';
import { toNumber } from '../../model/time/decimal.ts';
import { type Duration, positiveDuration } from '../../model/time/time.ts';
import { outputSchema } from './output-metrics.ts';

/** A timer of Node's holds no more. */
const LONGEST_MS = 2 ** 31 - 1;

const argument = z.union([z.string(), z.number(), z.boolean()]).transform(String);

export const argumentList = z.array(argument, {
  error: ({ input }) =>
    typeof input === 'string'
      ? 'expected a list of arguments, such as [sleep, 1], or [sh, -c, "..."] for a shell'
      : undefined,
});

export function seconds(): z.ZodType<Duration, number | string> {
  return positiveDuration().refine(({ unit }) => unit !== 'tick', 'expected seconds, or a duration such as 500ms');
}

export function milliseconds(duration: Duration): number {
  return Math.min(LONGEST_MS, 1000 * toNumber(duration.in('s')));
}

/** Shared by every back end that starts a process. */
export const PROCESS_PARAMETERS = {
  timeout: seconds().prefault(600).describe('The longest one run may take, in seconds. It ends the whole process tree'),
  env: z.record(z.string().min(1), argument).default({}).describe('Added to the environment'),
  cwd: inputFolder().describe('The working directory, relative to the spec'),
  cpus: z
    .union([
      z
        .int()
        .min(0)
        .max(1023)
        .transform((cpu) => [cpu]),
      z.array(z.int().min(0).max(1023)).min(1),
    ])
    .optional()
    .describe('The CPU to pin it to, or a list of them, counting from 0'),
};

export const commandParameters = z.strictObject({
  ...PROCESS_PARAMETERS,
  warmup: z.int().min(0).default(0).describe('Runs before the first sample, which are not stored'),
  setup: argumentList.min(1).optional().describe('A command to run before each run, outside the timing'),
  cleanup: argumentList.min(1).optional().describe('A command to run after each run, even one that failed'),
  output: outputSchema,
  workload_format: z
    .enum(['json', 'yaml', 'csv'])
    .default('json')
    .describe('How a task set is written to `{workload}`; any other workload is JSON'),
});

export type CommandParameters = z.output<typeof commandParameters>;

export const COMMAND_METRICS = {
  wall_time: { type: 'number', unit: 's', better: 'lower', description: 'From its start to its end' },
  cpu_time: {
    type: 'number',
    unit: 's',
    better: 'lower',
    gate: false,
    description: 'User and system time, with that of the children it waited for',
  },
  peak_memory: {
    type: 'integer',
    unit: 'bytes',
    better: 'lower',
    gate: false,
    description: 'The largest resident size of any one of those processes',
  },
} as const satisfies Metrics;
