import type { World } from 'schedlab';
import { Lock } from '../common/lock.ts';
import { StateObject } from '../common/state-object.ts';

export interface Shape {
  readonly capacity: number;
  readonly clients: number;
  /** Puts and takes, of all clients together. */
  readonly calls: number;
  bookkeeping(): void;
}

/** Clients are numbered from 0. */
export interface SharedBuffer {
  put(item: number, client: number): unknown;
  take(client: number): number;
  /** The code of a further thread, if the design has one. */
  helper?(): void;
}

type Design = (world: World, shape: Shape) => SharedBuffer;

function ringOf(world: World, capacity: number) {
  const slots = world.integers(capacity);
  const totals = world.integers(2);
  const [ADDED, TAKEN] = [0, 1];
  return {
    hasRoom: (): boolean => totals[ADDED] - totals[TAKEN] < capacity,
    hasItem: (): boolean => totals[ADDED] > totals[TAKEN],
    calls: (): number => totals[ADDED] + totals[TAKEN],
    add(item: number): void {
      slots[totals[ADDED]++ % capacity] = item;
    },
    remove: (): number => slots[totals[TAKEN]++ % capacity],
  };
}

const protectedBy =
  (service: 'proxy' | 'self-service'): Design =>
  (world, { capacity, bookkeeping }) => {
    const ring = ringOf(world, capacity);
    const booked = <R>(result: R): R => {
      bookkeeping();
      return result;
    };
    const buffer = world.protectedObject('buffer', {
      service,
      entries: {
        put: { barrier: ring.hasRoom, body: (item: number) => booked(ring.add(item)) },
        take: { barrier: ring.hasItem, body: () => booked(ring.remove()) },
      },
    });
    return { put: (item) => buffer.put(item), take: () => buffer.take() };
  };

const server: Design = (world, { capacity, calls, bookkeeping }) => {
  const ring = ringOf(world, capacity);
  const task = world.server('buffer', ['put', 'take']);
  return {
    put: (item) => task.entries.put(item),
    take: () => task.entries.take() as number,
    helper() {
      while (ring.calls() < calls) {
        task.select({
          put: { when: ring.hasRoom(), body: ring.add },
          take: { when: ring.hasItem(), body: ring.remove },
        });
        bookkeeping();
      }
    },
  };
};

const notifyAll: Design = (world, { capacity, bookkeeping }) => {
  const ring = ringOf(world, capacity);
  const lock = new Lock(world.integers(1));
  const changes = world.integers(1);
  function when<R>(condition: () => boolean, body: () => R): R {
    for (lock.acquire(); !condition(); lock.acquire()) {
      const seen = changes[0];
      lock.release();
      Atomics.wait(changes, 0, seen);
    }
    const result = body();
    bookkeeping();
    Atomics.add(changes, 0, 1);
    lock.release();
    Atomics.notify(changes, 0);
    return result;
  }
  return { put: (item) => when(ring.hasRoom, () => ring.add(item)), take: () => when(ring.hasItem, ring.remove) };
};

const stateMasks: Design = (world, { capacity, clients, calls, bookkeeping }) => {
  const [EMPTY, MID, FULL] = [1, 2, 4];
  const ring = ringOf(world, capacity);
  const object = new StateObject((length, initial) => world.integers(length, initial), EMPTY, clients);
  function leave<R>(result: R): R {
    bookkeeping();
    const isLast = ring.calls() === calls;
    object.set(ring.hasItem() ? (ring.hasRoom() ? MID : FULL) : EMPTY);
    if (isLast) object.stopScheduler();
    return result;
  }
  return {
    put(item, client) {
      object.enter(EMPTY | MID, client);
      leave(ring.add(item));
    },
    take(client) {
      object.enter(MID | FULL, client);
      return leave(ring.remove());
    },
    helper: () => object.runScheduler(),
  };
};

export const DESIGNS = {
  proxy: protectedBy('proxy'),
  'self-service': protectedBy('self-service'),
  server,
  'notify-all': notifyAll,
  'state-masks': stateMasks,
};
