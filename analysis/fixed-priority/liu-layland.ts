import { defineTest } from '../../model/plug-ins/test.ts';
import { exactLoad } from '../../model/task-set/load.ts';
import { type Task, utilization } from '../../model/task-set/task-set.ts';
import { onEachCpu } from '../common/result.ts';

/** Liu and Layland, "Scheduling Algorithms for Multiprogramming in a Hard-Real-Time Environment", 1973. */
export default defineTest({
  description: 'The rate-monotonic utilisation bound',
  citation: 'Liu and Layland, 1973',
  policy: 'fp',
  covers: ['long-deadlines', 'partitioned'],
  priorities: 'rate-monotonic',
  unbounded: 'Always',
  run: (set) => onEachCpu(set, isWithinBound),
});

function isWithinBound(tasks: readonly Task[]): boolean {
  const margin = tasks.length * (2 ** (1 / tasks.length) - 1) - utilization(tasks);
  if (Math.abs(margin) > 1e-9) return margin > 0;
  // Too close for doubles: the bound is (1 + U / n)^n <= 2.
  const { work, hyperperiod } = exactLoad(tasks);
  const count = BigInt(tasks.length);
  return (count * hyperperiod + work) ** count <= 2n * (count * hyperperiod) ** count;
}
