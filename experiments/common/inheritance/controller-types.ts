import { type Barrier, type Body, extend, type ProtectedType } from './extensible.ts';

export const RESOURCES = 100;

export const newPool = () => ({
  free: RESOURCES,
  taken: 0,
  isHeld: false,
  hasChanged: false,
  side: 0,
  isOtherOpen: false,
});
export type Pool = ReturnType<typeof newPool>;

/** Groups of variables, for the analysis of which barriers an operation can affect. */
export const [STOCK, HOLD, OTHER] = [1, 2, 4];

function grant(pool: Pool, amount: number): number {
  if (pool.isHeld) throw new Error('a resource was granted while the controller was held');
  pool.free -= amount;
  pool.taken += amount;
  if (pool.free < 0) throw new Error('more resources were granted than there are');
  return amount;
}

const mayGrant: Barrier<Pool> = (pool, count) => !pool.isHeld && count('hold') === 0;
const canGrant: Barrier<Pool> = (pool, count) => pool.free > 0 && mayGrant(pool, count);

const setHeld =
  (isHeld: boolean): Body<Pool> =>
  (pool) => {
    pool.isHeld = isHeld;
    return undefined;
  };

const deallocate: Body<Pool> = (pool) => {
  if (pool.taken === 0) throw new Error('no resource is allocated');
  pool.free++;
  pool.taken--;
  return undefined;
};

const ALLOCATING = { reads: STOCK | HOLD, writes: STOCK };

/** Section 9.2. */
export const simpleController = extend<Pool>(
  {},
  {
    operations: {
      allocate: { when: canGrant, body: (pool) => grant(pool, 1), ...ALLOCATING },
      deallocate: { body: deallocate, writes: STOCK },
      hold: { when: (pool) => !pool.isHeld, body: setHeld(true), reads: HOLD, writes: HOLD },
      resume: { when: (pool) => pool.isHeld, body: setHeld(false), reads: HOLD, writes: HOLD },
    },
  },
);

const grantOrRetry = (pool: Pool, amount: number, side: number): number | string =>
  pool.free >= amount ? grant(pool, amount) : `retry${side}`;

const retry = (side: number) => ({
  when: ((pool, count) => mayGrant(pool, count) && pool.side === side && pool.hasChanged) satisfies Barrier<Pool>,
  body: ((pool, amount, count) => {
    if (count(`retry${side}`) === 0) Object.assign(pool, { side: 1 - side, hasChanged: false });
    return grantOrRetry(pool, amount, 1 - side);
  }) satisfies Body<Pool>,
  ...ALLOCATING,
});

/** A barrier cannot read the amount, so each deallocation passes every waiting request from one queue to the other. */
export const advancedController: ProtectedType<Pool> = extend(simpleController, {
  operations: {
    allocateN: { when: canGrant, body: (pool, amount) => grantOrRetry(pool, amount, pool.side), ...ALLOCATING },
    retry0: retry(0),
    retry1: retry(1),
    deallocate: {
      body(pool, argument, count) {
        pool.hasChanged = true;
        return deallocate(pool, argument, count);
      },
    },
  },
});

/** What a barrier with a parameter amounts to: a condition of its own for each waiting call. */
export function withGuardPerCall(amounts: readonly number[]): ProtectedType<Pool> {
  const request = (amount: number) => ({
    when: ((pool, count) => pool.free >= amount && mayGrant(pool, count)) satisfies Barrier<Pool>,
    body: (pool: Pool) => grant(pool, amount),
    ...ALLOCATING,
  });
  return extend(simpleController, {
    operations: Object.fromEntries(amounts.map((amount, call) => [`request${call}`, request(amount)])),
  });
}
