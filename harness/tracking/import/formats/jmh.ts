import { z } from 'zod';
import { parseWith } from '../../../../model/checking/validate.ts';
import { RESERVED_NAMES } from '../../../store/view-sql.ts';
import { hasKeys, type JsonFormat } from '../format.ts';
import { columnName, factorOf, ImportedRun, type ImportedValue } from '../imported.ts';

const number = z.union([
  z.number(),
  z.null(),
  z.enum(['NaN', '+INF', '-INF', 'Infinity', '-Infinity']).transform(() => null),
]);

/** The raw data are by fork and then by iteration. A histogram has pairs of a value and its count. */
const metric = z.object({
  score: number,
  scoreError: number.default(null),
  scoreUnit: z.string(),
  rawData: z.array(z.array(number)).optional(),
  rawDataHistogram: z.array(z.array(z.array(z.tuple([z.number(), z.number()])))).optional(),
});

const schema = z.array(
  z.object({
    benchmark: z.string(),
    mode: z.string(),
    threads: z.number().default(1),
    params: z.record(z.string(), z.coerce.string()).default({}),
    primaryMetric: metric,
    secondaryMetrics: z.record(z.string(), metric).default({}),
  }),
);

const TAKEN = [...RESERVED_NAMES, 'mode', 'threads', 'time', 'throughput'];

export const jmh: JsonFormat = {
  tool: 'JMH',
  recognises: (value) => Array.isArray(value) && hasKeys(value[0], 'primaryMetric'),
  read(value, warn) {
    const run = new ImportedRun({ tools: { imported_from: this.tool } });
    for (const { benchmark, mode, threads, params, primaryMetric, secondaryMetrics } of parseWith(schema, value)) {
      const parameters = Object.entries(params).map(([name, text]) =>
        factorOf(TAKEN.includes(name.toLowerCase()) ? `param_${name}` : name, text),
      );
      const factors = { mode, threads, ...Object.fromEntries(parameters) };
      const name = run.unusedName(benchmark, factors, warn);
      const [main, unit] = [mode === 'thrpt' ? 'throughput' : 'time', primaryMetric.scoreUnit];
      const samples = samplesOf(primaryMetric);
      const trials = samples.map((sample): Record<string, ImportedValue> => ({ [main]: { value: sample, unit } }));
      if (samples.length === 1)
        trials[0][`${main}_range`] = { value: primaryMetric.scoreError, unit, better: undefined };
      for (const [label, secondary] of Object.entries(secondaryMetrics)) {
        // The methods of a group have the unit of the mode, which one column could not hold for all modes.
        const column = columnName(secondary.scoreUnit === unit ? `${label} ${main}` : label);
        const own = samplesOf(secondary);
        const isAllocation = column === 'gc_alloc_rate_norm';
        for (const [at, sample] of (own.length === samples.length ? own : [secondary.score]).entries()) {
          // The harness's own allocations add a varying fraction of a byte.
          const rounded = isAllocation && sample !== null ? Math.round(sample) : sample;
          trials[at][column] = { value: rounded, unit: secondary.scoreUnit, gate: isAllocation };
        }
      }
      for (const trial of trials) run.add(name, factors, trial);
    }
    return [run];
  },
};

/** One for each iteration. */
function samplesOf({ score, rawData, rawDataHistogram = [] }: z.output<typeof metric>): (number | null)[] {
  const samples = rawData?.flat() ?? rawDataHistogram.flat().map(meanOf);
  return samples.length > 0 ? samples : [score];
}

function meanOf(histogram: readonly [number, number][]): number | null {
  const total = histogram.reduce((sum, [, count]) => sum + count, 0);
  return total > 0 ? histogram.reduce((sum, [value, count]) => sum + value * count, 0) / total : null;
}
