import type { World } from '../primitives/world.ts';
import { burn, UNCHANGING, warmUp } from './burn.ts';
import type { Clock, Dispatcher } from './dispatcher.ts';
import type { ThreadPlan } from './plan.ts';

/** A stretch in which the thread was seen to run. */
export interface Stretch {
  readonly job: number;
  readonly cpu: number;
  /** The innermost one it holds, or the one it spins for. */
  readonly resource: number | null;
  readonly spinning: boolean;
  readonly start: number;
  readonly end: number;
}

export interface TaskLog {
  readonly obtained: string;
  readonly heldJobs?: number;
  readonly stretches: readonly Stretch[];
  readonly completions: readonly number[];
}

/** FIFO ticket locks. */
interface Locks {
  readonly resources: readonly Int32Array[];
  readonly cpus: readonly Int32Array[];
}

/** From the gate to the schedule's first instant: time for every thread to wake, and to get its policy. */
const LEAD_MS = { all: 30, perTask: 1 };
const [NEXT_TICKET, SERVED] = [0, 1];

/** A thread for each task, named by its index. */
export function taskThreads(
  world: World,
  plan: ThreadPlan,
  dispatcherOf: (task: number, clock: Clock) => Dispatcher,
): Record<string, (start: number) => TaskLog> {
  warmUp();
  const lock = (): Int32Array => world.integers(2);
  const locks = { resources: plan.resources.map(lock), cpus: Array.from({ length: plan.cpus }, lock) };
  const body =
    (task: number) =>
    (start: number): TaskLog => {
      const clock = clockFrom(world, start + LEAD_MS.all + LEAD_MS.perTask * plan.tasks.length);
      return new TaskThread(plan, task, locks, clock, dispatcherOf(task, clock)).run();
    };
  return Object.fromEntries(plan.tasks.map((_, task) => [`task ${task + 1}`, body(task)]));
}

// performance.now is the cheaper clock, but its origin is not the same for all threads.
function clockFrom(world: World, origin: number): Clock {
  const shift = Math.max(...Array.from({ length: 20 }, () => world.now() - performance.now())) - origin;
  const read = (): number => performance.now() + shift;
  return {
    read,
    shift,
    sleepUntil(time) {
      while (read() < time) world.delayUntil(origin + time);
    },
  };
}

class TaskThread {
  private readonly plan: ThreadPlan;
  private readonly task: number;
  private readonly locks: Locks;
  private readonly clock: Clock;
  private readonly dispatcher: Dispatcher;
  private readonly stretches: Stretch[] = [];
  private readonly completions: number[] = [];
  private readonly held: number[] = [];

  constructor(plan: ThreadPlan, task: number, locks: Locks, clock: Clock, dispatcher: Dispatcher) {
    this.plan = plan;
    this.task = task;
    this.locks = locks;
    this.clock = clock;
    this.dispatcher = dispatcher;
  }

  run(): TaskLog {
    const { dispatcher, stretches, completions } = this;
    do dispatcher.awaitJob(completions.length);
    while (this.runJob());
    dispatcher.stop();
    return { obtained: dispatcher.obtained, heldJobs: dispatcher.heldJobs, stretches, completions };
  }

  /** False if the horizon came first. */
  private runJob(): boolean {
    const { steps } = this.plan.tasks[this.task];
    const lastWork = steps.findLastIndex((step) => 'work' in step);
    for (const [index, step] of steps.entries()) {
      if ('unlock' in step) this.unlock(index > lastWork);
      else if (!('lock' in step ? this.lock(step.lock) : this.spend(step.work))) return false;
      if (index === lastWork) this.completions.push(this.stretches[this.stretches.length - 1].end);
    }
    return true;
  }

  private lock(resource: number): boolean {
    const { name, global } = this.plan.resources[resource];
    this.dispatcher.raise(resource);
    // Were two threads of one CPU in a spin lock's queue, the later could keep the earlier off that CPU for ever.
    if (global && !this.holdsGlobal() && !this.awaitLocal(this.locks.cpus[this.plan.tasks[this.task].cpu], name))
      return false;
    this.held.push(resource);
    const lock = this.locks.resources[resource];
    if (!global) return this.awaitLocal(lock, name);
    const ticket = Atomics.add(lock, NEXT_TICKET, 1);
    return Atomics.load(lock, SERVED) === ticket || this.spend(Infinity, lock, ticket);
  }

  /** A ceiling keeps such a lock free, unless the system suspends its holder, as for a page fault. */
  private awaitLocal(lock: Int32Array, name: string): boolean {
    const ticket = Atomics.add(lock, NEXT_TICKET, 1);
    for (let served = Atomics.load(lock, SERVED); served !== ticket; served = Atomics.load(lock, SERVED)) {
      const left = this.plan.horizon - this.clock.read();
      if (left <= 0) return false;
      if (this.dispatcher.isExclusive) throw new Error(`the ceiling of ${name} did not keep its users apart`);
      Atomics.wait(lock, SERVED, served, left);
    }
    return true;
  }

  private unlock(isLast: boolean): void {
    const resource = this.held.pop() as number;
    release(this.locks.resources[resource]);
    if (this.plan.resources[resource].global && !this.holdsGlobal())
      release(this.locks.cpus[this.plan.tasks[this.task].cpu]);
    this.dispatcher.lower(isLast);
  }

  private holdsGlobal(): boolean {
    return this.held.some((resource) => this.plan.resources[resource].global);
  }

  /** Runs for so long, or spins until its ticket is served. False if the horizon came first. */
  private spend(milliseconds: number, lock: Int32Array = UNCHANGING, ticket = -1): boolean {
    const { clock, dispatcher } = this;
    const { horizon } = this.plan;
    for (let left = milliseconds; ; ) {
      while (dispatcher.checkpoint(clock.read()));
      const cpu = dispatcher.cpu();
      const start = clock.read();
      const until = Math.min(start + left, horizon, dispatcher.nextCheckpoint());
      const end = burn(start - clock.shift, until - clock.shift, lock, ticket) + clock.shift;
      if (start >= horizon) return false;
      left -= end - start;
      const isDone = left <= 0 || Atomics.load(lock, SERVED) === ticket;
      this.stretches.push({
        job: this.completions.length,
        cpu,
        resource: this.held.at(-1) ?? null,
        spinning: lock !== UNCHANGING,
        start,
        end: Math.min(end, horizon),
      });
      if (isDone || end >= horizon) return end < horizon;
    }
  }
}

function release(lock: Int32Array): void {
  Atomics.add(lock, SERVED, 1);
  Atomics.notify(lock, SERVED);
}
