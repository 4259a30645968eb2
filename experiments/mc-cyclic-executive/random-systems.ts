import { defineGenerator, InputError, z } from 'schedlab';
import { coreCount, MOST_TASKS, TOO_MANY_TASKS } from '../common/mixed-criticality/task.ts';
import { FRAME_SYSTEM, type FrameSystem, type FrameTask, isFrameCount, MOST_FRAMES } from './system.ts';

/** Rounding may take this share off the load without a warning. */
const TOLERATED_SHORTFALL = 0.01;

export default defineGenerator({
  description: 'Random mixed-criticality systems with harmonic periods, for a cyclic executive',
  makes: FRAME_SYSTEM,
  parameters: z.strictObject({
    cores: coreCount.default(4).describe('The number of cores'),
    load: z.number().positive().max(2).describe('The utilisation of each core in LO mode'),
    frame: z.int().min(1).max(1e6).default(100).describe('The length of a frame'),
    frames: z
      .int()
      .min(1)
      .refine(isFrameCount, `expected a power of two, up to ${MOST_FRAMES}`)
      .default(1)
      .describe('The longest period in frames; each power of two up to it is as likely'),
    largest: z.number().positive().max(1).default(0.5).describe('C(LO) is uniform up to this share of the period'),
    hi_share: z.number().min(0).max(1).default(0.5).describe('The chance that a task is HI'),
    factor: z
      .number()
      .min(1)
      .default(3)
      .describe('C(HI) is uniform from C(LO) to this many times it, within the period'),
  }),
  review(options, warn) {
    const asked = workOf(options);
    if (asked < 1 || Math.floor(asked) < (1 - TOLERATED_SHORTFALL) * asked)
      warn(
        `whole execution times give ${asked < 1 ? 'more than' : 'over 1% less than'} the load asked for; give a longer frame`,
      );
  },
  generate(options, { random }): FrameSystem {
    const { cores, frame, frames: cycle, largest, hi_share, factor } = options;
    const tasks: FrameTask[] = [];
    // The last tasks are cut to fit the work that is left of a major cycle.
    for (let left = Math.max(1, Math.floor(workOf(options))); left > 0; ) {
      if (tasks.length === MOST_TASKS) throw new InputError(TOO_MANY_TASKS);
      const frames = 2 ** random.integer(0, Math.log2(cycle));
      const [period, jobs] = [frames * frame, cycle / frames];
      const cLo = Math.min(Math.floor(left / jobs), random.integer(1, Math.ceil(largest * period)));
      if (cLo === 0) continue;
      const isHi = random.next() < hi_share;
      const cHi = isHi ? random.integer(cLo, Math.min(period, Math.floor(factor * cLo))) : 0;
      tasks.push({ name: `t${tasks.length + 1}`, isHi, cLo, cHi, frames });
      left -= cLo * jobs;
    }
    return { cores, frame, tasks };
  },
});

/** Of a major cycle. 15 digits keep 0.29 * 100 from falling to 28. */
function workOf({ load, cores, frame, frames }: Record<'load' | 'cores' | 'frame' | 'frames', number>): number {
  return Number((load * cores * frame * frames).toPrecision(15));
}
