import type { Piscina } from 'piscina';
import { InputError, messageOf } from '../../model/errors.ts';
import { placeInPlugIn } from '../modules/blame.ts';
import {
  type Batch,
  type BatchResult,
  GENERATING,
  MARKER,
  OUTSIDE_TRIAL,
  timeoutMessage,
  WHOLE_TRIAL,
  type Work,
} from '../plan/batch.ts';
import type { Block, Failure } from '../store/records.ts';
import type { WatchedFile } from '../system/watched-files.ts';

export interface Attempt {
  readonly blocks: readonly Block[];
  /** The part of the work that is still to do. */
  readonly rest: readonly Work[];
  readonly milliseconds: number;
}

/** Worker threads that are replaced when a trial hangs or takes one down. */
export class Pool {
  readonly size: number;
  private threads: Promise<Piscina> | undefined;
  private readonly batches = new Set<Batch>();

  constructor(size: number) {
    this.size = size;
  }

  async attempt(work: Work, watched: readonly WatchedFile[]): Promise<Attempt> {
    this.threads ??= this.start();
    const threads = await this.threads;
    const marker = new Int32Array(new SharedArrayBuffer(4 * Object.keys(MARKER).length)).fill(OUTSIDE_TRIAL);
    const batch: Batch = { ...work, watched, marker };
    const abort = new AbortController();
    const began = performance.now();
    let overdue: Culprit | undefined;
    const watchdog = watch(batch, (culprit) => {
      overdue = culprit;
      abort.abort();
    });
    this.batches.add(batch);
    try {
      const { end, blocks, milliseconds }: BatchResult = await threads.run(batch, { signal: abort.signal });
      return { blocks, milliseconds, rest: end < work.end ? [{ ...work, first: end }] : [] };
    } catch (error) {
      const culprit = overdue ?? culpritOf(marker, 'failed', `the worker died: ${messageOf(error)}`);
      if (culprit.step === OUTSIDE_TRIAL) throw new InputError(outsideTrial(error));
      return { ...around(work, culprit), milliseconds: performance.now() - began };
    } finally {
      clearInterval(watchdog);
      this.batches.delete(batch);
    }
  }

  /** The trials that the workers have done and not yet returned, with the fractions of those that they are in. */
  underWay(): number {
    let trials = 0;
    for (const { marker, first, series } of this.batches) {
      const [sample, step, progress] = [marker[MARKER.sample], marker[MARKER.step], marker[MARKER.progress]];
      if (step >= 0) trials += (sample - first) * series.length + step + Math.min(1, progress / WHOLE_TRIAL);
    }
    return trials;
  }

  async close(): Promise<void> {
    await (await this.threads)?.destroy();
  }

  /** A run that reuses everything needs none. */
  private async start(): Promise<Piscina> {
    const { Piscina } = await import('piscina');
    return new Piscina({
      filename: new URL('worker.js', import.meta.url).href,
      // Measured trials need one, and another that was still starting would disturb them.
      minThreads: 1,
      idleTimeout: Infinity,
      maxThreads: this.size,
      // A worker that blocks between batches could not run a plug-in's timers.
      atomics: 'disabled',
      // Such an error comes from a plug-in's stray callback, between batches; the worker is replaced.
    }).on('error', () => undefined);
  }
}

function outsideTrial(error: unknown): string {
  const place = placeInPlugIn(error);
  if (!place) return messageOf(error);
  return `a plug-in failed outside its trial: ${messageOf(error)}${place}; await all that a trial starts, and then run again with --force`;
}

interface Culprit extends Failure {
  readonly step: number;
}

function culpritOf(marker: Int32Array, status: Failure['status'], message: string): Culprit {
  return { sample: Atomics.load(marker, MARKER.sample), step: Atomics.load(marker, MARKER.step), status, message };
}

/** Generating a workload may take as long as the most patient of its variants would wait. */
function watch({ series, marker }: Batch, onOverdue: (culprit: Culprit) => void): NodeJS.Timeout | undefined {
  const limits = series.map(({ timeoutMs }) => timeoutMs ?? Infinity);
  if (Math.min(...limits) === Infinity) return undefined;
  let seen = { position: '', since: 0 };
  return setInterval(
    () => {
      const { sample, step } = culpritOf(marker, 'timeout', '');
      const position = `${sample} ${step}`;
      if (position !== seen.position) seen = { position, since: performance.now() };
      const limit = step === GENERATING ? Math.max(...limits) : (limits[step] ?? Infinity);
      if (performance.now() - seen.since > limit)
        onOverdue({ sample, step, status: 'timeout', message: timeoutMessage(limit) });
    },
    Math.min(50, Math.min(...limits) / 4),
  );
}

/** Records the trial that ended a worker. The batch's other results went with it, so they are to do again. */
function around(work: Work, { step, ...failure }: Culprit): Omit<Attempt, 'milliseconds'> {
  const [first, end] = [failure.sample, failure.sample + 1];
  const guilty = work.series.filter((_, index) => step === GENERATING || index === step);
  const rest = [
    { ...work, end: first },
    { ...work, first, end, series: work.series.filter((series) => !guilty.includes(series)) },
    { ...work, first: end },
  ];
  return {
    blocks: guilty.map(({ key }) => ({ series: key, first, end, failures: [failure], frames: {} })),
    rest: rest.filter((part) => part.first < part.end && part.series.length > 0),
  };
}
