import { defineTest } from '../../model/plug-ins/test.ts';
import type { Task } from '../../model/task-set/task-set.ts';
import { onEachCpu } from '../common/result.ts';

/** Bini, Buttazzo and Buttazzo, "Rate Monotonic Analysis: The Hyperbolic Bound", 2003. The product is exact. */
export default defineTest({
  description: 'The hyperbolic bound for rate-monotonic priorities',
  citation: 'Bini, Buttazzo and Buttazzo, 2003',
  policy: 'fp',
  covers: ['long-deadlines', 'partitioned'],
  priorities: 'rate-monotonic',
  unbounded: 'Always',
  run: (set) => onEachCpu(set, isWithinBound),
});

function isWithinBound(tasks: readonly Task[]): boolean {
  const product = (factor: (task: Task) => bigint): bigint => tasks.reduce((total, task) => total * factor(task), 1n);
  return product(({ wcet, period }) => BigInt(wcet) + BigInt(period)) <= 2n * product(({ period }) => BigInt(period));
}
