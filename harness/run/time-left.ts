import type { Work, WorkloadJob } from '../plan/batch.ts';

const LONG_TRIAL_MS = 3000;

/** Estimates the time left from what each point's trials have cost so far. */
export class TimeLeft {
  private readonly points = new Map<WorkloadJob, { left: number; done: number; milliseconds: number }>();
  private readonly began = performance.now();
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

  seconds(underWay = 0): number | null {
    const points = [...this.points.values()];
    const sum = (value: (point: (typeof points)[number]) => number): number =>
      points.reduce((total, point) => total + value(point), 0);
    if (this.firstResultAt === undefined || this.spentSinceFirst === 0) {
      // Where the first trials are long, their own progress is all there is to go by.
      const [elapsed, done] = [performance.now() - this.began, sum((point) => point.done) + underWay];
      if (elapsed < LONG_TRIAL_MS || underWay === 0) return null;
      return (Math.max(0, sum(({ left }) => left) - underWay) * elapsed) / done / 1000;
    }
    const typical = sum(({ milliseconds }) => milliseconds) / sum(({ done }) => done);
    const workLeft = sum(({ left, done, milliseconds }) => left * (done > 0 ? milliseconds / done : typical));
    const notBegun = Math.max(0, workLeft - underWay * typical);
    return ((notBegun / this.spentSinceFirst) * (performance.now() - this.firstResultAt)) / 1000;
  }
}
