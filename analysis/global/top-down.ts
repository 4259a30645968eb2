import type { TaskSet } from '../../model/task-set/task-set.ts';
import { type AnalysisResult, unbounded } from '../common/result.ts';
import { type Scaled, type TimeModel, WindowSearch, type Workload } from './window-search.ts';

export type WorkloadsAbove = (above: readonly Scaled[], window: bigint, waiting: bigint, grain: bigint) => Workload[];

/** Global fixed priorities. Each bound rests on those above it, so tasks below one that fails get none. */
export function fromTheTop(set: TaskSet, time: TimeModel, workloadsOf: WorkloadsAbove): AnalysisResult {
  const order = [...set.tasks.keys()].sort((a, b) => set.tasks[b].priority - set.tasks[a].priority);
  const search = new WindowSearch(
    order.map((index) => set.tasks[index]),
    set.cpus,
    time,
  );
  const tasks = set.tasks.map(() => unbounded(0));
  for (const [rank, index] of order.entries()) {
    const workloads = (window: bigint, waiting: bigint): Workload[] =>
      workloadsOf(search.tasks.slice(0, rank), window, waiting, search.grain);
    if (!search.bound(rank, workloads)) return { schedulable: false, tasks };
    tasks[index] = search.boundOf(rank);
  }
  return { schedulable: true, tasks };
}
