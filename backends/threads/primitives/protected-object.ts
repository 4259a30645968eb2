import { STATUS } from './calls.ts';
import { BARRIER_EVALUATIONS } from './counts.ts';
import { type Entry, entryOf, Requeue } from './entry.ts';
import { chooseEntry, type EntryOwner, EntryQueue, type Queuing } from './entry-queue.ts';
import { ProgramError } from './errors.ts';
import { Mutex } from './mutex.ts';
import type { Runtime } from './runtime.ts';

/** A shared Boolean. It is the only kind of barrier that Ravenscar allows, besides a constant. */
export interface Flag {
  value: boolean;
}

export interface EntryDeclaration {
  /** It may read the object's state and the counts of its entries. */
  readonly barrier: boolean | Flag | (() => boolean);
  /** It returns a number, nothing, or a requeue. */
  body(...args: number[]): unknown;
  /** A further caller gets a ProgramError. */
  readonly maxQueue?: number;
}

export type Operations = Readonly<Record<string, (...args: never[]) => unknown>>;
export type EntryDeclarations = Readonly<Record<string, EntryDeclaration>>;

export interface ServiceOptions {
  /** Who runs a queued body: the thread that opened its barrier (the default), or the caller, which is handed the lock. */
  readonly service?: 'proxy' | 'self-service';
  readonly queuing?: Queuing;
}

export interface ProtectedDeclaration<F, P, E> extends ServiceOptions {
  /** They must not change the state, and no barrier is evaluated after one. */
  readonly functions?: F;
  readonly procedures?: P;
  readonly entries?: E;
  /** A caller of higher priority gets a ProgramError. */
  readonly ceiling?: number;
  readonly profile?: 'ravenscar' | 'jorvik';
}

export type ProtectedObject<F, P, E extends EntryDeclarations> = F &
  P & { readonly [K in keyof E]: Entry<Parameters<E[K]['body']>, Result<ReturnType<E[K]['body']>>> };

type Result<R> = [R] extends [number] ? number : number | undefined;

interface Guarded extends EntryDeclaration {
  readonly queue: EntryQueue;
}

type Declaration = ProtectedDeclaration<Operations, Operations, EntryDeclarations>;

export function protectedObject<F extends Operations, P extends Operations, E extends EntryDeclarations>(
  runtime: Runtime,
  name: string,
  declaration: ProtectedDeclaration<F, P, E>,
): ProtectedObject<F, P, E> {
  const { functions = {}, procedures = {}, entries = {}, profile }: Declaration = declaration;
  if (profile === 'ravenscar' && Object.keys(entries).length > 1)
    throw new ProgramError(`ravenscar allows one entry, and ${name} has more`);
  if (profile === 'ravenscar' && Object.values(entries).some(({ barrier }) => typeof barrier === 'function'))
    throw new ProgramError(`ravenscar needs a flag or a constant as the barrier of ${name}`);
  const monitor = new Monitor(runtime, name, declaration);
  const wrap = (operations: Operations, serves: boolean): [string, unknown][] =>
    Object.entries(operations).map(([key, operation]) => [
      key,
      (...args: never[]) => monitor.perform(operation, args, serves),
    ]);
  const callable = Object.keys(entries).map((key, index) => [
    key,
    entryOf(runtime, monitor.entries[index].queue, profile),
  ]);
  const members = [...wrap(functions, false), ...wrap(procedures, true), ...callable];
  if (new Set(members.map(([key]) => key)).size < members.length)
    throw new ProgramError(`two operations of ${name} have one name`);
  return Object.fromEntries(members);
}

/** Ada's eggshell: whoever holds the lock serves every queued call that can go on, before any newcomer gets in. */
class Monitor implements EntryOwner {
  readonly counters: Int32Array;
  readonly queuing: Queuing;
  readonly entries: readonly Guarded[];
  private readonly byQueue: ReadonlyMap<EntryQueue, Guarded>;
  private readonly runtime: Runtime;
  private readonly name: string;
  private readonly declaration: Declaration;
  private readonly mutex: Mutex;
  private isInside = false;

  constructor(runtime: Runtime, name: string, declaration: Declaration) {
    this.runtime = runtime;
    this.name = name;
    this.declaration = declaration;
    this.queuing = declaration.queuing ?? 'fifo';
    this.counters = runtime.countersFor(name);
    this.mutex = new Mutex(runtime, name);
    this.entries = Object.entries(declaration.entries ?? {}).map(([key, entry]) => ({
      ...entry,
      ...(declaration.profile === 'ravenscar' && { maxQueue: 1 }),
      queue: new EntryQueue(runtime, this, `${name}.${key}`),
    }));
    this.byQueue = new Map(this.entries.map((entry) => [entry.queue, entry]));
  }

