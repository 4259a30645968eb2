import { z } from 'zod';
import { parseWith } from '../../../model/checking/validate.ts';
import { factorOf, ImportedRun } from './imported.ts';

const schema = z.object({
  results: z.array(
    z.object({
      command: z.string(),
      times: z.array(z.number().nullable()),
      exit_codes: z.array(z.number().nullable()).optional(),
      memory_usage_byte: z.array(z.number().nullable()).optional(),
      parameters: z.record(z.string(), z.union([z.string(), z.number().transform(String)])).default({}),
    }),
  ),
});

/** The metrics are named as those of the `command` back end. */
export function readHyperfine(value: unknown): ImportedRun[] {
  const run = new ImportedRun({ tools: { imported_from: 'hyperfine' } });
  for (const { command, times, exit_codes, memory_usage_byte, parameters } of parseWith(schema, value).results) {
    const factors = Object.fromEntries(Object.entries(parameters).map(([name, text]) => factorOf(name, text)));
    for (const [at, time] of times.entries()) {
      const code = exit_codes?.[at];
      if (code === 0 || code === undefined) {
        run.add(command, factors, {
          wall_time: { value: time, unit: 's' },
          peak_memory: { value: memory_usage_byte?.[at] ?? null, unit: 'bytes', gate: false },
        });
      } else {
        run
          .trialsOf(command, factors)
          .push({ status: 'failed', message: code === null ? 'ended by a signal' : `exited with status ${code}` });
      }
    }
  }
  return [run];
}
