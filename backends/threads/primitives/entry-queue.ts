import { type Calls, STATUS } from './calls.ts';
import { now } from './clock.ts';
import { BLOCKS, WAKE_UPS } from './counts.ts';
import type { Memory } from './memory.ts';
import { NOBODY, type Threads } from './threads.ts';

export type Queuing = 'fifo' | 'priority';

/** A protected object or a server. */
export interface EntryOwner {
  readonly counters: Int32Array;
  readonly queuing: Queuing;
  /** Takes a new or requeued call. On return it has been carried out, taken up or queued. */
  submit(entry: EntryQueue, caller: number): void;
  /** Sees to this thread's call: runs it if the thread was handed the lock, or withdraws it if its time is up. */
  attend(entry: EntryQueue): void;
}

/** What a queue needs of the runtime. */
interface Shared {
  readonly memory: Memory;
  readonly threads: Threads;
  readonly calls: Calls;
  readonly entries: EntryQueue[];
}

const [HEAD, LENGTH] = [0, 1];

/** The callers of one entry, and the ways in which a call ends. The owner's lock guards it. */
export class EntryQueue {
  readonly owner: EntryOwner;
  readonly name: string;
  readonly label: number;
  private readonly runtime: Shared;
  private readonly id: number;
  private readonly words: Int32Array;

  constructor(runtime: Shared, owner: EntryOwner, name: string) {
    this.runtime = runtime;
    this.owner = owner;
    this.name = name;
    this.label = runtime.threads.label(name);
    this.id = runtime.entries.push(this) - 1;
    this.words = runtime.memory.integers(2);
  }

  get length(): number {
    return Atomics.load(this.words, LENGTH);
  }

  get first(): number {
    return this.length > 0 ? this.words[HEAD] : NOBODY;
  }

  add(caller: number): void {
    const { calls, threads } = this.runtime;
    const { next, priorities } = threads;
    let [before, after] = [NOBODY, this.first];
    while (after !== NOBODY && (this.owner.queuing === 'fifo' || priorities[after] >= priorities[caller]))
      [before, after] = [after, next[after]];
    next[caller] = after;
    this.link(before, caller, 1);
    Atomics.store(calls.entry, caller, this.id);
    Atomics.store(calls.status, caller, STATUS.queued);
    // A caller whose time ran out while its call could not be withdrawn must try again now.
    if (caller !== threads.self && calls.abortable[caller] && calls.deadline[caller] <= now()) threads.wake(caller);
  }

  take(caller = this.first): number {
    const { next } = this.runtime.threads;
    let before = NOBODY;
    for (let at = this.first; at !== caller; at = next[at]) before = at;
    this.link(before, next[caller], -1);
    Atomics.store(this.runtime.calls.status, caller, STATUS.taken);
    return caller;
  }

  holds(caller: number): boolean {
    const { status, entry } = this.runtime.calls;
    // In this order: a requeue to another object sets the entry before the status.
    return Atomics.load(status, caller) === STATUS.queued && Atomics.load(entry, caller) === this.id;
  }

  /** Withdraws this thread's call if it is here, may be withdrawn, and is out of time. */
  withdrawIfDue(): boolean {
    const { calls, threads } = this.runtime;
    const { self } = threads;
    if (
      calls.deadline[self] === Infinity ||
      !this.holds(self) ||
      !calls.abortable[self] ||
      calls.deadline[self] > now()
    )
      return false;
    this.end(this.take(self), STATUS.cancelled);
    return true;
  }

  /** Under the lock, so that the count does not depend on whether the caller got as far as sleeping. */
  countBlock(): void {
    const { calls, threads } = this.runtime;
    if (calls.blocked[threads.self]) return;
    calls.blocked[threads.self] = 1;
    Atomics.add(this.owner.counters, BLOCKS, 1);
  }

  succeed(caller: number, result: unknown): void {
    if (result !== undefined && typeof result !== 'number')
      throw new TypeError(`${this.name} must return a number or nothing`);
    this.runtime.calls.result[caller] = result ?? 0;
    this.end(caller, result === undefined ? STATUS.returnedNothing : STATUS.returned);
  }

  fail(caller: number, error: unknown): void {
    this.runtime.calls.putError(caller, error);
    this.end(caller, STATUS.failed);
  }

  /** Tells the caller, and wakes it if it is another thread. */
  end(caller: number, status: number): void {
    const { calls, threads } = this.runtime;
    const isOther = caller !== threads.self;
    if (isOther) Atomics.add(this.owner.counters, WAKE_UPS, 1);
    calls.blocked[caller] = 0;
    Atomics.store(calls.status, caller, status);
    if (isOther) threads.wake(caller);
  }

  private link(before: number, thread: number, change: number): void {
    if (before === NOBODY) this.words[HEAD] = thread;
    else this.runtime.threads.next[before] = thread;
    Atomics.add(this.words, LENGTH, change);
  }
}

/** Of the entries that pass the test, the first; under priority queuing, the one with the most urgent caller. */
export function chooseEntry<E extends { readonly queue: EntryQueue }>(
  entries: readonly E[],
  priorities: Int32Array,
  isOpen: (entry: E) => boolean,
): E | undefined {
  let best: E | undefined;
  for (const entry of entries) {
    if (entry.queue.length === 0 || !isOpen(entry)) continue;
    if (entry.queue.owner.queuing === 'fifo') return entry;
    if (!best || priorities[entry.queue.first] > priorities[best.queue.first]) best = entry;
  }
  return best;
}
