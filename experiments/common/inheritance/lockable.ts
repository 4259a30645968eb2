import { type Barrier, type Body, extend, type ProtectedType } from './extensible.ts';

export const CAPACITY = 4;

export interface Buffer {
  readonly items: number[];
  /** A bit for each level of lock. */
  locks: number;
}

export function plainBuffer<S extends Buffer>(): ProtectedType<S> {
  return extend<S>(
    {},
    {
      operations: {
        put: { when: ({ items }) => items.length < CAPACITY, body: ({ items }, item) => void items.push(item) },
        get: { when: ({ items }) => items.length > 0, body: ({ items }) => items.shift() },
      },
    },
  );
}

/** The mix-in of Section 6.3. */
export function lockable<S extends Buffer>(base: ProtectedType<S>, level: number): ProtectedType<S> {
  const setLock =
    (isLocked: boolean): Body<S> =>
    (buffer) => {
      buffer.locks = isLocked ? buffer.locks | (1 << level) : buffer.locks & ~(1 << level);
      return undefined;
    };
  return extend(base, {
    everyEntry: ({ locks }) => (locks & (1 << level)) === 0,
    operations: { [`lock${level}`]: { body: setLock(true) }, [`unlock${level}`]: { body: setLock(false) } },
  });
}

/** Level 1 is the buffer, and each further one a lock. */
export function chained(depth: number): ProtectedType<Buffer> {
  return depth === 1 ? plainBuffer() : lockable(chained(depth - 1), depth);
}

function withBarriers(depth: number, put: Barrier<Buffer>, get: Barrier<Buffer>): ProtectedType<Buffer> {
  const type = chained(depth);
  return { ...type, put: { ...type.put, barriers: [put] }, get: { ...type.get, barriers: [get] } };
}

/** The same conditions, written out as one barrier. */
export function flattened(depth: number): ProtectedType<Buffer> {
  return withBarriers(
    depth,
    ({ items, locks }) => items.length < CAPACITY && locks === 0,
    ({ items, locks }) => items.length > 0 && locks === 0,
  );
}

/** The rule that Section 5.4 rejects: a call through a view of the root type tests only the root's barrier. */
export function viewedAsRoot(depth: number): ProtectedType<Buffer> {
  const { put, get } = plainBuffer();
  return withBarriers(depth, put.barriers[0], get.barriers[0]);
}

export const BARRIER_RULES = { chained, flattened, 'viewed-as-root': viewedAsRoot };
