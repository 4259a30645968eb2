import { z } from 'zod';
import { accessesOf } from '../../model/task-set/body.ts';
import type { Processor } from '../common/processor.ts';

const EDF_PROTOCOLS = ['srp', 'dfp', 'npp'] as const;
export type EdfProtocol = (typeof EDF_PROTOCOLS)[number];

export const protocol = z.enum(EDF_PROTOCOLS).default('srp').describe('For shared resources');

/** The blocking that jobs due within an interval can meet, for intervals from this length up to the next step's. */
export interface BlockingStep {
  readonly from: number;
  readonly blocking: number;
}

/**
 * One section of a task whose deadline lies beyond the interval, on a resource that a task within it uses (Baker,
 * 1991; the same bound holds for deadline floors: Burns, 2012). The steps are in rising order, the first from 0.
 */
export function edfBlocking({ jobs, kernelBlocking }: Processor, protocol: EdfProtocol): BlockingStep[] {
  const blockers = jobs
    .filter(({ task }) => task.sections.length > 0 || !task.preemptive)
    .map((job) => ({ job, accesses: accessesOf(job.task) }));
  if (blockers.length === 0 && jobs.every(({ task }) => task.blocking === 0))
    return [{ from: 0, blocking: kernelBlocking }];
  const floors = new Map<string, number>();
  for (const { job, accesses } of blockers) {
    for (const { resource } of accesses) floors.set(resource, Math.min(job.window, floors.get(resource) ?? Infinity));
  }
  const blockingAt = (length: number): number => {
    let section = 0;
    let whole = kernelBlocking;
    for (const { job, accesses } of blockers.filter(({ job }) => job.task.deadline > length)) {
      if (!job.task.preemptive) whole = Math.max(whole, job.cost);
      for (const access of accesses) {
        if (protocol === 'npp' || (floors.get(access.resource) as number) <= length)
          section = Math.max(section, access.length);
      }
    }
    const within = jobs.filter(({ window }) => window <= length);
    // Under the SRP a task with jitter has a high level and may yet have a late deadline. Such a job can start
    // above the holder, and then runs to its end before the holder resumes.
    const interlopers = protocol === 'srp' && section > 0 ? within.filter(({ task }) => task.deadline > length) : [];
    const stacked = interlopers.reduce((sum, { cost }) => sum + cost, section);
    return Math.max(stacked, whole) + within.reduce((most, { task }) => Math.max(most, task.blocking), 0);
  };
  const changes = new Set([0, ...jobs.flatMap(({ window, task }) => [Math.max(0, window), task.deadline])]);
  const steps = [...changes].sort((a, b) => a - b).map((from) => ({ from, blocking: blockingAt(from) }));
  return steps.filter(({ blocking }, at) => at === 0 || blocking !== steps[at - 1].blocking);
}

export function blockingAt(steps: readonly BlockingStep[], length: number): number {
  return (steps.findLast(({ from }) => from <= length) ?? steps[0]).blocking;
}
