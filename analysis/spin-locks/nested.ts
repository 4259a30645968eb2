import { accessesOf, timeInSections } from '../../model/task-set/body.ts';
import { partitions } from '../../model/task-set/features.ts';
import type { TaskSet } from '../../model/task-set/task-set.ts';
import { fixedPoint } from '../common/demand.ts';
import { ceilingsOf, raisedCeilings, requireLockOrder } from '../common/nesting.ts';
import { type AnalysisResult, bounded, type KernelOptions, type TaskBound, unbounded } from '../common/result.ts';
import { type NestedCost, nestedCosts } from './nested-costs.ts';

export interface NestedOptions extends Pick<KernelOptions, 'kernel_blocking'> {
  /** Use Eq. 4, which a real schedule can exceed. */
  readonly unsafe?: boolean;
  readonly raise_ceilings?: boolean;
}

/**
 * Eqs. 1 and 2 of Garrido, Zhao, Burns and Wellings, "Supporting Nested Resources in MrsP", 2017. The paper leaves
 * blocking open: here it is the dearest resource that a less urgent local task reaches, at any depth, whose local
 * ceiling is at least the task's priority.
 *
 * Assumes partitioned preemptive sporadic tasks, no jitter, resources nested in one order, and free migration.
 * The equations cover one job, so a response must also be within the period.
 */
export function nestedMrsp(
  set: TaskSet,
  { unsafe = false, raise_ceilings = false, kernel_blocking = 0 }: NestedOptions = {},
): AnalysisResult {
  requireLockOrder(set.tasks, 'nested-mrsp');
  const costs = nestedCosts(set.tasks);
  const costOf = (resource: string): number => (costs.get(resource) as NestedCost)[unsafe ? 'unsafeCost' : 'cost'];
  const bounds: TaskBound[] = [];
  for (const indices of partitions(set)) {
    const local = indices.map((index) => set.tasks[index]);
    const ceilings = raise_ceilings ? raisedCeilings(local) : ceilingsOf(local);
    const demands = local.map((task) => {
      const inside = task.sections.reduce((sum, { resource, count }) => sum + count * costOf(resource), 0);
      return { cost: task.wcet - timeInSections(task) + inside, period: task.period, jitter: 0 };
    });
    for (const [at, task] of local.entries()) {
      const reached = local.filter(({ priority }) => priority < task.priority).flatMap(accessesOf);
      const blockers = reached.filter(({ resource }) => (ceilings.get(resource) as number) >= task.priority);
      const blocking =
        blockers.reduce((most, { resource }) => Math.max(most, costOf(resource)), kernel_blocking) + task.blocking;
      const interferers = demands.filter((_, other) => other !== at && local[other].priority >= task.priority);
      const own = demands[at].cost + blocking;
      const response = fixedPoint(own, interferers, own, Math.min(task.deadline, task.period));
      const parts = { execution: task.wcet, blocking, spinning: demands[at].cost - task.wcet };
      bounds[indices[at]] = response === null ? unbounded(blocking) : bounded(response, parts);
    }
  }
  return { schedulable: bounds.every(({ response }) => response !== null), tasks: bounds };
}
