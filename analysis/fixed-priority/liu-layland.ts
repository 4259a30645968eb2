import { InputError } from '../../model/errors.ts';
import { type Task, type TaskSet, utilization } from '../../model/task-set/task-set.ts';
import { lcm } from '../../model/time/integers.ts';
import { partitions, refuse } from '../common/placement.ts';
import { type AnalysisResult, unbounded } from '../common/result.ts';

// Sufficient tests for independent preemptive tasks with rate-monotonic priorities, on each CPU of a partitioned set.

/** Liu and Layland, "Scheduling Algorithms for Multiprogramming in a Hard-Real-Time Environment", 1973. */
export function liuLayland(set: TaskSet): AnalysisResult {
  return onEachCpu(set, 'liu-layland', (tasks) => {
    const margin = tasks.length * (2 ** (1 / tasks.length) - 1) - utilization(tasks);
    if (Math.abs(margin) > 1e-9) return margin > 0;
    // Too close for doubles: the bound is (1 + U / n)^n <= 2.
    const [count, hyperperiod] = [BigInt(tasks.length), lcm(tasks.map(({ period }) => period))];
    const work = tasks.reduce((sum, { wcet, period }) => sum + (hyperperiod / BigInt(period)) * BigInt(wcet), 0n);
    return (count * hyperperiod + work) ** count <= 2n * (count * hyperperiod) ** count;
  });
}

/** Bini, Buttazzo and Buttazzo, "Rate Monotonic Analysis: The Hyperbolic Bound", 2003. The product is exact. */
export function hyperbolic(set: TaskSet): AnalysisResult {
  return onEachCpu(set, 'hyperbolic', (tasks) => {
    const product = (factor: (task: Task) => bigint): bigint => tasks.reduce((total, task) => total * factor(task), 1n);
    return product(({ wcet, period }) => BigInt(wcet) + BigInt(period)) <= 2n * product(({ period }) => BigInt(period));
  });
}

function onEachCpu(set: TaskSet, test: string, accepts: (tasks: readonly Task[]) => boolean): AnalysisResult {
  refuse(set, test, ['sections', 'jitter', 'blocking', 'nonPreemptive', 'shortDeadlines']);
  const byCpu = partitions(set, test).map((indices) => indices.map((index) => set.tasks[index]));
  for (const tasks of byCpu) {
    const outranked = tasks.find((task) =>
      tasks.some((other) => other.period > task.period && other.priority >= task.priority),
    );
    if (!outranked) continue;
    const message = `${test} needs rate-monotonic priorities; remove them, or add the transform rate-monotonic`;
    throw new InputError(message, ['tasks', set.tasks.indexOf(outranked), 'priority']);
  }
  return {
    schedulable: byCpu.every((tasks) => tasks.length === 0 || accepts(tasks)),
    tasks: set.tasks.map(() => unbounded(0)),
  };
}
