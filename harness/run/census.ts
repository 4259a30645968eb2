import { randomUse } from '../../model/random.ts';
import { TaskSet } from '../../model/task-set/task-set.ts';
import type { Outcome } from '../modules/trial.ts';
import type { Batch, SeriesJob } from '../plan/batch.ts';
import type { Census } from '../store/records.ts';
import { fingerprint } from './fingerprint.ts';

/**
 * Draws that give fewer than n / 2 distinct workloads in n samples repeat one within this many times √n, all but
 * certainly. So that many without a repeat settle the matter.
 */
const PROBE = 8;

// A file gives the same objects again and again.
const known = new WeakMap<TaskSet, number>();

/** Notes which workload each trial of a batch had, where the trial drew nothing and so may only repeat another. */
export class CensusTaker {
  private readonly batch: Batch;
  private readonly taken = new Map<SeriesJob, { workloads: Sparse; outcomes: Sparse }>();
  private readonly drawnWorkloads = new Set<number>();
  private drawnSamples = 0;
  private isSettled = false;
  private workloadWasDrawn = false;
  private current: number | undefined;

  constructor(batch: Batch) {
    this.batch = batch;
  }

  /** Call it before the generator and before each trial. */
  watch(): void {
    randomUse.drew = false;
    randomUse.tookKey = false;
  }

  generated(): void {
    this.workloadWasDrawn = randomUse.drew || randomUse.tookKey;
    this.current = undefined;
    // What our own generators draw is independent, so the largest runs pay nothing.
    if (this.workloadWasDrawn && this.batch.workload.generator?.ref.builtIn) this.isSettled = true;
  }

  add(job: SeriesJob, sample: number, workload: unknown, { values }: Outcome): void {
    // The simulator takes a key whether it needs one or not. What a plug-in does with one cannot be seen.
    if (this.isSettled || randomUse.drew || (randomUse.tookKey && !job.backend.ref.builtIn)) return;
    this.current ??= this.identify(workload);
    const taken = this.taken.get(job) ?? { workloads: [], outcomes: [] };
    this.taken.set(job, taken);
    taken.workloads[sample - this.batch.first] = this.current;
    taken.outcomes[sample - this.batch.first] = fingerprint(values);
  }

  of(job: SeriesJob): Census | undefined {
    const taken = this.taken.get(job);
    if (!taken || this.isSettled) return undefined;
    const drawn = this.drawnSamples > 0;
    return { drawn, workloads: Float64Array.from(taken.workloads), outcomes: Int32Array.from(taken.outcomes) };
  }

  private identify(workload: unknown): number {
    const found = workload instanceof TaskSet ? setFingerprint(workload) : fingerprint(workload);
    if (this.workloadWasDrawn) {
      const isAllNew = this.drawnWorkloads.add(found).size === ++this.drawnSamples;
      this.isSettled = isAllNew && this.drawnSamples >= PROBE * Math.sqrt(this.batch.end);
    }
    return found;
  }
}

/** Its holes become NaN in a Float64Array. */
type Sparse = number[];

/** A set is the same under any name, and with its tasks renamed. */
function setFingerprint(set: TaskSet): number {
  const found = known.get(set) ?? fingerprint(set, 'name');
  known.set(set, found);
  return found;
}
