import { z } from 'zod';
import { parseWith } from '../../../../model/checking/validate.ts';
import { hasKeys, type JsonFormat } from '../format.ts';
import { ImportedRun, timeWithin } from '../imported.ts';

/** Times are in nanoseconds. */
const benchmark = z.object({
  FullName: z.string(),
  DisplayInfo: z.string().default(''),
  MethodTitle: z.string().default(''),
  Statistics: z
    .object({ Mean: z.number(), StandardError: z.number().nullish(), OriginalValues: z.array(z.number()).nullish() })
    .nullish(),
  Memory: z.object({ BytesAllocatedPerOperation: z.number().nullish() }).nullish(),
  Measurements: z
    .array(z.object({ IterationStage: z.string(), Operations: z.number(), Nanoseconds: z.number() }))
    .nullish(),
});

const schema = z.object({
  HostEnvironmentInfo: z
    .object({ ProcessorName: z.string().nullish(), LogicalCoreCount: z.number().nullish() })
    .default({}),
  Benchmarks: z.array(benchmark),
});

export const benchmarkDotNet: JsonFormat = {
  tool: 'BenchmarkDotNet',
  recognises: (value) => hasKeys(value, 'Benchmarks'),
  read(value, warn) {
    const { HostEnvironmentInfo: host, Benchmarks } = parseWith(schema, value);
    const run = new ImportedRun({
      machine: {
        ...(host.ProcessorName && { cpu: host.ProcessorName }),
        ...(host.LogicalCoreCount && { cores: host.LogicalCoreCount }),
      },
      tools: { imported_from: this.tool },
    });
    for (const each of Benchmarks) {
      const { Statistics: statistics, Memory: memory } = each;
      const factors = { job: jobOf(each) };
      const name = run.unusedName(each.FullName, factors, warn);
      if (!statistics) {
        run.fail(name, factors, 'BenchmarkDotNet gives no statistics for it');
        continue;
      }
      const allocated = { value: memory?.BytesAllocatedPerOperation ?? null, unit: 'bytes' };
      const samples = statistics.OriginalValues ?? resultsOf(each);
      for (const time of samples) run.add(name, factors, { time: { value: time, unit: 'ns' }, allocated });
      const reach = statistics.StandardError ? 2 * statistics.StandardError : null;
      if (samples.length === 0) run.add(name, factors, { ...timeWithin(statistics.Mean, reach, 'ns'), allocated });
    }
    return [run];
  },
};

/** From `Type.Title: JOB [parameters]`. A job without a name gets six letters, which need not stay the same. */
function jobOf({ DisplayInfo, MethodTitle }: z.output<typeof benchmark>): string {
  const start = DisplayInfo.indexOf(`${MethodTitle}: `);
  return DisplayInfo.slice(start < 0 ? 0 : start + MethodTitle.length + 2)
    .replace(/ \[.*\]$/s, '')
    .replace(/^Job-[A-Z]{6}\((.*)\)$/, '$1');
}

function resultsOf({ Measurements }: z.output<typeof benchmark>): number[] {
  return (Measurements ?? [])
    .filter(({ IterationStage, Operations }) => IterationStage === 'Result' && Operations > 0)
    .map(({ Nanoseconds, Operations }) => Nanoseconds / Operations);
}
