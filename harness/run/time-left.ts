import type { Work, WorkloadJob } from '../plan/batch.ts';

/** Estimates the time left from what each point's trials have cost so far. */
export class TimeLeft {
  private readonly points = new Map<WorkloadJob, { left: number; done: number; milliseconds: number }>();
  private firstResultAt: number | undefined;
  private spentSinceFirst = 0;

  constructor(work: readonly Work[]) {
    for (const { workload, series, first, end } of work) {
      const left = (this.points.get(workload)?.left ?? 0) + series.length * (end - first);
      this.points.set(workload, { left, done: 0, milliseconds: 0 });
    }
  }

  record(workload: WorkloadJob, trials: number, milliseconds: number): void {
    const point = this.points.get(workload);
    if (!point) return;
    point.left -= trials;
    point.done += trials;
    point.milliseconds += milliseconds;
    // The clock starts here, so that starting the workers does not count as work.
    if (this.firstResultAt === undefined) this.firstResultAt = performance.now();
    else this.spentSinceFirst += milliseconds;
  }

  seconds(): number | null {
    if (this.firstResultAt === undefined || this.spentSinceFirst === 0) return null;
    const points = [...this.points.values()];
    const sum = (value: (point: (typeof points)[number]) => number): number =>
      points.reduce((total, point) => total + value(point), 0);
    const typical = sum(({ milliseconds }) => milliseconds) / sum(({ done }) => done);
    const workLeft = sum(({ left, done, milliseconds }) => left * (done > 0 ? milliseconds / done : typical));
    return ((workLeft / this.spentSinceFirst) * (performance.now() - this.firstResultAt)) / 1000;
  }
}
