import { countDispatch } from './counting.ts';
import type { Clock, Cluster, Cpu } from './cpu.ts';
import { dispatch } from './dispatch.ts';
import type { Job } from './job.ts';
import type { Lifecycle } from './lifecycle.ts';
import type { SimulationOptions } from './options.ts';
import type { Protocol } from './protocols/protocol.ts';
import type { System } from './system.ts';

/** Decides what runs where, once all that was due at an instant has happened. It visits only touched clusters. */
export class Scheduler {
  /** Per CPU, when something next ends on it. */
  readonly nextEvents: Float64Array;
  private readonly system: System;
  private readonly protocol: Protocol;
  private readonly isDynamic: boolean;
  private readonly migration: number;
  private readonly clock: Clock<Job>;
  private readonly lifecycle: Lifecycle;
  private helping = false;

  constructor(
    system: System,
    { protocol, policy, migration }: SimulationOptions,
    clock: Clock<Job>,
    lifecycle: Lifecycle,
  ) {
    this.nextEvents = new Float64Array(system.cpus.length).fill(Infinity);
    this.system = system;
    this.protocol = protocol;
    this.isDynamic = policy.dynamic === true;
    this.migration = migration;
    this.clock = clock;
    this.lifecycle = lifecycle;
  }

  /** Dispatches, lets the chosen jobs ask for their resources, and repeats until nothing changes. */
  settle(): void {
    const { clock } = this;
    if (this.isDynamic) this.rankAgain();
    else if (clock.touchedCount === 1 && this.settleAlone(clock.touched[0])) return;
    do {
      this.dispatchStale();
      this.place();
    } while (this.requestLocks());
    for (let at = 0; at < clock.touchedCount; at++) {
      const cluster = clock.touched[at];
      cluster.touched = false;
      countDispatch(cluster, clock.now);
      for (let each = 0; each < cluster.cpus.length; each++) this.resume(cluster.cpus[each]);
    }
    clock.touchedCount = 0;
  }

  /** The same steps for the usual instant: one CPU is concerned, and nobody waits. False if it turns out not to be one. */
  private settleAlone(cluster: Cluster<Job>): boolean {
    const { clock, lifecycle } = this;
    if (cluster.cpus.length > 1 || lifecycle.locks.waiting > 0 || this.helping) return false;
    const cpu = cluster.cpus[0];
    const { stale } = cluster;
    if (stale) {
      dispatch(cluster, this.protocol);
      cpu.host(cpu.owner);
    }
    const { owner } = cpu;
    if (owner !== null && owner.wants !== null && cpu.kernel === 0) {
      owner.lastHost ??= cpu;
      if (!lifecycle.request(owner)) return false;
    }
    if (stale) countDispatch(cluster, clock.now);
    cluster.touched = false;
    clock.touchedCount = 0;
    this.resume(cpu);
    return true;
  }

  private dispatchStale(): void {
    const { clock } = this;
    for (let at = 0; at < clock.touchedCount; at++) dispatch(clock.touched[at], this.protocol);
  }

  private place(): void {
    const { clock, system } = this;
    const { helping } = this.protocol;
    if (
      helping !== undefined &&
      (this.helping || (this.lifecycle.locks.waiting > 0 && helping.isWanted(system.cpus)))
    ) {
      for (const cluster of system.clusters) cluster.touch();
      this.helping = helping.place(system.cpus);
      return;
    }
    for (let at = 0; at < clock.touchedCount; at++) {
      const { cpus } = clock.touched[at];
      for (let each = 0; each < cpus.length; each++) {
        const { owner } = cpus[each];
        cpus[each].host(owner !== null && owner.waitsFor === null ? owner : null);
      }
    }
  }

  /** Whether any job has to wait. Requests of one instant queue in the order of their CPUs. */
  private requestLocks(): boolean {
    const { clock } = this;
    let waits = false;
    for (let at = 0; at < clock.touchedCount; at++) {
      const { cpus } = clock.touched[at];
      for (let each = 0; each < cpus.length; each++) {
        const cpu = cpus[each];
        const { runner } = cpu;
        if (runner === null || runner.wants === null || cpu.kernel > 0) continue;
        runner.lastHost ??= cpu;
        waits = !this.lifecycle.request(runner) || waits;
      }
    }
    return waits;
  }

  private resume(cpu: Cpu<Job>): void {
    const { runner } = cpu;
    if (runner !== null && runner.lastHost !== cpu && cpu.kernel === 0) {
      if (runner.lastHost !== null) {
        runner.tally.migrations++;
        runner.left += this.migration;
        if (!runner.inOverhead) runner.executed -= this.migration;
      }
      runner.lastHost = cpu;
    }
    this.nextEvents[cpu.index] = this.clock.now + cpu.timeToNextEvent();
  }

  private rankAgain(): void {
    const { clusters } = this.system;
    for (const cluster of clusters) {
      cluster.disturb();
      for (const job of cluster.jobs) this.lifecycle.rank(job);
    }
    for (const { jobs } of clusters) for (const job of jobs) this.protocol.refresh(job);
  }
}
