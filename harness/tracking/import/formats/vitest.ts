import { z } from 'zod';
import { parseWith } from '../../../../model/checking/validate.ts';
import { hasKeys, type JsonFormat } from '../format.ts';
import { ImportedRun, timeWithin } from '../imported.ts';

/** Times are in milliseconds. `moe` is the margin of error of the mean. */
const benchmark = z.object({ name: z.string(), mean: z.number().nullish(), moe: z.number().nullish() });

const schema = z.object({
  files: z.array(z.object({ groups: z.array(z.object({ fullName: z.string(), benchmarks: z.array(benchmark) })) })),
});

export const vitest: JsonFormat = {
  tool: 'vitest',
  recognises: (value) => hasKeys(value, 'files'),
  read(value, warn) {
    const run = new ImportedRun({ tools: { imported_from: this.tool } });
    for (const { fullName, benchmarks } of parseWith(schema, value).files.flatMap(({ groups }) => groups)) {
      for (const { name, mean, moe = null } of benchmarks) {
        const variant = run.unusedName(`${fullName} > ${name}`, {}, warn);
        if (typeof mean === 'number') run.add(variant, {}, timeWithin(mean, moe, 'ms'));
        else run.fail(variant, {}, 'vitest gives no time for it');
      }
    }
    return [run];
  },
};
