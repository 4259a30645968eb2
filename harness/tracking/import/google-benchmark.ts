import { z } from 'zod';
import { parseWith } from '../../../model/checking/validate.ts';
import type { Warn } from '../../../model/errors.ts';
import { ImportedRun, type ImportedValue, isoDate } from './imported.ts';

const count = z.number().nullable().optional();

/** Any other key with a number is a counter. */
const row = z.looseObject({
  name: z.string(),
  run_name: z.string().optional(),
  run_type: z.string().optional(),
  aggregate_name: z.string().optional(),
  time_unit: z.enum(['ns', 'us', 'ms', 's']).default('ns'),
  real_time: count,
  cpu_time: count,
  error_occurred: z.boolean().optional(),
  error_message: z.string().optional(),
  skipped: z.boolean().optional(),
  skip_message: z.string().optional(),
  ...Object.fromEntries(
    ['family_index', 'per_family_instance_index', 'repetitions', 'repetition_index', 'threads', 'iterations'].map(
      (key) => [key, count],
    ),
  ),
});

const schema = z.object({
  context: z
    .object({ date: z.string().optional(), host_name: z.string().optional(), num_cpus: z.number().optional() })
    .default({}),
  benchmarks: z.array(row),
});

export function readGoogleBenchmark(value: unknown, warn: Warn): ImportedRun[] {
  const { context, benchmarks } = parseWith(schema, value);
  const run = new ImportedRun({
    date: context.date && isoDate(context.date),
    machine: {
      ...(context.host_name && { host: context.host_name }),
      ...(context.num_cpus && { cores: context.num_cpus }),
    },
    tools: { imported_from: 'Google Benchmark' },
  });
  const sampled = new Set(
    benchmarks.filter(({ run_type }) => run_type !== 'aggregate').map(({ run_name }) => run_name),
  );
  for (const each of benchmarks) {
    const name = each.run_name ?? each.name;
    if (each.run_type === 'aggregate') {
      if (sampled.has(name) || each.aggregate_name !== 'mean') continue;
      warn('the file has aggregates without their repetitions, so each mean is imported as one sample');
    }
    if (each.error_occurred)
      run.trialsOf(name, {}).push({ status: 'failed', message: each.error_message ?? 'an error occurred' });
    else if (each.skipped) run.trialsOf(name, {}).push({ status: 'skipped', message: each.skip_message ?? 'skipped' });
    else run.add(name, {}, valuesOf(each));
  }
  return [run];
}

function valuesOf(each: z.output<typeof row>): Record<string, ImportedValue> {
  const counters = Object.entries(each).filter(
    ([key, item]) => !Object.hasOwn(row.shape, key) && (typeof item === 'number' || item === null),
  );
  return {
    real_time: { value: each.real_time ?? null, unit: each.time_unit },
    cpu_time: { value: each.cpu_time ?? null, unit: each.time_unit },
    ...Object.fromEntries(
      counters.map(([key, item]) => [key, { value: item, unit: /^(.+)_per_second$/.exec(key)?.[1].concat('/s') }]),
    ),
  };
}
