import { z } from 'zod';
import { parseWith } from '../../../../model/checking/validate.ts';
import type { Warn } from '../../../../model/errors.ts';
import { hasKeys, type JsonFormat } from '../format.ts';
import { factorOf, ImportedRun } from '../imported.ts';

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
export const hyperfine: JsonFormat = { tool: 'hyperfine', recognises: (value) => hasKeys(value, 'results'), read };

function read(value: unknown, warn: Warn): ImportedRun[] {
  const run = new ImportedRun({ tools: { imported_from: 'hyperfine' } });
  for (const { command, times, exit_codes, memory_usage_byte, parameters } of parseWith(schema, value).results) {
    const factors = Object.fromEntries(Object.entries(parameters).map(([name, text]) => factorOf(name, text)));
    const name = run.unusedName(command, factors, warn);
    for (const [at, time] of times.entries()) {
      const code = exit_codes?.[at];
      if (code === 0 || code === undefined) {
        run.add(name, factors, {
          wall_time: { value: time, unit: 's' },
          peak_memory: { value: memory_usage_byte?.[at] ?? null, unit: 'bytes', gate: false },
        });
      } else {
        run.fail(name, factors, code === null ? 'ended by a signal' : `exited with status ${code}`);
      }
    }
  }
  return [run];
}
