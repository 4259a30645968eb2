import { z } from 'zod';
import { defineTest } from '../../model/plug-ins/test.ts';
import type { TaskSet } from '../../model/task-set/task-set.ts';
import type { AnalysisResult } from '../common/result.ts';
import { fromTheTop } from './top-down.ts';
import { freshWorkload, larger, type Scaled, smaller, type TimeModel, time, type Workload } from './window-search.ts';

export default defineTest({
  description: 'Response times under global fixed priorities',
  citation: 'Guan, Stigge, Yi and Yu, 2009',
  policy: 'fp',
  covers: ['constrained-deadlines', 'global'],
  priorities: 'distinct',
  unbounded: 'From the first task that fails down',
  judgesAlone: false,
  parameters: z.strictObject({ time }),
  run: globalFp,
});

/**
 * Response times under global fixed priorities, with at most m - 1 tasks carrying work into the window (Guan, Stigge,
 * Yi and Yu, "New Response Time Bounds for Fixed Priority Multiprocessor Scheduling", 2009). Sufficient only.
 * The published form takes arrivals to fall on whole steps; the dense one is its limit as the step goes to zero.
 *
 * Assumes independent preemptive sporadic tasks with distinct priorities, deadlines up to their periods and no jitter.
 */
export function globalFp(set: TaskSet, { time = 'dense' }: { readonly time?: TimeModel } = {}): AnalysisResult {
  return fromTheTop(set, time, (above, window, waiting, grain) =>
    withCarriers(above, set.cpus - 1, window, waiting, grain),
  );
}

/** The carriers are those that gain most by it; on a tie, one that goes over the cap by carrying. */
function withCarriers(
  above: readonly Scaled[],
  carriers: number,
  window: bigint,
  waiting: bigint,
  grain: bigint,
): Workload[] {
  const choices = above.map((task) => {
    const [fresh, carried] = [freshWorkload(task, window), carriedWorkload(task, window, grain)];
    const gain = smaller(carried.work, waiting) - smaller(fresh.work, waiting);
    return { fresh, carried, gain, goesOver: Number(carried.work > waiting && fresh.work <= waiting) };
  });
  choices.sort((a, b) => (a.gain === b.gain ? b.goesOver - a.goesOver : a.gain < b.gain ? 1 : -1));
  return choices.map(({ fresh, carried }, place) => (place < carriers ? carried : fresh));
}

function carriedWorkload({ wcet, period, response }: Scaled, window: bigint, grain: bigint): Workload {
  const rest = larger(0n, window - wcet);
  const into = (rest % period) - (period - response);
  const most = wcet - grain;
  return {
    work: (rest / period + 1n) * wcet + smaller(larger(into, 0n), most),
    rise: window >= wcet && into >= 0n ? larger(0n, most - into) : 0n,
  };
}
