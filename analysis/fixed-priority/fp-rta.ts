import { z } from 'zod';
import { overheadParameters } from '../../model/overheads/overhead-parameters.ts';
import { withProfile } from '../../model/overheads/profile.ts';
import { defineTest } from '../../model/plug-ins/test.ts';
import { reportProgress } from '../../model/progress.ts';
import type { TaskSet } from '../../model/task-set/task-set.ts';
import { lcm } from '../../model/time/integers.ts';
import { compareLoadWith, type Demand, demandIn, fixedPoint, MAX_STEPS, TooLong } from '../common/demand.ts';
import { requireLockOrder } from '../common/nesting.ts';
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
import { FP_PROTOCOLS, type FpProtocol, sectionBlocking } from './blocking.ts';

export default defineTest({
  description: 'Fixed-priority response times, with any deadlines, jitter, blocking and overheads',
  citation: 'Tindell, Burns and Wellings, 1994',
  policy: 'fp',
  covers: ['arbitrary-deadlines', 'jitter', 'blocking', 'non-preemptive', 'nested-resources', 'partitioned'],
  excludes: ({ protocol }) => (protocol === 'pip' ? ['non-preemptive'] : []),
  unbounded: 'Where the response is unbounded',
  judgesAlone: true,
  parameters: z.strictObject({
    protocol: z.enum(FP_PROTOCOLS).default('ipcp').describe('For shared resources'),
    ...overheadParameters,
    kernel_blocking,
    profile,
  }),
  run: (set, options, request) => fpRta(set, { ...withProfile(options, set), ...request }),
});

export interface FpRtaOptions extends KernelOptions, VerdictOption {
  readonly protocol?: FpProtocol;
  /** Judge only the task with this index. */
  readonly only?: number;
}

/**
 * Response times under fixed priorities, over every job of the busy window (Tindell, Burns and Wellings, "An
 * Extendible Approach for Analyzing Fixed Priority Hard Real-Time Tasks", 1994). Switch costs follow Eq. 1 of
 * Carletto and Vardanega, "Ravenscar-EDF", 2017.
 *
 * Assumes sporadic tasks (offsets are ignored, which is safe), each on one CPU, and resources local to a CPU.
 * Tasks of equal priority interfere with each other, which also covers round robin.
 */
export function fpRta(set: TaskSet, options: FpRtaOptions = {}): AnalysisResult {
  const { protocol = 'ipcp', verdictOnly = false, only } = options;
  if (protocol === 'pip' || protocol === 'none') requireLockOrder(set.tasks, `fp-rta with ${protocol}`);
  const bounds: TaskBound[] = [];
  let schedulable = true;
  let done = 0;
  for (const processor of processorsOf(set, options)) {
    const bySections = sectionBlocking(
      processor.jobs.map(({ task }) => task),
      protocol,
    );
    const nonPreemptive = processor.jobs.filter(({ task }) => !task.preemptive);
    for (let at = 0; at < processor.jobs.length; at++) {
      const own = processor.jobs[at];
      if (only !== undefined && own.index !== only) continue;
      reportProgress(done++ / set.tasks.length);
      const blocking = blockingOf(own, nonPreemptive, bySections[at], processor.kernelBlocking, protocol);
      if (verdictOnly && surelyFits(processor, own, blocking)) continue;
      const bound = boundOf(processor, own, blocking, verdictOnly);
      schedulable &&= bound.response !== null && bound.response <= own.task.deadline;
      if (!verdictOnly) bounds[own.index] = bound;
      else if (!schedulable) return REJECTED;
    }
  }
  return { schedulable, tasks: bounds };
}

function blockingOf(
  { task }: JobDemand,
  nonPreemptive: readonly JobDemand[],
  bySections: number,
  kernelBlocking: number,
  protocol: FpProtocol,
): number {
  // Only inheritance lets a job meet a section after it has met the kernel.
  let longest = protocol === 'pip' ? bySections + kernelBlocking : Math.max(bySections, kernelBlocking);
  for (const other of nonPreemptive) if (other.task.priority < task.priority) longest = Math.max(longest, other.cost);
  return longest + task.blocking;
}

