import { stats } from 'schedlab';

// McNaughton's rule, in whole steps.

export interface Slice {
  readonly job: number;
  readonly core: number;
  readonly start: number;
  readonly end: number;
}

/** The shortest preemptive schedule of independent jobs. */
export function makespan(lengths: readonly number[], cores: number): number {
  return Math.max(Math.ceil(stats.sum(lengths) / cores), ...lengths);
}

/** Fills core after core up to the makespan. The rest of a job wraps to the start of the next core. */
export function layOut(lengths: readonly number[], cores: number): Slice[] {
  const span = makespan(lengths, cores);
  const slices: Slice[] = [];
  let filled = 0;
  for (const [job, length] of lengths.entries()) {
    for (const last = filled + length; filled < last; ) {
      const start = filled % span;
      const end = Math.min(span, start + last - filled);
      slices.push({ job, core: (filled - start) / span, start, end });
      filled += end - start;
    }
  }
  return slices;
}
