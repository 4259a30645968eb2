import { Random } from '../../model/random.ts';
import { randomKey } from '../modules/trial.ts';
import type { Work } from '../plan/batch.ts';
import type { Attempt } from './pool.ts';

/** Carries out some of the work, stores what came of it, and returns the rest. */
export type Perform = (work: Work) => Promise<Attempt['rest']>;

/**
 * Keeps `slots` batches under way. What a batch leaves goes to the back of the queue, so all points advance
 * together, and their costs are known early for the estimate of the time left.
 */
export async function dispatchInParallel(work: readonly Work[], slots: number, perform: Perform): Promise<void> {
  const queue = [...work];
  const running = new Set<Promise<void>>();
  while (queue.length > 0 || running.size > 0) {
    while (queue.length > 0 && running.size < slots) {
      const batch: Promise<void> = perform(take(queue, slots - running.size)).then((rest) => {
        queue.push(...rest);
        running.delete(batch);
      });
      // The race below reports the first failure; this keeps later ones from going unhandled.
      batch.catch(() => undefined);
      running.add(batch);
    }
    await Promise.race(running);
  }
}

/**
 * One trial at a time, in rounds of one sample for every point. Points and their variants take turns in seeded random
 * order, so that a machine's drift widens the intervals, and is not mistaken for a difference between them.
 */
export async function dispatchAlone(work: readonly Work[], perform: Perform): Promise<void> {
  for (let round = 0, left = work; left.length > 0; left = left.filter(({ first, end }) => first + round < end)) {
    for (const piece of new Random(randomKey(work[0].workload.stream, 'points'), round).shuffled(left)) {
      const sample = piece.first + round;
      for (const series of new Random(randomKey(piece.workload.stream, 'order'), sample).shuffled(piece.series)) {
        await perform({ ...piece, series: [series], first: sample, end: sample + 1 });
      }
    }
    round++;
  }
}

/** The next piece of work, cut down if that keeps free slots busy. */
function take(queue: Work[], free: number): Work {
  const next = queue.shift() as Work;
  const share = Math.ceil((next.end - next.first) / Math.max(1, free - queue.length));
  const end = next.first + share;
  if (end < next.end) queue.unshift({ ...next, first: end });
  return { ...next, end };
}
