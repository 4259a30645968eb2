import type { Cpu } from '../cpu.ts';
import type { Job, Resource } from '../job.ts';
import { ceilingRank } from './ipcp.ts';
import type { Protocol } from './protocol.ts';

/**
 * MrsP (Burns and Wellings, 2013), with the rules for nested resources of Garrido, Zhao, Burns and Wellings (2017).
 * A job never leaves its home queue. Helping is an overlay: a spinning owner's CPU executes the preempted holder.
 */
export const mrsp: Protocol = {
  waiting: 'spin',
  defersQuantum: true,
  refresh(job) {
    // Away from home a job keeps the priority it left with, until it is dispatched there or leaves its last section.
    if (job.held.length === 0 && job.waitsFor === null) job.setRank(job.baseRank);
    else if (job.cpu !== null) job.setRank(ceilingRank(job));
  },
  helping: {
    isWanted: (cpus) => cpus.some(({ owner }) => awaitedBy(owner)?.cpu === null),
    place(cpus) {
      // Help goes on while it is wanted, even if the helped job's home has become free for it.
      for (const cpu of cpus) if (cpu.runner !== awaitedBy(cpu.owner)) cpu.host(null);
      for (const cpu of cpus) if (cpu.owner && !cpu.owner.waitsFor && !cpu.owner.host) cpu.host(cpu.owner);
      for (const { owner } of cpus) {
        const awaited = awaitedBy(owner);
        if (awaited && !awaited.host) firstHelper(awaited.held)?.host(awaited);
      }
      return cpus.some(({ owner, runner }) => runner !== null && runner !== owner);
    },
  },
};

/** The job at the end of the chain of waiting and holding; null if this one does not wait, or in a deadlock. */
function awaitedBy(job: Job | null): Job | null {
  let link = job;
  while (link?.waitsFor && !link.deadlocked) link = link.waitsFor.holder;
  return link === job || link?.deadlocked ? null : link;
}

/** The CPU of the first waiter, in FIFO order, that is really spinning for one of these or for one of their waiters. */
function firstHelper(held: readonly Resource[]): Cpu<Job> | null {
  for (const { waiters } of held) {
    for (const waiter of waiters) {
      const cpu = waiter.cpu ?? firstHelper(waiter.held);
      if (cpu) return cpu;
    }
  }
  return null;
}
