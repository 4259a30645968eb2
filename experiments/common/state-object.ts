import { Lock } from './lock.ts';

export type Allocate = (length: number, initial?: number) => Int32Array;

const UNDEFINED = 0;
const [CHANGES, IS_ASLEEP, IS_STOPPED] = [0, 1, 2];

/**
 * An object whose abstract state is one bit of a word. A call that matches leaves the state undefined, which keeps
 * others out until it sets the next. Calls that do not match are resumed by a scheduler thread.
 */
export class StateObject {
  private readonly lock: Lock;
  private readonly state: Int32Array;
  private readonly scheduler: Int32Array;
  /** The mask that each suspended caller waits for. */
  private readonly wanted: Int32Array;

  constructor(allocate: Allocate, initial: number, callers: number) {
    this.lock = new Lock(allocate(1));
    this.state = allocate(1, initial);
    this.scheduler = allocate(3);
    this.wanted = allocate(callers);
  }

  get changes(): number {
    return Atomics.load(this.scheduler, CHANGES);
  }

  enter(mask: number, caller: number): void {
    if (!this.enterOrSuspend(mask, caller)) this.awaitTurn(caller);
  }

  enterOrSuspend(mask: number, caller: number): boolean {
    this.lock.acquire();
    const matches = this.claim(mask);
    if (!matches) Atomics.store(this.wanted, caller, mask);
    this.lock.release();
    return matches;
  }

  awaitTurn(caller: number): void {
    for (let mask = Atomics.load(this.wanted, caller); mask !== 0; mask = Atomics.load(this.wanted, caller))
      Atomics.wait(this.wanted, caller, mask);
  }

  /** Tells nobody, so it is enough only where no call can be suspended. */
  store(state: number): void {
    Atomics.store(this.state, 0, state);
  }

  set(state: number): void {
    this.store(state);
    Atomics.add(this.scheduler, CHANGES, 1);
    Atomics.notify(this.scheduler, CHANGES);
  }

  /** The same, without the notification while the scheduler is awake. */
  setLazily(state: number): void {
    this.store(state);
    Atomics.add(this.scheduler, CHANGES, 1);
    if (Atomics.load(this.scheduler, IS_ASLEEP) === 1) Atomics.notify(this.scheduler, CHANGES);
  }

  /** `onChosen` runs when a call has been matched, before its thread is woken. */
  runScheduler(onChosen?: () => void): void {
    for (let seen = this.changes; Atomics.load(this.scheduler, IS_STOPPED) === 0; seen = this.changes) {
      this.lock.acquire();
      const caller = this.wanted.findIndex((mask) => this.claim(mask));
      this.lock.release();
      if (caller >= 0) {
        onChosen?.();
        Atomics.store(this.wanted, caller, 0);
        Atomics.notify(this.wanted, caller);
      }
      Atomics.store(this.scheduler, IS_ASLEEP, 1);
      Atomics.wait(this.scheduler, CHANGES, seen);
      Atomics.store(this.scheduler, IS_ASLEEP, 0);
    }
  }

  stopScheduler(): void {
    Atomics.store(this.scheduler, IS_STOPPED, 1);
    Atomics.add(this.scheduler, CHANGES, 1);
    Atomics.notify(this.scheduler, CHANGES);
  }

  private claim(mask: number): boolean {
    if ((Atomics.load(this.state, 0) & mask) === 0) return false;
    Atomics.store(this.state, 0, UNDEFINED);
    return true;
  }
}
