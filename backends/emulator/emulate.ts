import type { TaskSet } from '../../model/task-set/task-set.ts';
import { kernel } from './build.ts';
import { buildImage } from './image.ts';
import { requireRunnable, tickPeriod } from './limits.ts';
import { runGuest } from './qemu.ts';
import { type GuestReport, parseReport } from './report.ts';
import { TICK_NS, Timebase } from './timebase.ts';

export interface KernelChoice {
  readonly policy: 'fp' | 'edf';
  readonly queue: 'list' | 'heap';
  readonly work: 'skip' | 'busy';
  readonly timer?: 'one-shot' | 'delta-list' | 'scan';
  /** In the set's steps. The timers other than `one-shot` have one. */
  readonly tick?: number;
}

/** The UART passes these in about ten seconds. */
export const MOST_RECORDS = 100_000;

/** Runs a set on the kernel until `horizon`, and records it until `traceUntil`. Both are in the set's steps. */
export async function emulate(
  set: TaskSet,
  { policy, queue, work, timer, tick }: KernelChoice,
  horizon: number,
  traceUntil = 0,
  traceCapacity = 0,
): Promise<GuestReport> {
  const timebase = new Timebase(set);
  requireRunnable(set, timebase, horizon);
  const ticks = timebase.toTicks(horizon) + Number(!timebase.isWhole(horizon));
  const ticking =
    tick === undefined ? undefined : { tick: tickPeriod(tick, timebase, horizon), scans: timer === 'scan' };
  const options = { ticking, edf: policy === 'edf', heaps: queue === 'heap', skips: work === 'skip', horizon: ticks };
  const image = buildImage(set, timebase, { ...options, traceUntil: timebase.toTicks(traceUntil), traceCapacity });
  // Each term is over ten times what it takes on a busy machine.
  const steps = set.tasks.reduce(
    (sum, { period, sections }) =>
      sum + (horizon / period) * (1 + 2 * sections.reduce((all, { count }) => all + count, 0)),
    tick === undefined ? 0 : horizon / tick,
  );
  const timeoutMs = Math.min(2 ** 31 - 1, Math.ceil(60_000 + 2 * steps + (2 * ticks * TICK_NS) / 1e6 + traceCapacity));
  return parseReport(await runGuest((await kernel(ticking !== undefined)).elf, image, timeoutMs));
}
