import type { Plan } from '../plan/plan.ts';
import { renewalsOf, runRecord } from '../plan/run-record.ts';
import { campaignOf, type Shard } from '../plan/shard.ts';
import { type Coverage, workOf } from '../plan/work.ts';
import type { Conditions, TrialCounts } from '../store/records.ts';
import type { FailureSummary } from '../store/runs.ts';
import { optimiseAsUsual } from '../system/optimiser.ts';
import type { Progress, Warn } from '../system/options.ts';
import { dispatchAlone, dispatchInParallel, type Perform } from './dispatch.ts';
import { MachineWatch } from './machine-watch.ts';
import type { Pool } from './pool.ts';
import { provenanceOf } from './provenance.ts';
import { Recorder } from './recorder.ts';
import { Tally } from './tally.ts';
import { TimeLeft } from './time-left.ts';

export interface Execution {
  readonly results: string;
  readonly label: string | null;
  readonly force: boolean;
  readonly pool: Pool;
  readonly warn: Warn;
  readonly onProgress?: (progress: Progress) => void;
  readonly signal?: AbortSignal;
  readonly shard?: Shard;
  /** Makes it a part, with this id, of a run that is stored already. It then leaves the database alone. */
  readonly part?: { readonly of: string; readonly id: string };
}

export interface Executed {
  readonly counts: TrialCounts;
  readonly failures: readonly FailureSummary[];
  /** Only for a run with measured trials. */
  readonly conditions?: Conditions;
}

const TICK_MS = 200;

/** Runs what the store lacks of a plan. However it ends, the trials that finished are kept. */
export async function execute(plan: Plan, stored: Coverage, execution: Execution): Promise<Executed> {
  const { results, label, force, pool, warn, onProgress, signal, shard, part } = execution;
  const work = workOf(plan, stored, shard);
  if (work.measured.length > 0) optimiseAsUsual();
  const tally = new Tally(plan, work.reused);
  let timeLeft = new TimeLeft(work.computed);
  const record = {
    ...runRecord(plan, label, await provenanceOf(plan.loaded.file), results),
    ...(force && { renews: renewalsOf(plan, shard) }),
    ...(shard && { shard: { ...shard, campaign: campaignOf(plan) } }),
    ...(part && { id: part.id, partOf: part.of, series: [], selections: [] }),
  };
  const recorder = new Recorder(results, record, force, warn);
  signal?.throwIfAborted();
  await recorder.start();

  let stopped = false;
  let watch: MachineWatch | undefined;
  const perform: Perform = async (piece) => {
    const { blocks, rest, milliseconds } = await pool.attempt(piece, plan.watched);
    if (stopped) throw new Error('the run has stopped');
    for (const block of blocks) tally.add(block);
    for (const block of blocks) watch?.add(block);
    timeLeft.record(
      piece.workload,
      blocks.reduce((sum, { first, end }) => sum + end - first, 0),
      milliseconds,
    );
    await recorder.add(blocks, watch !== undefined);
    return rest;
  };
  const report = (): void => {
    const underWay = pool.underWay();
    const secondsLeft = timeLeft.seconds(underWay);
    onProgress?.({ experiment: plan.loaded.spec.name, done: tally.done, underWay, total: work.toRun, secondsLeft });
  };
  const ticker = setInterval(() => {
    report();
    // A write that fails here fails the next one too, which reports it.
    if (!watch) recorder.flushIfDue().catch(() => undefined);
  }, TICK_MS);
  try {
    // Two batches per worker: one runs while the other waits, so storing results never idles a worker.
    await unlessAborted(dispatchInParallel(work.computed, 2 * pool.size, perform), signal);
    if (work.measured.length > 0) {
      await recorder.settle();
      watch = new MachineWatch(plan);
      timeLeft = new TimeLeft(work.measured);
      await unlessAborted(dispatchAlone(work.measured, perform), signal);
    }
  } finally {
    stopped = true;
    clearInterval(ticker);
    await recorder.settle();
  }
  report();
  const conditions = watch?.conditions(warn);
  await recorder.finish(tally.counts, conditions);
  return { counts: tally.counts, failures: tally.failures, ...(conditions && { conditions }) };
}

function unlessAborted(work: Promise<void>, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal?.reason);
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', abort));
  });
}
