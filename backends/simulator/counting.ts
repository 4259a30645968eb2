import type { Cluster } from './cpu.ts';
import type { Job } from './job.ts';

/**
 * Counts what a cluster's dispatching at this instant came to. Only the final choice counts: a job that is
 * displaced and put back within one instant was not preempted.
 */
export function countDispatch({ cpus, jobs }: Cluster<Job>, now: number): void {
  let leastUrgent = -Infinity;
  for (let at = 0; at < cpus.length; at++) leastUrgent = Math.max(leastUrgent, cpus[at].owner?.baseRank ?? Infinity);
  for (let at = 0; at < jobs.length; at++) {
    const job = jobs[at];
    if (job.cpu === null) {
      if (job.ran && !job.suspended) job.tally.preemptions++;
      if (job.yielded && !job.suspended) job.tally.lateYields++;
      job.ran = false;
    }
    job.yielded = false;
    const blocked = job.cpu === null && job.baseRank < leastUrgent;
    if (blocked === job.blockedSince >= 0) continue;
    if (!blocked) job.blocking += now - job.blockedSince;
    job.blockedSince = blocked ? now : -1;
  }
}
