import { defineTest } from '../../model/plug-ins/test.ts';
import type { TaskSet } from '../../model/task-set/task-set.ts';
import { compareLoadWith } from '../common/demand.ts';
import { type AnalysisResult, unbounded } from '../common/result.ts';

export default defineTest({
  description: 'The density bound for global EDF',
  citation: 'Goossens, Funk and Baruah, 2003',
  policy: 'edf',
  covers: ['arbitrary-deadlines', 'global'],
  unbounded: 'Always',
  run: globalEdf,
});

/**
 * The bound of Goossens, Funk and Baruah, "Priority-Driven Scheduling of Periodic Task Systems on Multiprocessors",
 * 2003, with densities for utilisations: the total plus m - 1 times the largest is at most m. Sufficient only.
 *
 * Assumes independent preemptive sporadic tasks with no jitter.
 */
export function globalEdf(set: TaskSet): AnalysisResult {
  const densities = set.tasks.map(({ wcet, period, deadline }) => ({
    cost: wcet,
    period: Math.min(period, deadline),
    jitter: 0,
  }));
  const densest = densities.reduce((a, b) =>
    BigInt(a.cost) * BigInt(b.period) >= BigInt(b.cost) * BigInt(a.period) ? a : b,
  );
  const padded = [...densities, ...new Array(set.cpus - 1).fill(densest)];
  return { schedulable: compareLoadWith(set.cpus, padded) <= 0, tasks: set.tasks.map(() => unbounded(0)) };
}
