import type { Random } from 'schedlab';
import type { Call, Target } from './eggshell.ts';
import { mostUrgent } from './most-urgent.ts';

/** A task's code. It may be preempted at each `yield`, and nowhere else. */
export type Steps<R = void> = Generator<undefined, R>;

export type Draws = Pick<Random, 'next' | 'integer'>;

export class Task {
  blocks = 0;
  isBlocked = false;
  readonly steps: Steps;
  /** Larger is more urgent. */
  readonly priority: number;

  constructor(steps: Steps, priority: number) {
    this.priority = priority;
    this.steps = steps;
  }
}

/** A model of one CPU. A task runs until it blocks or is preempted, and then the most urgent that has been ready longest. */
export class Kernel {
  switches = 0;
  running!: Task;
  readonly ready: Task[] = [];

  spawn(steps: Steps, priority = 0): Task {
    const task = new Task(steps, priority);
    this.ready.push(task);
    return task;
  }

  *block(): Steps {
    this.running.isBlocked = true;
    this.running.blocks++;
    yield;
  }

  wake(task: Task): void {
    if (task.isBlocked) this.ready.push(task);
    task.isBlocked = false;
  }

  *call(target: Target, argument = 0): Steps<number | undefined> {
    const caller = this.running;
    let outcome: { result: number | undefined } | undefined;
    const finish: Call['finish'] = (result) => {
      outcome = { result };
      this.wake(caller);
    };
    target.submit({ argument, finish });
    while (!outcome) yield* this.block();
    return outcome.result;
  }

  /**
   * Until no task is ready. A task that a more urgent one preempts stays ahead of its equals. One that is preempted by
   * chance goes to a random place in the ready queue, behind the first.
   */
  run(preemption?: { chance: number; random: Draws }): void {
    for (let task = this.dispatch(); task; task = this.dispatch()) {
      if (this.running && this.running !== task) this.switches++;
      this.running = task;
      while (!task.steps.next().done && !task.isBlocked) {
        if (this.ready.some(({ priority }) => priority > task.priority)) {
          this.ready.unshift(task);
          break;
        }
        if (!preemption || this.ready.length === 0 || preemption.random.next() >= preemption.chance) continue;
        this.ready.splice(preemption.random.integer(1, this.ready.length), 0, task);
        break;
      }
    }
  }

  private dispatch(): Task | undefined {
    const task = mostUrgent(this.ready, ({ priority }) => priority);
    if (task) this.ready.splice(this.ready.indexOf(task), 1);
    return task;
  }
}

interface TaskEntry extends Target {
  readonly queue: Call[];
}

/** The entries of one task. */
export class Acceptor {
  private readonly kernel: Kernel;
  private waiting?: { open: readonly TaskEntry[]; commit(entry: TaskEntry): void };

  constructor(kernel: Kernel) {
    this.kernel = kernel;
  }

  entry(): TaskEntry {
    const submit = (call: Call): void => {
      entry.queue.push(call);
      if (this.waiting?.open.includes(entry)) this.waiting.commit(entry);
    };
    const entry: TaskEntry = { queue: [], submit };
    return entry;
  }

  /**
   * Takes a call of an open entry, or else the first to arrive at one. `choose` picks among entries that have calls,
   * and sees the moment of the choice.
   */
  *select(
    open: readonly TaskEntry[],
    choose = (called: readonly TaskEntry[]): TaskEntry => called[0],
  ): Steps<[TaskEntry, Call]> {
    const server = this.kernel.running;
    let met: [TaskEntry, Call] | undefined;
    const commit = (...called: TaskEntry[]): void => {
      const entry = choose(called);
      met = [entry, entry.queue.shift() as Call];
      this.waiting = undefined;
      this.kernel.wake(server);
    };
    const called = open.filter(({ queue }) => queue.length > 0);
    if (called.length > 0) commit(...called);
    else this.waiting = { open, commit };
    while (!met) yield* this.kernel.block();
    return met;
  }
}
