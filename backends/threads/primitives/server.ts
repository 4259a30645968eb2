import { now } from './clock.ts';
import { BLOCKS, WAKE_UPS } from './counts.ts';
import { type Entry, entryOf, Requeue } from './entry.ts';
import { chooseEntry, type EntryOwner, EntryQueue, type Queuing } from './entry-queue.ts';
import { ProgramError } from './errors.ts';
import { Mutex } from './mutex.ts';
import type { Runtime } from './runtime.ts';
import { NOBODY } from './threads.ts';

export interface Alternative {
  /** The guard, which is read once. */
  readonly when?: boolean;
  /** The caller waits for this. It returns a number, nothing, or a requeue. */
  body?(...args: number[]): unknown;
}

/** The entries of one thread, which meets their callers in rendezvous. */
export interface Server<K extends string> {
  readonly entries: Readonly<Record<K, Entry>>;
  /** Accepts one call, and says at which entry; or gives up after `within` milliseconds. With 0, that is an else part. */
  select(alternatives: Partial<Record<K, Alternative>>, within?: number): K | undefined;
}

const [ACCEPTOR, CALLER, ENTRY] = [0, 1, 2];

export class Rendezvous<K extends string> implements EntryOwner, Server<K> {
  readonly counters: Int32Array;
  readonly queuing: Queuing;
  readonly entries: Record<K, Entry>;
  private readonly runtime: Runtime;
  private readonly name: string;
  private readonly keys: readonly K[];
  private readonly queues: readonly EntryQueue[];
  private readonly mutex: Mutex;
  private readonly label: number;
  /** Who waits in a select, and the call that has been committed to it. */
  private readonly meeting: Int32Array;
  private readonly open: Int32Array;

  constructor(runtime: Runtime, name: string, keys: readonly K[], queuing: Queuing) {
    this.runtime = runtime;
    this.name = name;
    this.keys = keys;
    this.queuing = queuing;
    this.counters = runtime.countersFor(name);
    this.mutex = new Mutex(runtime, name);
    this.label = runtime.threads.label(`a caller of ${name}`);
    this.meeting = runtime.memory.integers(3, NOBODY);
    this.open = runtime.memory.integers(keys.length);
    this.queues = keys.map((key) => new EntryQueue(runtime, this, `${name}.${key}`));
    this.entries = Object.fromEntries(keys.map((key, index) => [key, entryOf(runtime, this.queues[index])])) as Record<
      K,
      Entry
    >;
  }

  submit(queue: EntryQueue, caller: number): void {
    const { meeting } = this;
    const { threads } = this.runtime;
    const index = this.queues.indexOf(queue);
    this.mutex.lock();
    queue.add(caller);
    const acceptor = meeting[ACCEPTOR];
    const isAwaited = acceptor !== NOBODY && this.open[index] === 1;
    if (isAwaited) this.commit(index);
    if (isAwaited) Atomics.add(this.counters, WAKE_UPS, 1);
    if (caller === threads.self && !queue.withdrawIfDue()) queue.countBlock();
    this.mutex.unlock();
    if (isAwaited) threads.wake(acceptor);
  }

  attend(queue: EntryQueue): void {
    this.mutex.lock();
    queue.withdrawIfDue();
    this.mutex.unlock();
  }

  select(alternatives: Partial<Record<K, Alternative>>, within = Infinity): K | undefined {
    const { threads, calls } = this.runtime;
    threads.requireMayBlock(`a select of ${this.name}`);
    const open = (Object.keys(alternatives) as K[])
      .filter((key) => alternatives[key]?.when !== false)
      .map((key) => {
        const index = this.keys.indexOf(key);
        if (index < 0) throw new ProgramError(`${this.name} has no entry ${key}`);
        return { index, queue: this.queues[index] };
      });
    if (open.length === 0 && within === Infinity)
      throw new ProgramError(`every alternative of a select of ${this.name} is closed`);
    const [caller, index] = this.meet(open, now() + within);
    if (caller === NOBODY) return undefined;
    const [queue, key] = [this.queues[index], this.keys[index]];
    try {
      const result = threads.onBehalfOf(caller, () => alternatives[key]?.body?.(...calls.argumentsOf(caller)));
      if (result instanceof Requeue) {
        calls.abortable[caller] = Number(result.withAbort);
        result.target.owner.submit(result.target, caller);
      } else {
        queue.succeed(caller, result);
      }
    } catch (error) {
      // As in Ada, both partners get the exception.
      queue.fail(caller, error);
      throw error;
    }
    return key;
  }

  private meet(
    open: readonly { index: number; queue: EntryQueue }[],
    deadline: number,
  ): [caller: number, entry: number] {
    const { meeting, mutex } = this;
    const { threads } = this.runtime;
    mutex.lock();
    if (meeting[ACCEPTOR] !== NOBODY || meeting[CALLER] !== NOBODY) {
      mutex.unlock();
      throw new ProgramError(`two threads are selecting on ${this.name}`);
    }
    const ready = chooseEntry(open, threads.priorities, () => true);
    if (ready) {
      this.commit(ready.index);
    } else if (deadline > now()) {
      this.open.fill(0);
      for (const { index } of open) this.open[index] = 1;
      meeting[ACCEPTOR] = threads.self;
      Atomics.add(this.counters, BLOCKS, 1);
      while (meeting[CALLER] === NOBODY && deadline > now()) {
        mutex.unlock();
        threads.park(this.label, deadline);
        mutex.lock();
      }
    }
    const met: [number, number] = [meeting[CALLER], meeting[ENTRY]];
    meeting.fill(NOBODY);
    mutex.unlock();
    return met;
  }

  /** From here on neither partner can time out. */
  private commit(index: number): void {
    this.meeting.set([NOBODY, this.queues[index].take(), index]);
  }
}
