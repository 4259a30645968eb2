import type { Metric } from '../../model/plug-ins/metric.ts';
import { type Demand, loadExceeds } from '../../model/task-set/load.ts';
import { type Task, type TaskSet, utilization } from '../../model/task-set/task-set.ts';
import type { TaskOutcome } from './schedule-metrics.ts';

export const HORIZON_CAVEAT = {
  type: 'text',
  caveat: {
    affects: [
      ...['misses', 'completed_late', 'overruns'],
      ...['max_response', 'sum_response', 'max_lateness', 'max_unfinished'],
    ],
    note: 'the set is overloaded, and the horizon hides its misses',
    undecides: true,
  },
  description: 'Says so if a backlog grows without end, though no miss shows by the horizon; else null',
} as const satisfies Metric;

/** The least that a set asks of its CPUs in the long run. */
export interface Load {
  /** What the task's own jobs execute, one after another. */
  of(task: Task, index: number): Demand;
  /** What else runs on so many CPUs for the sake of these tasks. */
  beside(demands: readonly Demand[], indices: readonly number[], cpus: number): Demand[];
}

const WCETS: Load = { of: (task) => task, beside: () => [] };

/** Names what gets more work than it can do, and has missed no deadline yet. Null if there is nothing of the kind. */
export function hiddenOverload(set: TaskSet, outcomes: readonly TaskOutcome[], load = WCETS): string | null {
  const isGlobal = set.tasks[0].cpu === null;
  const cpus = isGlobal ? set.cpus : 1;
  const clusters: number[][] = [];
  for (const [index, { cpu }] of set.tasks.entries()) {
    clusters[cpu ?? 0] ??= [];
    clusters[cpu ?? 0].push(index);
  }
  for (const [cpu, indices] of clusters.entries()) {
    if (!indices) continue;
    const onTime = indices.filter((index) => !outcomes[index].misses);
    if (onTime.length < indices.length && !isGlobal) continue;
    const demands = onTime.map((index) => load.of(set.tasks[index], index));
    const all = [...demands, ...load.beside(demands, onTime, cpus)];
    if (onTime.length === indices.length && loadExceeds(all, cpus))
      return describe(isGlobal || set.cpus === 1 ? 'the set' : `CPU ${cpu}`, all, cpus);
    // A task's jobs run one at a time, so further CPUs are no help to it.
    const alone = demands.findIndex(({ wcet, period }) => wcet > period);
    if (alone >= 0) return describe(`task ${set.tasks[onTime[alone]].name}`, [demands[alone]], 1);
  }
  return null;
}

function describe(what: string, demands: readonly Demand[], cpus: number): string {
  const load = Math.floor(1e4 * utilization(demands) + 1e-6) / 1e4;
  const amount = load > cpus ? `at least ${load}` : `just over ${cpus}`;
  return `${what} is overloaded (a load of ${amount} on ${cpus === 1 ? 'one CPU' : `${cpus} CPUs`}), so its backlog grows and deadlines are missed after the horizon`;
}
