import type { Task } from '../../../model/task-set/task-set.ts';
import type { TaskOutcome } from '../../schedule/schedule-metrics.ts';
import * as shared from './columns.ts';

const { advanceTimer, complete } = shared;
const IDLE = -1;

/** Its ready queue is a sorted list, which beats a heap up to about this many tasks. */
export const MOST_ON_ONE_CPU = 128;
const COLUMNS = {
  ...shared.COLUMNS,
  /** The ready jobs, the most urgent last: that one is running. New jobs are mostly urgent, so few move. */
  ready: shared.integers(),
};

/** Independent periodic tasks on one CPU, several times faster than the general engine and with the same answers. */
export function simulateOneCpu(tasks: readonly Task[], options: shared.PlainOptions): TaskOutcome[] {
  return shared.simulateWith(tasks, 1, options, (scale) => new Loop(tasks.length, scale, options));
}

/** It goes from one instant with releases to the next, and in between runs the ready jobs in their order. */
class Loop implements shared.Loop {
  private readonly count: number;
  private readonly scale: number;
  private top = IDLE;
  /** The present, the horizon and the cost of a switch out. V8 would optimise for small numbers in fields, and then again. */
  private readonly times: Float64Array;

  constructor(count: number, scale: number, { horizon, switchOut }: shared.PlainOptions) {
    this.count = count;
    this.scale = scale;
    this.times = Float64Array.of(0, horizon * scale, switchOut * scale);
  }

  runBefore(until: number): void {
    const { period, cost, rankStep, release, rank, left, backlog, preemptions, lateYields, timers, ready } = COLUMNS;
    const { count, scale, times } = this;
    const horizon = times[1];
    const switchOut = times[2];
    const half = scale >> 1;
    let { top } = this;
    let now = times[0];
    while (now < until) {
      let next = timers[0] - (timers[0] & (scale - 1));
      // Math.min gives small numbers as integers, for which V8 would optimise the loop, and then again.
      if (next > horizon) next = horizon;
      let interrupted = IDLE;
      let overran = IDLE;
      while (top !== IDLE && now < next) {
        const task = ready[top];
        if (overran !== IDLE && overran !== task) lateYields[overran]++;
        overran = IDLE;
        const end = now + left[task];
        const completion = end - switchOut;
        if (completion <= next && completion > now) complete(task, completion);
        if (end > next) {
          left[task] = end - next;
          interrupted = task;
          break;
        }
        now = end;
        left[task] = cost[task];
        release[task] += period[task];
        rank[task] += rankStep[task];
        top--;
        if (--backlog[task] > 0) {
          overran = task;
          enqueue(++top, task);
        }
      }
      now = next;
      if (now === horizon) break;
      do {
        const task = timers[0] & (half - 1);
        advanceTimer(task, count);
        if (backlog[task]++ === 0) enqueue(++top, task);
      } while (timers[0] < now + scale);
      // Adding 0 or 1 spares a branch that could not be predicted.
      if (interrupted !== IDLE) preemptions[interrupted] += +(interrupted !== ready[top]);
      if (overran !== IDLE && overran !== ready[top]) lateYields[overran]++;
    }
    this.top = top;
    times[0] = now;
  }
}

/** Puts a job behind all that are at least as urgent. */
function enqueue(top: number, task: number): void {
  const { rank, ready } = COLUMNS;
  const own = rank[task];
  let at = top;
  for (; at > 0 && rank[ready[at - 1]] <= own; at--) ready[at] = ready[at - 1];
  ready[at] = task;
}
