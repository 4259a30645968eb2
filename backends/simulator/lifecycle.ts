import { InputError } from '../../model/errors.ts';
import type { TaskOutcome } from '../schedule/schedule-metrics.ts';
import type { Clock } from './cpu.ts';
import type { Job, Resource } from './job.ts';
import { Locks } from './locks.ts';
import type { SimulationOptions } from './options.ts';
import { COMPLETE, END, FREE, type Instruction, LOCK, OVERHEAD, UNLOCK } from './program.ts';
import type { TaskHeap } from './task-heap.ts';
import type { Tracer } from './tracer.ts';

/** Takes each job from its release, through its program, to its end. */
export class Lifecycle {
  readonly locks: Locks;
  private readonly options: SimulationOptions;
  private readonly clock: Clock<Job>;
  private readonly tracer: Tracer | null;
  private readonly deadlines: TaskHeap;

  constructor(options: SimulationOptions, clock: Clock<Job>, tracer: Tracer | null, deadlines: TaskHeap) {
    this.options = options;
    this.clock = clock;
    this.tracer = tracer;
    this.deadlines = deadlines;
    this.locks = new Locks(options.protocol, clock, tracer);
  }

  release(job: Job): void {
    this.tracer?.released(job, job.draws.lastArrival);
    job.released++;
    if (!job.active) this.activate(job);
  }

  /** Asks for the resources that an executing job has come to. False if it has to wait. */
  request(job: Job): boolean {
    while (job.wants !== null) {
      if (!this.locks.request(job, job.wants)) return false;
      this.proceed(job);
    }
    return true;
  }

  /** Goes through the instructions that take no time. It stops at a lock, since a dispatch comes before each. */
  proceed(job: Job): void {
    for (;;) {
      const instruction = job.program[job.counter++];
      const { kind, resource } = instruction;
      if (kind < LOCK) {
        job.left = kind === FREE ? freeLength(job, instruction) : instruction.length;
        job.inOverhead = kind === OVERHEAD;
        if (job.left > 0) return;
      } else if (kind === LOCK) {
        job.wants = resource;
        return;
      } else if (kind === UNLOCK) {
        const heir = this.locks.release(job, resource as Resource);
        if (heir) this.proceed(heir);
      } else if (kind === COMPLETE) {
        job.complete = true;
        job.doomed = false;
        job.tally.complete(this.clock.now - job.arrival);
        this.tracer?.event('complete', job);
      } else if (kind === END) {
        this.end(job);
        job.yielded = job.active;
        return;
      }
    }
  }

  /** A job is aborted at its deadline, unless it is inside a section: then it is when it leaves the outermost. */
  checkDeadline(job: Job): void {
    if (!job.active || job.complete) return;
    if (job.deadline > this.clock.now) {
      this.armDeadline(job);
    } else if (job.held.length > 0) {
      job.doomed = true;
    } else {
      this.locks.withdraw(job);
      this.countAbort(job);
      this.end(job);
    }
  }

  rank(job: Job): void {
    job.baseRank = this.options.policy.rank(job, this.clock.now);
    if (!Number.isFinite(job.baseRank)) {
      throw new InputError(`the policy ranked ${job.task.name} as ${job.baseRank}; expected a finite number`);
    }
    job.rank = job.baseRank;
  }

  /** Call it once, at the horizon. */
  outcome(job: Job): TaskOutcome {
    const { now } = this.clock;
    if (job.active) this.countWaiting(job);
    const isPending = job.active && !job.complete;
    let arrival = isPending ? job.arrival : job.draws.nextServedArrival();
    const oldestAge = arrival < now ? now - arrival : null;
    let overdue = 0;
    for (; arrival + job.task.deadline <= now; arrival = job.draws.nextServedArrival()) overdue++;
    return job.tally.outcome({ released: job.released, overdue, oldestAge });
  }

  private activate(job: Job): void {
    const { abort, quantum } = this.options;
    for (; job.number < job.released; job.number++) {
      job.arrival = job.draws.nextServedArrival();
      job.deadline = job.arrival + job.task.deadline;
      job.drawnWork = Math.max(0, job.draws.nextExecution() - (job.task.wcet - job.freeWork));
      if (!abort || job.deadline > this.clock.now) break;
      this.countAbort(job);
    }
    if (job.number === job.released) return;
    job.active = true;
    job.complete = job.doomed = job.started = job.pinned = false;
    job.counter = job.executed = job.blocking = job.spinning = 0;
    job.lastHost = null;
    job.quantumLeft = quantum;
    job.ticket = this.clock.nextTicket();
    this.rank(job);
    job.cluster.disturb();
    job.cluster.jobs.push(job);
    if (abort) this.armDeadline(job);
    this.proceed(job);
  }

  private end(job: Job): void {
    job.leaveCpu();
    const { jobs } = job.cluster;
    const last = jobs.pop() as Job;
    if (last !== job) jobs[jobs.indexOf(job)] = last;
    this.countWaiting(job);
    job.host?.host(null);
    job.active = job.ran = job.yielded = false;
    job.number++;
    this.activate(job);
  }

  private armDeadline(job: Job): void {
    if (!job.deadlineArmed) this.deadlines.push(job.index, job.deadline);
    job.deadlineArmed = true;
  }

  private countAbort(job: Job): void {
    job.tally.aborted++;
    this.tracer?.event('abort', job);
  }

  private countWaiting(job: Job): void {
    job.tally.addWaiting(job.blocking + (job.blockedSince < 0 ? 0 : this.clock.now - job.blockedSince), job.spinning);
    job.blockedSince = -1;
  }
}

/** A job that draws less than its wcet shortens each stretch outside its sections in proportion. */
function freeLength({ drawnWork, freeWork }: Job, { before, length }: Instruction<Resource>): number {
  if (drawnWork === freeWork) return length;
  return Math.round(((before + length) / freeWork) * drawnWork) - Math.round((before / freeWork) * drawnWork);
}
