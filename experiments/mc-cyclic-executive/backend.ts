import { defineBackend, InputError, stats, z } from 'schedlab';
import { coreCount, MOST_TIME } from '../common/mixed-criticality/task.ts';
import { conflictsIn, execute, mostSplit, tablesOf } from './execute.ts';
import { SCHEMES } from './frame.ts';
import { construct } from './periodic.ts';
import { frameRows, partRows, sliceRows } from './rows.ts';
import { FRAME_SYSTEM, type FrameSystem, type FrameTask, majorCycle } from './system.ts';

const NOT_RUN = {
  most_split: null,
  overruns: null,
  switches: null,
  hi_misses: null,
  lo_dropped: null,
  conflicts: null,
};

export default defineBackend({
  description: 'Builds a mixed-criticality cyclic executive after Burns and Baruah (2017), and runs it with overruns',
  takes: FRAME_SYSTEM,
  kind: 'computed',
  parameters: z.strictObject({
    scheme: z.enum(SCHEMES).default('improved').describe('How the switch from HI to LO work is placed in each frame'),
    cores: coreCount.optional().describe("In place of the system's number of cores"),
    cycles: z.int().min(1).max(1e6).default(1).describe('How many major cycles to run'),
    overrun: z.number().min(0).max(1).default(0).describe('The chance that a HI job needs more than its C(LO)'),
    demand: z
      .enum(['full', 'random'])
      .default('full')
      .describe('A job takes all of C(LO), or of C(HI) if it overruns; or a uniform amount up to that'),
    beyond: z
      .int()
      .min(0)
      .max(MOST_TIME)
      .default(0)
      .describe('Lets an overrun pass C(HI) by this much, which no table covers'),
  }),
  metrics: {
    schedulable: { type: 'boolean', description: 'Whether a table was found. Only then is it run' },
    rejection: { type: 'text', description: 'Why not' },
    most_split: { type: 'integer', sparse: true, description: 'The most jobs that one phase splits between cores' },
    overruns: { type: 'integer', sparse: true, description: 'HI jobs that needed more than C(LO)' },
    switches: { type: 'integer', sparse: true, description: 'Frames in which HI work went on after the switch' },
    hi_misses: {
      type: 'integer',
      sparse: true,
      better: 'lower',
      description: 'HI jobs unfinished at the end of their period',
    },
    lo_dropped: {
      type: 'integer',
      sparse: true,
      better: 'lower',
      description: 'LO jobs unfinished at the end of their period',
    },
    conflicts: {
      type: 'integer',
      sparse: true,
      description: 'Overlaps on a core, of a job with itself, or of HI with LO work',
    },
    frame_rows: {
      type: 'text',
      optional: true,
      description: 'JSON: the bounds and switch of each frame, as first split (under the simple scheme) and as built',
    },
    part_rows: { type: 'text', optional: true, description: "JSON: each task's [LO, excess] budget in each frame" },
    slice_rows: { type: 'text', optional: true, description: 'JSON: what ran where and when in the first major cycle' },
  },
  run(given: FrameSystem, { scheme, cores = given.cores, cycles, overrun, demand, beyond }, { random, metrics }) {
    // In these steps, Eq. 8's parts and McNaughton's makespans of them are whole numbers.
    const steps = cores * majorCycle(given);
    const system = inSteps({ ...given, cores }, steps);
    const built = construct(system, scheme);
    const verdict = {
      schedulable: built.rejection === undefined,
      rejection: built.rejection ?? null,
      frame_rows: metrics.has('frame_rows') ? frameRows(built, steps) : null,
      part_rows: metrics.has('part_rows') ? partRows(system, built, steps) : null,
    };
    if (!verdict.schedulable) return { ...verdict, ...NOT_RUN, slice_rows: null };

    const demandOf = ({ isHi, cLo, cHi }: FrameTask): number => {
      const most = cHi + beyond * steps;
      const [min, max] = isHi && most > cLo && random.next() < overrun ? [cLo + 1, most] : [1, cLo];
      return demand === 'full' ? max : random.integer(min, max);
    };
    const tables = tablesOf(built);
    const totals = { overruns: 0, switches: 0, hi_misses: 0, lo_dropped: 0, conflicts: 0 };
    let slice_rows: string | null = null;
    for (let cycle = 0; cycle < cycles; cycle++) {
      const run = execute(system, tables, demandOf);
      totals.overruns += run.overruns;
      totals.switches += run.switches;
      totals.hi_misses += run.hiMisses;
      totals.lo_dropped += run.loDropped;
      totals.conflicts += conflictsIn(run.slices);
      if (metrics.has('slice_rows')) slice_rows ??= sliceRows(system, run.slices, steps);
    }
    return { ...verdict, ...totals, most_split: mostSplit(tables), slice_rows };
  },
});

function inSteps(system: FrameSystem, steps: number): FrameSystem {
  const work = stats.sum(system.tasks.map(({ cLo, cHi }) => cLo + cHi));
  if ((system.frame * steps + work) * steps > Number.MAX_SAFE_INTEGER)
    throw new InputError(`these times are too large to keep exact in steps of 1/${steps}; use a coarser unit`);
  const tasks = system.tasks.map((task) => ({
    ...task,
    cLo: task.cLo * steps,
    cHi: task.cHi * steps,
    parts: task.parts?.map(({ lo, excess }) => ({ lo: lo * steps, excess: excess * steps })),
  }));
  return { ...system, frame: system.frame * steps, tasks };
}