  perform(operation: (...args: never[]) => unknown, args: never[], serves: boolean): unknown {
    this.admit(this.runtime.threads.self);
    try {
      return operation(...args);
    } finally {
      if (serves) this.serveAndLeave();
      else this.leave();
    }
  }

  submit(queue: EntryQueue, caller: number): void {
    this.admit(caller);
    const entry = this.guarded(queue);
    try {
      if (this.isOpen(entry)) this.execute(entry, caller);
      else this.enqueue(entry, caller);
    } catch (error) {
      queue.fail(caller, this.failAll(error));
    }
    this.serveAndLeave();
  }

  attend(): void {
    const { calls, threads, entries } = this.runtime;
    this.enter();
    // Service beats a timeout: the lock may have come by hand-over.
    const isHeir = Atomics.load(calls.status, threads.self) === STATUS.serve;
    const entry = this.byQueue.get(entries[Atomics.load(calls.entry, threads.self)]);
    if (isHeir && entry) {
      Atomics.store(calls.status, threads.self, STATUS.taken);
      this.execute(entry, threads.self);
    }
    this.serveAndLeave();
  }

  private admit(caller: number): void {
    const { ceiling = Infinity } = this.declaration;
    const priority = this.runtime.threads.priorities[caller];
    if (this.isInside)
      throw new ProgramError(`${this.name} is called from within itself; call the plain function instead`);
    if (priority > ceiling)
      throw new ProgramError(`a caller of priority ${priority} is above the ceiling of ${this.name}, ${ceiling}`);
    this.enter();
  }

  private enter(): void {
    this.mutex.lock();
    this.isInside = true;
    this.runtime.threads.depth++;
  }

  private leave(heir?: number): void {
    this.isInside = false;
    this.runtime.threads.depth--;
    if (heir === undefined) this.mutex.unlock();
    else this.mutex.handTo(heir);
  }

  private serveAndLeave(): void {
    const { calls, threads, entries } = this.runtime;
    const own = (): EntryQueue | undefined => {
      const queue = entries[calls.entry[threads.self]];
      return queue?.owner === this && queue.holds(threads.self) ? queue : undefined;
    };
    let heir: number | undefined;
    // Withdrawing a call changes a count, which may open a barrier.
    do heir = this.serve();
    while (heir === undefined && own()?.withdrawIfDue());
    own()?.countBlock();
    this.leave(heir);
  }

  /** Under self-service it stops at the first call of another thread, and returns that thread. */
  private serve(): number | undefined {
    for (let entry = this.nextOpen(); entry; entry = this.nextOpen()) {
      const caller = entry.queue.take();
      if (this.declaration.service === 'self-service' && caller !== this.runtime.threads.self) {
        entry.queue.end(caller, STATUS.serve);
        return caller;
      }
      this.execute(entry, caller);
    }
    return undefined;
  }

  private nextOpen(): Guarded | undefined {
    try {
      return chooseEntry(this.entries, this.runtime.threads.priorities, (entry) => this.isOpen(entry));
    } catch (error) {
      this.failAll(error);
      return undefined;
    }
  }

  private isOpen({ barrier }: Guarded): boolean {
    this.counters[BARRIER_EVALUATIONS]++;
    return typeof barrier === 'function' ? barrier() : typeof barrier === 'object' ? barrier.value : barrier;
  }

  private execute({ body, queue }: Guarded, caller: number): void {
    const { calls } = this.runtime;
    try {
      const result = body(...calls.argumentsOf(caller));
      if (!(result instanceof Requeue)) {
        queue.succeed(caller, result);
        return;
      }
      if (this.declaration.profile)
        throw new ProgramError(`${this.declaration.profile} has no requeue, as in ${queue.name}`);
      calls.abortable[caller] = Number(result.withAbort);
      if (result.target.owner === this) this.enqueue(this.guarded(result.target), caller);
      else result.target.owner.submit(result.target, caller);
    } catch (error) {
      queue.fail(caller, error);
    }
  }

  private enqueue({ queue, maxQueue = Infinity }: Guarded, caller: number): void {
    if (queue.length < maxQueue) queue.add(caller);
    else queue.fail(caller, new ProgramError(`${queue.name} queues at most ${maxQueue}`));
  }

  /** A barrier that throws fails every queued call. */
  private failAll(cause: unknown): ProgramError {
    const error = new ProgramError(`a barrier of ${this.name} threw ${cause}`);
    for (const { queue } of this.entries) while (queue.length > 0) queue.fail(queue.take(), error);
    return error;
  }

  private guarded(queue: EntryQueue): Guarded {
    return this.byQueue.get(queue) as Guarded;
  }
}