/** Whether all that can arrive before the deadline and the next job fits before both. Most verdicts need no more. */
function surelyFits({ jobs, interrupts }: Processor, own: JobDemand, blocking: number): boolean {
  const window = Math.min(own.task.deadline, own.period) - own.jitter;
  let work = blocking + own.cost + demandIn(interrupts, window);
  for (let at = 0; at < jobs.length; at++) {
    const { task, cost, period, jitter } = jobs[at];
    if (jobs[at] === own || task.priority < own.task.priority) continue;
    if (window + jitter >= Number.MAX_SAFE_INTEGER) return false;
    work += Math.ceil((window + jitter) / period) * cost;
  }
  return window > 0 && work <= window;
}

function boundOf(
  { jobs, interrupts, switchOut }: Processor,
  own: JobDemand,
  blocking: number,
  verdictOnly: boolean,
): TaskBound {
  if (blocking === Infinity) return unbounded(null);
  const { task, cost, period, jitter } = own;
  const interferers = [...jobs.filter((other) => other !== own && other.task.priority >= task.priority), ...interrupts];
  const level = [own, ...interferers];
  const load = compareLoadWith(1, level);
  if (load > 0) return unbounded(blocking);
  // At full load, jitter or blocking keeps the window open for ever, but responses repeat each hyperperiod.
  const distinctJobs = load === 0 ? Number(lcm(level.map((demand) => demand.period)) / BigInt(period)) : Infinity;
  const exactLimit = Number.MAX_SAFE_INTEGER - level.reduce((most, demand) => Math.max(most, demand.jitter), 1);
  const finishOf = task.preemptive ? preemptiveFinish : nonPreemptiveFinish;
  let worst = { response: 0, job: 0, finish: 0 };
  let busyUntil = blocking;
  for (let job = 0; job < distinctJobs; job++) {
    const arrival = job * period - jitter;
    const earlier = blocking + job * cost;
    const limit = verdictOnly ? Math.min(exactLimit, arrival + task.deadline) : exactLimit;
    const finish = finishOf({ earlier, work: cost - switchOut, busyUntil, interferers, interrupts, limit });
    if (finish === null && limit < exactLimit) return unbounded(blocking);
    const endsThere = task.preemptive && switchOut === 0;
    const end = finish === null || endsThere ? finish : fixedPoint(earlier + cost, interferers, finish, exactLimit);
    if (finish === null || end === null || job > MAX_STEPS) {
      if (worst.response > task.deadline) return unbounded(blocking);
      throw new TooLong();
    }
    if (finish - arrival > worst.response) worst = { response: finish - arrival, job, finish };
    if (end <= arrival + period) break;
    busyUntil = end;
  }
  const overhead_time = cost - switchOut - own.execution + demandIn(interrupts, worst.finish);
  const backlog = worst.job === 0 ? 0 : worst.job * (cost - period);
  return bounded(worst.response, { execution: own.execution, blocking, overhead_time, release_delay: jitter, backlog });
}

interface JobInWindow {
  /** Blocking, and the task's own earlier jobs. */
  readonly earlier: number;
  readonly work: number;
  /** When those are certainly not done before. */
  readonly busyUntil: number;
  readonly interferers: readonly Demand[];
  readonly interrupts: readonly Demand[];
  readonly limit: number;
}

function preemptiveFinish({ earlier, work, busyUntil, interferers, limit }: JobInWindow): number | null {
  return fixedPoint(earlier + work, interferers, busyUntil + work, limit);
}

/** Once such a job has had its first step, only interrupts delay it. */
function nonPreemptiveFinish({ earlier, work, busyUntil, interferers, interrupts, limit }: JobInWindow): number | null {
  const firstStep = fixedPoint(earlier + 1, interferers, busyUntil + 1, limit);
  if (firstStep === null) return null;
  const undisturbed = firstStep - 1 + work;
  return fixedPoint(undisturbed - demandIn(interrupts, firstStep), interrupts, undisturbed, limit);
}
