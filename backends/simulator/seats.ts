import { lowestBit } from '../../model/time/integers.ts';
import type { Cpu, Occupant } from './cpu.ts';
import { precedes } from './ready-queue.ts';
import { TimeTree } from './time-tree.ts';

/** Finds among several CPUs one that is free, or the least urgent job on them, in time that grows with their logarithm. */
export class Seats<J extends Occupant<J>> {
  private readonly cpus: readonly Cpu<J>[];
  private readonly first: number;
  /** A bit for each CPU without an owner. */
  private readonly free: Int32Array;
  /** A tournament: node i holds the less urgent of nodes 2i and 2i + 1. The leaves are the owners that may be preempted. */
  private readonly victims: (J | null)[];
  /** Minus the base rank of each owner. */
  private readonly baseRanks: TimeTree | null;
  /** The CPUs whose leaves are out of date. While one CPU is free, nobody asks. */
  private readonly changed: Int32Array;
  private readonly isChanged: Uint8Array;
  private changedCount = 0;

  constructor(cpus: readonly Cpu<J>[], mayBlock: boolean) {
    const { length } = cpus;
    this.cpus = cpus;
    this.first = cpus[0].index;
    this.free = new Int32Array(Math.ceil(length / 32));
    this.victims = new Array<J | null>(2 * length).fill(null);
    this.baseRanks = mayBlock ? new TimeTree(length) : null;
    this.changed = new Int32Array(length);
    this.isChanged = new Uint8Array(length);
    for (const cpu of cpus) this.note(cpu);
  }

  /** Call this when a CPU's owner has changed, or the owner's urgency, or whether it may be preempted. */
  note({ index, owner }: Cpu<J>): void {
    const at = index - this.first;
    if (owner === null) this.free[at >> 5] |= 1 << at;
    else this.free[at >> 5] &= ~(1 << at);
    if (this.isChanged[at] === 1) return;
    this.isChanged[at] = 1;
    this.changed[this.changedCount++] = at;
  }

  /** The first that is free and in no interrupt, or else the first that is free. */
  firstFree(): Cpu<J> | null {
    const { free, cpus } = this;
    let interrupted: Cpu<J> | null = null;
    for (let word = 0; word < free.length; word++) {
      for (let bits = free[word]; bits !== 0; bits &= bits - 1) {
        const cpu = cpus[32 * word + lowestBit(bits)];
        if (cpu.kernel === 0) return cpu;
        interrupted ??= cpu;
      }
    }
    return interrupted;
  }

  /** The least urgent owner that may be preempted. */
  victim(): J | null {
    this.update();
    return this.victims[1];
  }

  /** The least urgent base rank of an owner, or Infinity if a CPU is free. */
  worstBaseRank(): number {
    this.update();
    return -(this.baseRanks as TimeTree).earliest;
  }

  private update(): void {
    const { victims, cpus } = this;
    while (this.changedCount > 0) {
      const slot = this.changed[--this.changedCount];
      const { owner } = cpus[slot];
      this.isChanged[slot] = 0;
      this.baseRanks?.set(slot, owner === null ? -Infinity : -owner.baseRank);
      let loser = owner?.isPreemptible ? owner : null;
      for (let at = cpus.length + slot; at > 0; at >>= 1) {
        victims[at] = loser;
        const other = victims[at ^ 1];
        if (other !== null && (loser === null || precedes(loser, other))) loser = other;
      }
    }
  }
}
