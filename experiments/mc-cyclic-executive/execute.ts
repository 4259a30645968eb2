import { layOut, type Slice } from './mcnaughton.ts';
import type { Construction } from './periodic.ts';
import type { FrameSystem, FrameTask } from './system.ts';

/** The three phases of a frame, each with times from its own start. */
export interface Table {
  readonly switchAt: number;
  readonly hi: readonly Slice[];
  readonly excess: readonly Slice[];
  readonly lo: readonly Slice[];
}

export interface Executed extends Slice {
  /** `overrun` is what a HI job does past its C(LO). */
  readonly work: 'HI' | 'overrun' | 'LO';
}

export interface Execution {
  readonly slices: Executed[];
  overruns: number;
  switches: number;
  hiMisses: number;
  loDropped: number;
}

export function tablesOf({ frames, plans }: Construction): Table[] {
  return frames.map(({ cores, hi, lo }, index) => {
    const { switchAt, moved } = plans[index];
    const before = hi.map((part, job) => part.lo + moved[job]);
    const after = hi.map((part, job) => part.excess - moved[job]);
    return { switchAt, hi: layOut(before, cores), excess: layOut(after, cores), lo: layOut(lo, cores) };
  });
}

/**
 * Runs one major cycle. Within a phase every slice keeps its planned time: starting one early could put a split job on
 * two cores at once. LO work starts when the last core has ended its HI work, and is cut at the end of the frame.
 */
export function execute(
  { frame, tasks }: FrameSystem,
  tables: Table[],
  demandOf: (task: FrameTask) => number,
): Execution {
  const run: Execution = { slices: [], overruns: 0, switches: 0, hiMisses: 0, loDropped: 0 };
  const jobs = tasks.map(() => ({ demand: 0, done: 0 }));

  /** Returns when its last work ends. */
  const runPhase = (slices: readonly Slice[], from: number, limit: number): number => {
    let last = from;
    for (const { job, core, start: offset, end: planned } of slices.toSorted((a, b) => a.start - b.start)) {
      const { demand, done } = jobs[job];
      const start = from + offset;
      const end = Math.min(from + planned, start + demand - done, limit);
      if (end <= start) continue;
      const passes = Math.min(end, start + Math.max(0, tasks[job].cLo - done));
      if (passes > start) run.slices.push({ job, core, start, end: passes, work: tasks[job].isHi ? 'HI' : 'LO' });
      if (passes < end) run.slices.push({ job, core, start: passes, end, work: 'overrun' });
      jobs[job].done += end - start;
      last = Math.max(last, end);
    }
    return last;
  };

  for (const [index, { switchAt, hi, excess, lo }] of tables.entries()) {
    const [start, end] = [index * frame, (index + 1) * frame];
    for (const [job, task] of tasks.entries()) {
      if (index % task.frames !== 0) continue;
      jobs[job] = { demand: demandOf(task), done: 0 };
      if (jobs[job].demand > task.cLo) run.overruns++;
    }
    let barrier = runPhase(hi, start, end);
    if (excess.some(({ job }) => jobs[job].done < jobs[job].demand)) {
      run.switches++;
      barrier = runPhase(excess, start + switchAt, end);
    }
    runPhase(lo, barrier, end);
    for (const [job, task] of tasks.entries()) {
      const isLate = (index + 1) % task.frames === 0 && jobs[job].done < jobs[job].demand;
      if (isLate) run[task.isHi ? 'hiMisses' : 'loDropped']++;
    }
  }
  return run;
}

/** Counts the slices that start while their core or their job is busy, or while work of the other criticality runs. */
export function conflictsIn(slices: readonly Executed[]): number {
  const coreFree: number[] = [];
  const jobFree: number[] = [];
  const ends = { HI: 0, LO: 0 };
  let conflicts = 0;
  for (const { job, core, start, end, work } of slices.toSorted((a, b) => a.start - b.start)) {
    const [own, other] = work === 'LO' ? (['LO', 'HI'] as const) : (['HI', 'LO'] as const);
    if (start < Math.max(coreFree[core] ?? 0, jobFree[job] ?? 0, ends[other])) conflicts++;
    coreFree[core] = end;
    jobFree[job] = end;
    ends[own] = Math.max(ends[own], end);
  }
  return conflicts;
}

/** The most jobs that one phase splits between cores. */
export function mostSplit(tables: readonly Table[]): number {
  const phases = tables.flatMap(({ hi, excess, lo }) => [hi, excess, lo]);
  return Math.max(...phases.map((slices) => slices.length - new Set(slices.map(({ job }) => job)).size));
}
