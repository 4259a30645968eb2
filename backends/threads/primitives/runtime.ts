import { Calls } from './calls.ts';
import { BARRIER_EVALUATIONS, BLOCKS, type Counts, WAKE_UPS } from './counts.ts';
import type { EntryQueue } from './entry-queue.ts';
import { Memory } from './memory.ts';
import { Threads } from './threads.ts';

/** All that one thread knows of a program's shared objects. */
export class Runtime {
  readonly memory: Memory;
  readonly threads: Threads;
  readonly calls: Calls;
  readonly entries: EntryQueue[] = [];
  /** By label. */
  readonly mutexes = new Map<number, { readonly owner: number }>();
  private readonly counters = new Map<string, Int32Array>();

  constructor(buffer: SharedArrayBuffer, self: number, onDeadlock: () => void) {
    this.memory = new Memory(buffer, self < 0);
    this.threads = new Threads(this.memory, self, onDeadlock);
    this.calls = new Calls(this.memory);
  }

  countersFor(name: string): Int32Array {
    if (this.counters.has(name)) throw new Error(`two objects are named ${name}; give each its own name`);
    const counters = this.memory.integers(3);
    this.counters.set(name, counters);
    return counters;
  }

  counts(): Record<string, Counts> {
    const read = (counters: Int32Array): Counts => ({
      blocks: counters[BLOCKS] >>> 0,
      wakeUps: counters[WAKE_UPS] >>> 0,
      barrierEvaluations: counters[BARRIER_EVALUATIONS] >>> 0,
    });
    return Object.fromEntries([...this.counters].map(([name, counters]) => [name, read(counters)]));
  }
}
