import type { TaskSet } from '../../model/task-set/task-set.ts';
import type { TaskOutcome } from '../schedule/schedule-metrics.ts';
import { Clock, type Cpu } from './cpu.ts';
import { isPreemptible } from './dispatch.ts';
import type { Job } from './job.ts';
import { Lifecycle } from './lifecycle.ts';
import type { Deadlock } from './locks.ts';
import type { SimulationOptions } from './options.ts';
import { Scheduler } from './scheduler.ts';
import { buildSystem } from './system.ts';
import { TaskHeap } from './task-heap.ts';
import { Tracer } from './tracer.ts';

export interface Simulated {
  readonly tasks: readonly TaskOutcome[];
  readonly deadlock: Deadlock | null;
}

/** Any task set, policy and protocol. At each instant: finish and unlock, abort, release, expire quanta, dispatch, lock. */
export function simulateGeneral(set: TaskSet, options: SimulationOptions): Simulated {
  return new Engine(set, options).run();
}

class Engine {
  private readonly options: SimulationOptions;
  private readonly cpus: readonly Cpu<Job>[];
  private readonly jobs: readonly Job[];
  private readonly clock = new Clock<Job>();
  private readonly releases: TaskHeap;
  private readonly deadlines: TaskHeap;
  private readonly tracer: Tracer | null;
  private readonly lifecycle: Lifecycle;
  private readonly scheduler: Scheduler;
  private readonly aborts: boolean;
  private readonly hasQuantum: boolean;
  private nextTick: number;
  /** The next release or tick, or the horizon. */
  private nextTimer = 0;

  constructor(set: TaskSet, options: SimulationOptions) {
    const system = buildSystem(set, options, this.clock);
    const { tick, timer } = options.overheads;
    this.options = options;
    this.aborts = options.abort;
    this.hasQuantum = options.quantum < Infinity;
    this.cpus = system.cpus;
    this.jobs = system.jobs;
    this.releases = new TaskHeap(this.jobs.length);
    this.deadlines = new TaskHeap(options.abort ? this.jobs.length : 0);
    this.nextTick = tick > 0 && timer > 0 ? 0 : Infinity;
    this.tracer = options.trace ? new Tracer(options.trace, this.clock) : null;
    this.lifecycle = new Lifecycle(options, this.clock, this.tracer, this.deadlines);
    this.scheduler = new Scheduler(system, options, this.clock, this.lifecycle);
    for (const { index, draws } of this.jobs) this.releases.push(index, draws.nextRelease());
  }

  run(): Simulated {
    const { clock, lifecycle } = this;
    while (this.step());
    for (const cpu of this.cpus) cpu.chargeUntil(clock.now);
    this.tracer?.missesUntil(clock.now);
    return { tasks: this.jobs.map((job) => lifecycle.outcome(job)), deadlock: lifecycle.locks.deadlock };
  }

  /** Goes to the next instant at which something happens. False at the horizon. */
  private step(): boolean {
    const { cpus, scheduler } = this;
    const { nextEvents } = scheduler;
    const timers = this.aborts ? Math.min(this.nextTimer, this.deadlines.topKey) : this.nextTimer;
    let now = timers;
    let first = 0;
    let coincide = true;
    for (let at = 0; at < nextEvents.length; at++) {
      const time = nextEvents[at];
      if (time > now) continue;
      coincide = time === now;
      first = at;
      now = time;
    }
    if (this.tracer !== null) this.tracer.interval(cpus, this.jobs, now);
    this.clock.now = now;
    if (!coincide) this.finishWork(cpus[first]);
    else for (let at = 0; at <= first; at++) if (nextEvents[at] === now) this.finishWork(cpus[at]);
    if (now === timers) {
      if (this.aborts) this.abortLateJobs();
      if (now === this.options.horizon) return false;
      this.expireTimers();
    }
    if (this.hasQuantum) this.expireQuanta();
    scheduler.settle();
    return true;
  }

  private finishWork(cpu: Cpu<Job>): void {
    cpu.cluster.touch();
    const { runner } = cpu;
    if (!cpu.finished || runner === null) return;
    cpu.finished = false;
    this.lifecycle.proceed(runner);
    if (runner.doomed) this.lifecycle.checkDeadline(runner);
  }

  private abortLateJobs(): void {
    while (this.deadlines.topKey <= this.clock.now) {
      const job = this.jobs[this.deadlines.pop()];
      job.deadlineArmed = false;
      this.lifecycle.checkDeadline(job);
    }
  }

  private expireTimers(): void {
    const { releases } = this;
    const { now } = this.clock;
    const { tick, timer, release } = this.options.overheads;
    if (this.nextTick === now) {
      for (const cpu of this.cpus) interrupt(cpu, timer);
      this.nextTick += tick;
    }
    while (releases.topKey === now) {
      const job = this.jobs[releases.top];
      const { home } = job;
      if (release + timer > 0) interrupt(home, release + (tick === 0 && home.lastInterrupt < now ? timer : 0));
      home.lastInterrupt = now;
      this.lifecycle.release(job);
      releases.replaceTop(job.index, job.draws.nextRelease());
    }
    this.nextTimer = Math.min(releases.topKey, this.nextTick, this.options.horizon);
  }

  private expireQuanta(): void {
    for (const { owner, cluster } of this.cpus) {
      if (!cluster.touched || !owner || owner.quantumLeft > 0 || !isPreemptible(owner)) continue;
      if (this.options.protocol.defersQuantum && (owner.held.length > 0 || owner.waitsFor)) continue;
      owner.quantumLeft = this.options.quantum;
      owner.ticket = this.clock.nextTicket();
      owner.leaveCpu();
    }
  }
}

function interrupt(cpu: Cpu<Job>, cost: number): void {
  cpu.cluster.touch();
  cpu.kernel += cost;
}
