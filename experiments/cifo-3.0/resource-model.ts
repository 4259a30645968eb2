// The simulator's inheritance always serves the most urgent waiter. The catalogue chooses the two separately.

import { mostUrgent } from '../common/most-urgent.ts';

export interface Discipline {
  readonly inheritance: boolean;
  readonly queue: 'fifo' | 'priority';
}

export interface Job {
  readonly arrival: number;
  readonly priority: number;
  readonly work: number;
  /** Whether it holds the one resource for all of its work. */
  readonly locks: boolean;
}

/** Runs the jobs on one CPU, a step at a time, and returns how long each waited while a less urgent one ran. */
export function blockingOf(jobs: readonly Job[], { inheritance, queue }: Discipline): number[] {
  const states = jobs.map((job) => ({ ...job, left: job.work, blocked: 0 }));
  type State = (typeof states)[number];
  let waiters: State[] = [];
  let holder: State | undefined;
  const activePriority = (job: State): number =>
    Math.max(job.priority, ...(inheritance && job === holder ? waiters.map(({ priority }) => priority) : []));

  for (let now = 0; states.some(({ left }) => left > 0); now++) {
    const pending = states.filter(({ arrival, left }) => arrival <= now && left > 0);
    if (pending.length === 0) continue;
    const dispatch = (): State =>
      mostUrgent(
        pending.filter((job) => !waiters.includes(job)),
        activePriority,
      ) as State;
    let running = dispatch();
    while (running.locks && running !== holder) {
      if (holder) waiters.push(running);
      else holder = running;
      running = dispatch();
    }
    for (const job of pending) if (job.priority > running.priority) job.blocked++;
    if (--running.left > 0 || running !== holder) continue;
    // A release hands the resource straight to the first waiter.
    holder = queue === 'fifo' ? waiters[0] : mostUrgent(waiters, ({ priority }) => priority);
    waiters = waiters.filter((job) => job !== holder);
  }
  return states.map(({ blocked }) => blocked);
}
