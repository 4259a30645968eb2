import { defineBackend, defineProgram, runProgram, z } from 'schedlab';
import { spinUntil } from '../common/timing.ts';

const parameters = z.object({
  repeat: z.enum(['every', 'after']).describe('On a fixed grid, or after a gap'),
  period_ms: z.number().positive(),
  work_ms: z.number().positive(),
  jobs: z.int().min(2),
});

export const program = defineProgram((world, { repeat, period_ms, work_ms, jobs }: z.output<typeof parameters>) => ({
  periodic(): number[] {
    const first = world.now();
    let due = first;
    return Array.from({ length: jobs }, () => {
      world.delayUntil(due);
      const began = world.now();
      if (began < due) throw new Error('a job began early');
      spinUntil(world, began + work_ms);
      // On the grid, a point that passed during the job is skipped.
      const now = world.now();
      due = repeat === 'every' ? first + period_ms * Math.ceil((now - first) / period_ms) : now + period_ms;
      return began - first;
    });
  },
}));

export default defineBackend({
  description: "A periodic thread under the catalogue's REPEAT_EVERY or REPEAT_AFTER",
  takes: 'nothing',
  kind: 'measured',
  parameters,
  metrics: { start: { type: 'distribution', unit: 'ms', description: 'Of each job, from the first release' } },
  run: async (_, options) => ({ start: (await runProgram<number[]>(import.meta.url, options)).results.periodic }),
});
