import { now, sleepUntil } from './clock.ts';
import * as derived from './derived.ts';
import { type Entry, queueOf, Requeue } from './entry.ts';
import type { Queuing } from './entry-queue.ts';
import {
  type EntryDeclarations,
  type Flag,
  type Operations,
  type ProtectedDeclaration,
  type ProtectedObject,
  protectedObject,
  type ServiceOptions,
} from './protected-object.ts';
import type { Runtime } from './runtime.ts';
import { Rendezvous, type Server } from './server.ts';

type None = Record<never, never>;

/** Where a program gets its shared objects. Times are milliseconds. */
export class World {
  private readonly runtime: Runtime;

  constructor(runtime: Runtime) {
    this.runtime = runtime;
  }

  integers(length: number, initial = 0): Int32Array {
    return this.runtime.memory.integers(length, initial);
  }

  numbers(length: number, initial = 0): Float64Array {
    return this.runtime.memory.numbers(length, initial);
  }

  flag(initial = false): Flag {
    return derived.flag(this.runtime, initial);
  }

  protectedObject<F extends Operations = None, P extends Operations = None, E extends EntryDeclarations = None>(
    name: string,
    declaration: ProtectedDeclaration<F, P, E>,
  ): ProtectedObject<F, P, E> {
    return protectedObject(this.runtime, name, declaration);
  }

  server<const K extends string>(
    name: string,
    entries: readonly K[],
    { queuing = 'fifo' }: { queuing?: Queuing } = {},
  ): Server<K> {
    return new Rendezvous(this.runtime, name, entries, queuing);
  }

  /** Return this from a body. The call keeps its arguments, and can time out afterwards only `withAbort`. */
  requeue(entry: Pick<Entry, 'count'>, { withAbort = false }: { withAbort?: boolean } = {}): unknown {
    return new Requeue(queueOf(entry), withAbort);
  }

  semaphore(name: string, permits: number, options?: ServiceOptions): derived.Semaphore {
    return derived.semaphore(this.runtime, name, permits, options);
  }

  event(name: string, options?: ServiceOptions): derived.SharedEvent {
    return derived.event(this.runtime, name, options);
  }

  suspensionObject(name: string): derived.SuspensionObject {
    return derived.suspensionObject(this.runtime, name);
  }

  barrier(name: string, parties: number, options?: ServiceOptions): derived.Barrier {
    return derived.barrier(this.runtime, name, parties, options);
  }

  boundedBuffer(name: string, capacity: number, options?: ServiceOptions): derived.BoundedBuffer {
    return derived.boundedBuffer(this.runtime, name, capacity, options);
  }

  /** Of the calling thread; by default 0. It orders queues and is held against ceilings, and the system knows nothing of it. */
  setPriority(priority: number): void {
    this.runtime.threads.setPriority(priority);
  }

  now(): number {
    return now();
  }

  delayUntil(time: number): void {
    this.runtime.threads.requireMayBlock('a delay');
    sleepUntil(time);
  }
}
