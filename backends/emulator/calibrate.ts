import type { Profile } from '../../model/overheads/profile.ts';
import { type Step, workOf } from '../../model/task-set/body.ts';
import { createTask, TaskSet } from '../../model/task-set/task-set.ts';
import { horizonOf } from '../schedule/horizon.ts';
import { emulate, type KernelChoice } from './emulate.ts';
import { objectsOf } from './image.ts';
import { MAX_TASKS } from './limits.ts';
import { type GuestReport, OPERATIONS, type Operation } from './report.ts';
import { TICK_NS } from './timebase.ts';

/** Enough for steady means. */
const MOST_JOBS = 3000;
/** Each reading of the clock is good to a tick, and an operation has two of its own and two from boot. */
const READING_ERROR = 4;
/** Locks are measured even if the sets have none, as the profile may be used for others. */
const LEAST_RESOURCES = 4;

/**
 * The mean costs are those of the given sets. The worst also come from sets of the same size that are made to be
 * hard on the queues. They are measurements with a margin, not a proof.
 */
export async function calibrate(sets: readonly TaskSet[], choice: KernelChoice): Promise<Profile> {
  const typical: GuestReport[] = [];
  for (const set of sets) {
    const rate = set.tasks.reduce((sum, { period }) => sum + 1 / period, 0);
    typical.push(
      await emulate(
        set,
        choice,
        horizonOf(set, Math.ceil(MOST_JOBS / rate) + Math.min(...set.tasks.map(({ offset }) => offset))),
      ),
    );
  }
  const tasks = Math.max(...sets.map((set) => set.tasks.length));
  const resources = Math.max(LEAST_RESOURCES, ...sets.map((set) => objectsOf(set).length));
  const all = [...typical];
  for (const set of [...hardSets(tasks, 0), ...hardSets(tasks, resources)])
    all.push(await emulate(set, choice, set.horizon ?? 0));

  const sum = (operation: Operation, field: 'count' | 'total'): number => {
    const isLocking = operation === 'lock' || operation === 'unlock';
    const reports = isLocking && typical.every(({ costs }) => costs.lock.count === 0) ? all : typical;
    return reports.reduce((total, { costs }) => total + costs[operation][field], 0);
  };
  const longest = (operation: Operation): number =>
    Math.max(...all.map(({ costs }) => costs[operation].longest)) + READING_ERROR;
  const each = (cost: (operation: Operation) => number): Record<Operation, number> =>
    Object.fromEntries(OPERATIONS.map((operation) => [operation, cost(operation)])) as Record<Operation, number>;
  // The models charge a switch-in to every job; the kernel has one only where a release preempts.
  const mean = each((operation) =>
    Math.round(
      sum(operation, 'total') / Math.max(1, sum(operation === 'switch_in' ? 'switch_out' : operation, 'count')),
    ),
  );
  const worst = each(longest);
  // A job also waits for the alarm to ring, and is seen to be complete only once it has entered the kernel.
  worst.switch_in += all[0].alarmLatency + all[0].aroundCall;
  const kernel_blocking = Math.max(worst.switch_out, worst.lock, worst.unlock, worst.timer + worst.switch_in);
  return { tick_ns: TICK_NS, tasks, resources, mean, worst: { ...worst, kernel_blocking } };
}

/** All tasks are ready at once, released in rising and in falling order of urgency, above a holder of every object. */
function hardSets(count: number, objects: number): TaskSet[] {
  const period = 40_000 * (count + 1) + 100 * count ** 2;
  const nested = (depth: number, length: number): Step[] =>
    depth === 0 ? [length] : [{ resource: `r${depth}`, body: nested(depth - 1, length) }];
  return [0, 1, -1].flatMap((order) =>
    [0, 1, -1].map((stagger) => {
      const tasks = Array.from({ length: count + 1 }, (_, index) => {
        const isHolder = index === count;
        const rank = order * (index - count / 2);
        return createTask({
          name: `t${index}`,
          period,
          deadline: isHolder ? period : Math.round(period / 2 + 2 * count * rank),
          priority: isHolder ? -count - 1 : -Math.round(2 * rank),
          offset: isHolder ? 0 : 10_000 + count + stagger * index,
          ...workOf(isHolder ? nested(objects, 20_000 + 20 * count ** 2) : nested(objects, 1000)),
        });
      });
      return new TaskSet({ tasks: tasks.slice(-Math.min(count + 1, MAX_TASKS)), horizon: 2 * period });
    }),
  );
}
