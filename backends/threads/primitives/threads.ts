import { now } from './clock.ts';
import { ProgramError } from './errors.ts';
import type { Memory } from './memory.ts';

export const MAX_THREADS = 256;
export const NOBODY = -1;

const [RUNNING, WOKEN, PARKED] = [0, 1, 2];
const [RUNNABLE, UNFINISHED] = [0, 1];

/** One thread's view of all of them: parking, waking, and knowing when none can ever run again. */
export class Threads {
  readonly self: number;
  /** They order queues and are held against ceilings. They are not the operating system's. */
  readonly priorities: Int32Array;
  /** Links of the wait queues; a thread is in at most one. */
  readonly next: Int32Array;
  /** Per thread, the index among `labels` of what it waits for. */
  readonly waitsFor: Int32Array;
  readonly labels: string[] = [];
  /** How many protected actions this thread is in. */
  depth = 0;
  /** Ends the program. It throws nothing, since the program's own handlers must not catch it. */
  readonly onDeadlock: () => void;
  private readonly states: Int32Array;
  private readonly totals: Int32Array;
  private basePriority = 0;
  /** The priorities of the callers with which this thread is in rendezvous. */
  private readonly inherited: number[] = [];

  constructor(memory: Memory, self: number, onDeadlock: () => void) {
    this.self = self;
    this.onDeadlock = onDeadlock;
    this.priorities = memory.integers(MAX_THREADS);
    this.next = memory.integers(MAX_THREADS);
    this.waitsFor = memory.integers(MAX_THREADS, NOBODY);
    this.states = memory.integers(MAX_THREADS);
    this.totals = memory.integers(2);
  }

  begin(count: number): void {
    this.totals.fill(count);
  }

  finish(): void {
    Atomics.sub(this.totals, UNFINISHED, 1);
    this.stopRunning();
  }

  label(text: string): number {
    return this.labels.push(text) - 1;
  }

  setPriority(priority: number): void {
    this.basePriority = priority;
    this.priorities[this.self] = Math.max(priority, ...this.inherited);
  }

  /** Runs the body of a rendezvous with at least its caller's priority. */
  onBehalfOf<R>(caller: number, body: () => R): R {
    this.inherited.push(this.priorities[caller]);
    this.setPriority(this.basePriority);
    try {
      return body();
    } finally {
      this.inherited.pop();
      this.setPriority(this.basePriority);
    }
  }

  requireMayBlock(what: string): void {
    if (this.depth > 0) throw new ProgramError(`${what} may block, which a protected action must not`);
  }

  /** Returns when woken or at the deadline. A wake-up may be left from before, so callers check their condition. */
  park(label: number, deadline = Infinity): void {
    const { states, self } = this;
    Atomics.store(this.waitsFor, self, label);
    if (deadline < Infinity) {
      Atomics.wait(states, self, RUNNING, Math.max(0, deadline - now()));
    } else if (Atomics.compareExchange(states, self, RUNNING, PARKED) === RUNNING) {
      this.stopRunning();
      while (Atomics.load(states, self) === PARKED) Atomics.wait(states, self, PARKED);
    }
    Atomics.store(states, self, RUNNING);
    Atomics.store(this.waitsFor, self, NOBODY);
  }

  wake(thread: number): void {
    // Counted first: once woken, it could park again and leave the count at 0 while this thread still runs.
    Atomics.add(this.totals, RUNNABLE, 1);
    if (Atomics.exchange(this.states, thread, WOKEN) !== PARKED) Atomics.sub(this.totals, RUNNABLE, 1);
    Atomics.notify(this.states, thread);
  }

  private stopRunning(): void {
    if (Atomics.sub(this.totals, RUNNABLE, 1) === 1 && Atomics.load(this.totals, UNFINISHED) > 0) this.onDeadlock();
  }
}
