import { z } from 'zod';
import { jobCostParameters } from '../../model/overheads/overhead-parameters.ts';
import { defineTest } from '../../model/plug-ins/test.ts';
import type { TaskSet } from '../../model/task-set/task-set.ts';
import { compareLoadWith, fixedPoint, loadOf, MAX_STEPS, TooLong } from '../common/demand.ts';
import { kernel_blocking } from '../common/parameters.ts';
import { type JobDemand, processorsOf } from '../common/processor.ts';
import { type AnalysisResult, type KernelOptions, type TaskBound, unbounded } from '../common/result.ts';
import { type BlockingStep, blockingAt, type EdfProtocol, edfBlocking, protocol } from './blocking.ts';
import { demandBound, demandExcess, repeatsAfter } from './demand-bound.ts';

export default defineTest({
  description: 'The exact EDF verdict, by processor demand',
  citation: 'Zhang and Burns, 2009',
  policy: 'edf',
  covers: ['arbitrary-deadlines', 'jitter', 'blocking', 'non-preemptive', 'nested-resources', 'partitioned'],
  unbounded: 'Always',
  parameters: z.strictObject({ protocol, ...jobCostParameters, kernel_blocking }),
  run: edfQpa,
});

export interface EdfQpaOptions extends Omit<KernelOptions, 'release' | 'timer' | 'tick'> {
  readonly protocol?: EdfProtocol;
}

/**
 * The EDF test by quick processor-demand analysis (Zhang and Burns, "Schedulability Analysis for Real-Time Systems
 * with EDF Scheduling", 2009), exact for independent preemptive tasks. It gives a verdict and no response times.
 *
 * Assumes sporadic tasks, each on one CPU, with any deadlines and jitter, and resources local to a CPU. A job's
 * switch-out counts towards its deadline, as in Eq. 2 of Carletto and Vardanega, "Ravenscar-EDF", 2017.
 */
export function edfQpa(set: TaskSet, options: EdfQpaOptions = {}): AnalysisResult {
  const tasks: TaskBound[] = [];
  let schedulable = true;
  for (const processor of processorsOf(set, options)) {
    const steps = edfBlocking(processor, options.protocol ?? 'srp');
    for (const { index, window } of processor.jobs) tasks[index] = unbounded(blockingAt(steps, window));
    schedulable &&= meetsDemand(processor.jobs, steps);
  }
  return { schedulable, tasks };
}

// The quick descent needs demand that never falls as the interval grows, so each level of blocking is searched apart.
function meetsDemand(jobs: readonly JobDemand[], steps: readonly BlockingStep[]): boolean {
  const load = compareLoadWith(1, jobs);
  if (load > 0 || jobs.some(({ cost, window }) => cost > window)) return false;
  const neverAhead = jobs.every(({ period, window }) => window >= period);
  const shortest = jobs.reduce((least, { window }) => Math.min(least, window), Infinity);
  return steps.every(({ from, blocking }, at) => {
    if (jobs.length === 0 || (blocking === 0 && neverAhead)) return true;
    const before = steps[at + 1]?.from ?? longestInterval(jobs, blocking, load === 0) + 1;
    return fitsBetween(jobs, blocking, Math.max(from, shortest), before);
  });
}

function fitsBetween(jobs: readonly JobDemand[], blocking: number, from: number, before: number): boolean {
  let length = lastDeadlineBefore(jobs, before);
  for (let steps = 0; length >= from; steps++) {
    const demand = demandBound(jobs, length) + blocking;
    if (demand > length) return false;
    if (steps > MAX_STEPS) throw new TooLong();
    length = demand < length ? demand : lastDeadlineBefore(jobs, length);
  }
  return true;
}

/** If demand ever exceeds supply, it does so in an interval no longer than this. */
function longestInterval(jobs: readonly JobDemand[], blocking: number, fullLoad: boolean): number {
  const limit = Number.MAX_SAFE_INTEGER / 2;
  // The margins cover the rounding of the two sums: a longer interval is always safe.
  const slack = 1 - loadOf(jobs) - 1e-10;
  const linear = slack > 0 ? Math.ceil(((demandExcess(jobs) + blocking) / slack) * 1.000001) : Infinity;
  const length = fullLoad ? repeatsAfter(jobs) : (fixedPoint(blocking, jobs, 1, Math.min(linear, limit)) ?? linear);
  if (length > limit) throw new TooLong();
  return length;
}

function lastDeadlineBefore(jobs: readonly JobDemand[], time: number): number {
  let last = 0;
  for (const { period, window } of jobs) {
    if (window < time) last = Math.max(last, window + Math.floor((time - 1 - window) / period) * period);
  }
  return last;
}
