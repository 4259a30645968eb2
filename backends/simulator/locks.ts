import type { Clock } from './cpu.ts';
import type { Job, Resource } from './job.ts';
import type { Protocol } from './protocols/protocol.ts';
import type { Tracer } from './tracer.ts';

export interface Deadlock {
  readonly time: number;
  readonly cycle: string;
}

/** Mutual exclusion, queueing and deadlock detection, the same under every protocol. */
export class Locks {
  /** The first one. */
  deadlock: Deadlock | null = null;
  /** How many jobs are in some queue. */
  waiting = 0;
  private readonly protocol: Protocol;
  private readonly clock: Clock<Job>;
  private readonly tracer: Tracer | null;

  constructor(protocol: Protocol, clock: Clock<Job>, tracer: Tracer | null) {
    this.protocol = protocol;
    this.clock = clock;
    this.tracer = tracer;
  }

  /** Whether the job now holds the resource. If not, it waits. */
  request(job: Job, resource: Resource): boolean {
    job.wants = null;
    job.started = true;
    this.tracer?.event('request', job, resource);
    if (!resource.holder) {
      this.grant(job, resource);
      return true;
    }
    job.cluster.disturb();
    this.waiting++;
    resource.waiters.push(job);
    job.waitsFor = resource;
    job.suspended = this.protocol.waiting !== 'spin';
    if (job.suspended) job.leaveCpu();
    this.detectDeadlock(job);
    this.protocol.refresh(job);
    return false;
  }

  /** Returns the waiter that was handed the resource, if any. */
  release(job: Job, resource: Resource): Job | null {
    const { waiters } = resource;
    job.mayLoseCpu();
    job.held.pop();
    resource.holder = null;
    this.tracer?.event('unlock', job, resource);
    this.protocol.refresh(job);
    while (waiters.length > 0) {
      const waiter = waiters.shift() as Job;
      waiter.cluster.disturb();
      this.waiting--;
      if (waiter.suspended) waiter.ticket = this.clock.nextTicket();
      waiter.suspended = false;
      waiter.waitsFor = null;
      if (this.protocol.waiting === 'retry') {
        waiter.wants = resource;
      } else {
        this.grant(waiter, resource);
        return waiter;
      }
    }
    return null;
  }

  /** Takes an aborted job out of the queue that it is in. */
  withdraw(job: Job): void {
    const resource = job.waitsFor;
    job.cluster.disturb();
    if (resource) this.waiting--;
    job.wants = null;
    job.waitsFor = null;
    job.suspended = false;
    resource?.waiters.splice(resource.waiters.indexOf(job), 1);
    if (resource?.holder) this.protocol.refresh(resource.holder);
  }

  private grant(job: Job, resource: Resource): void {
    resource.holder = job;
    resource.lockedAt = this.clock.now;
    job.held.push(resource);
    this.tracer?.event('lock', job, resource);
    this.protocol.refresh(job);
  }

  private detectDeadlock(job: Job): void {
    let link = job.waitsFor?.holder;
    while (link && link !== job && !link.deadlocked) link = link.waitsFor?.holder;
    if (link !== job) return;
    const waits: string[] = [];
    for (let member: Job | null | undefined = job; member && !member.deadlocked; member = member.waitsFor?.holder) {
      member.deadlocked = true;
      waits.push(
        `${member.task.name} waits for ${member.waitsFor?.name}, held by ${member.waitsFor?.holder?.task.name}`,
      );
      this.tracer?.event('deadlock', member, member.waitsFor);
    }
    this.deadlock ??= { time: this.clock.now, cycle: waits.join('; ') };
  }
}
