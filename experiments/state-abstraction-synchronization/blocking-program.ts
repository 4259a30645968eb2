// Every worker loads this file, so it takes only types from schedlab.
import type { World } from 'schedlab';
import { StateObject } from '../common/state-object.ts';

const [CLOSED, OPEN] = [1, 2];
export const [CALLED, QUEUED, SET, CHOSEN, RESUMED] = [0, 1, 2, 3, 4];
export const STAMPS = 5;
/** Long enough for the caller and the scheduler to fall asleep. */
const SETTLE_MS = 0.2;

export const program = (world: World, { rounds }: { rounds: number }) => {
  const object = new StateObject((length, initial) => world.integers(length, initial), CLOSED, 2);
  const stamps = world.numbers(STAMPS * rounds);
  const [turns, suspensions] = [world.integers(1), world.integers(1)];
  const stamp = (round: number, which: number): void => {
    stamps[STAMPS * round + which] = world.now();
  };
  const settle = (): void => world.delayUntil(world.now() + SETTLE_MS);
  return {
    caller(): number[] {
      for (let round = 0; round < rounds; round++) {
        stamp(round, CALLED);
        const entered = object.enterOrSuspend(OPEN, 0);
        stamp(round, QUEUED);
        if (entered) throw new Error('a call entered in the wrong state');
        Atomics.add(suspensions, 0, 1);
        object.awaitTurn(0);
        stamp(round, RESUMED);
        if (turns[0] !== round + 1) throw new Error(`call ${round} was resumed out of turn`);
        // The setter calls only once this thread is suspended again, so nobody needs to be told.
        object.store(CLOSED);
      }
      object.stopScheduler();
      return [...stamps];
    },
    setter(): number[] {
      for (let round = 0; round < rounds; round++) {
        while (Atomics.load(suspensions, 0) === round) settle();
        settle();
        if (!object.enterOrSuspend(CLOSED, 1)) throw new Error('a call was refused in the right state');
        turns[0]++;
        stamp(round, SET);
        object.set(OPEN);
      }
      return [];
    },
    scheduler(): number[] {
      let round = 0;
      object.runScheduler(() => stamp(round++, CHOSEN));
      return [];
    },
  };
};
