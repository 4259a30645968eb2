import type { Cluster, Cpu } from './cpu.ts';
import type { Job } from './job.ts';
import type { Protocol } from './protocols/protocol.ts';

/** Gives the cluster's CPUs to its most urgent jobs. A job that keeps running keeps its CPU. */
export function dispatch(cluster: Cluster<Job>, protocol: Protocol): void {
  while (cluster.stale) {
    cluster.stale = false;
    let job = mostUrgentWaiting(cluster, false);
    // A job kept from starting keeps all others from starting too, or it could be blocked more than once.
    if (job !== null && !job.started && protocol.mayStart !== undefined && !protocol.mayStart(job))
      job = mostUrgentWaiting(cluster, true);
    const cpu = job === null ? null : cpuFor(job, cluster);
    if (job === null || cpu === null) return;
    if (cpu.owner !== null) cpu.owner.cpu = null;
    cpu.owner = job;
    job.cpu = cpu;
    cluster.stale = cluster.cpus.length > 1;
    // A job that was helped may turn out less urgent than it was when it left.
    if (protocol.helping !== undefined) protocol.refresh(job);
  }
}

export function isPreemptible(job: Job): boolean {
  return !job.pinned && (job.task.preemptive || !job.started);
}

function mostUrgentWaiting({ jobs }: Cluster<Job>, startedOnly: boolean): Job | null {
  let best: Job | null = null;
  for (let at = 0; at < jobs.length; at++) {
    const job = jobs[at];
    if (job.cpu !== null || job.suspended || (startedOnly && !job.started)) continue;
    if (best === null || precedes(job, best)) best = job;
  }
  return best;
}

/** A free CPU, the job's last one if it can; or else that of the least urgent job that it may preempt. */
function cpuFor(job: Job, { cpus }: Cluster<Job>): Cpu<Job> | null {
  let free: Cpu<Job> | null = null;
  let victim: Job | null = null;
  for (let at = 0; at < cpus.length; at++) {
    const cpu = cpus[at];
    const { owner } = cpu;
    if (owner === null) {
      if (cpu === job.lastHost) return cpu;
      if (!free || (free.kernel > 0 && cpu.kernel === 0)) free = cpu;
    } else if (job.rank < owner.rank && isPreemptible(owner) && (!victim || precedes(victim, owner))) {
      victim = owner;
    }
  }
  return free ?? victim?.cpu ?? null;
}

function precedes(a: Job, b: Job): boolean {
  return a.rank < b.rank || (a.rank === b.rank && a.ticket < b.ticket);
}
