import { z } from 'zod';
import { overheadParameters } from '../../model/overheads/overhead-parameters.ts';
import { withProfile } from '../../model/overheads/profile.ts';
import { defineTest } from '../../model/plug-ins/test.ts';
import type { TaskSet } from '../../model/task-set/task-set.ts';
import { compareLoadWith, demandIn, fixedPoint, MAX_STEPS, TooLong } from '../common/demand.ts';
import { kernel_blocking, profile } from '../common/parameters.ts';
import { type JobDemand, type Processor, processorsOf } from '../common/processor.ts';
import {
  type AnalysisResult,
  bounded,
  type KernelOptions,
  REJECTED,
  type TaskBound,
  unbounded,
  type VerdictOption,
} from '../common/result.ts';
import { type BlockingStep, blockingAt, type EdfProtocol, edfBlocking, protocol } from './blocking.ts';
import { repeatsAfter } from './demand-bound.ts';

export default defineTest({
  description: 'EDF response times, with any deadlines, jitter, blocking and overheads',
  citation: 'Spuri, 1996; George, Rivierre and Spuri, 1996',
  policy: 'edf',
  covers: ['arbitrary-deadlines', 'jitter', 'blocking', 'non-preemptive', 'nested-resources', 'partitioned'],
  unbounded: 'In overload',
  parameters: z.strictObject({ protocol, ...overheadParameters, kernel_blocking, profile }),
  run: (set, options, request) => edfRta(set, { ...withProfile(options, set), ...request }),
});

export interface EdfRtaOptions extends KernelOptions, VerdictOption {
  readonly protocol?: EdfProtocol;
}

/**
 * Response times under EDF (Spuri, "Analysis of Deadline Scheduled Real-Time Systems", 1996): a job's worst case is in
 * a busy window that the other tasks start together, with its deadline on one of theirs. Ties go against it.
 * A non-preemptive job meets only the work that comes before it starts (George, Rivierre and Spuri, "Preemptive and
 * Non-Preemptive Real-Time Uniprocessor Scheduling", 1996).
 *
 * Assumes sporadic tasks, each on one CPU, with any deadlines and jitter, and resources local to a CPU.
 */
export function edfRta(set: TaskSet, options: EdfRtaOptions = {}): AnalysisResult {
  const bounds: TaskBound[] = [];
  let schedulable = true;
  for (const processor of processorsOf(set, options)) {
    const steps = edfBlocking(processor, options.protocol ?? 'srp');
    const busy = longestBusyWindow(processor, steps);
    for (const own of processor.jobs) {
      const bound = busy === null ? unbounded(blockingAt(steps, own.window)) : boundOf(processor, own, steps, busy);
      schedulable &&= bound.response !== null && bound.response <= own.task.deadline;
      if (!options.verdictOnly) bounds[own.index] = bound;
      else if (!schedulable) return REJECTED;
    }
  }
  return { schedulable, tasks: bounds };
}

/** Null in overload. */
function longestBusyWindow({ jobs, interrupts }: Processor, steps: readonly BlockingStep[]): number | null {
  const all = [...jobs, ...interrupts];
  const load = compareLoadWith(1, all);
  if (load > 0) return null;
  const limit = Number.MAX_SAFE_INTEGER / 4;
  const blocking = Math.max(...steps.map((step) => step.blocking));
  const length = load === 0 ? repeatsAfter(jobs, interrupts) : fixedPoint(blocking, all, 1, limit);
  if (length === null || length > limit || jobs.reduce((sum, { period }) => sum + length / period, 0) > MAX_STEPS)
    throw new TooLong();
  return length;
}

function boundOf(processor: Processor, own: JobDemand, steps: readonly BlockingStep[], busy: number): TaskBound {
  const { jobs, interrupts, switchOut } = processor;
  const { task, cost, jitter } = own;
  // Per task, how many jobs are due by the deadline under study, and when the next is.
  const counts = jobs.map(({ window, period }) => Math.max(0, Math.floor((own.window - window) / period) + 1));
  const nextDue = jobs.map(({ window, period }, at) => window + counts[at] * period);
  let dueWork = jobs.reduce((sum, job, at) => sum + counts[at] * job.cost, 0);
  const position = jobs.indexOf(own);
  // The part of the job that only interrupts can delay: all but the first step, if it is not preemptive.
  const sheltered = task.preemptive ? 0 : cost - switchOut - 1;
  let worst = bounded(0, {});
  let last = { exposed: 0, blocking: 0 };
  for (let deadline = own.window, step = 0; deadline - task.deadline < busy; ) {
    while (step + 1 < steps.length && steps[step + 1].from <= deadline) step++;
    const { blocking } = steps[step];
    const arrival = deadline - task.deadline;
    const toBeat = arrival + (worst.response ?? 0);
    // Most arrivals are no worse even if all the work that is due goes first.
    if (blocking + dueWork - switchOut + demandIn(interrupts, Math.max(0, toBeat)) > toBeat) {
      const base = blocking + counts[position] * cost - switchOut - sheltered;
      // Demand only grows from one deadline to the next, unless blocking falls.
      const start = blocking < last.blocking ? base : Math.max(base, last.exposed);
      const exposed = endOfWork(processor, counts, position, base, start);
      last = { exposed, blocking };
      const undisturbed = exposed + sheltered;
      const finish = fixedPoint(
        undisturbed - demandIn(interrupts, exposed),
        interrupts,
        undisturbed,
        Infinity,
      ) as number;
      if (finish > toBeat)
        worst = bounded(finish - arrival, {
          execution: own.execution,
          blocking,
          overhead_time: cost - switchOut - own.execution + demandIn(interrupts, finish),
          release_delay: jitter,
          backlog: (counts[position] - 1) * cost - (arrival + jitter),
        });
    }
    deadline = Infinity;
    for (let at = 0; at < jobs.length; at++) deadline = Math.min(deadline, nextDue[at]);
    for (let at = 0; at < jobs.length; at++) {
      if (nextDue[at] > deadline) continue;
      counts[at]++;
      dueWork += jobs[at].cost;
      nextDue[at] += jobs[at].period;
    }
  }
  return worst;
}

/** When `base` is done, behind the interrupts and at most `counts` jobs of each task but that at `position`. */
function endOfWork(
  { jobs, interrupts }: Processor,
  counts: readonly number[],
  position: number,
  base: number,
  start: number,
): number {
  for (let window = start; ; ) {
    let work = base + demandIn(interrupts, window);
    for (let at = 0; at < jobs.length; at++) {
      const { jitter, period, cost } = jobs[at];
      if (at !== position) work += Math.min(counts[at], Math.ceil((window + jitter) / period)) * cost;
    }
    if (work === window) return window;
    window = work;
  }
}
