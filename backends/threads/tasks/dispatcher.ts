/** The schedule's time, in milliseconds. */
export interface Clock {
  read(): number;
  /** What it adds to performance.now. */
  readonly shift: number;
  sleepUntil(time: number): void;
}

/** Decides when one task's thread runs. Only that thread calls it. */
export interface Dispatcher {
  /** The scheduling policy that the thread really has. */
  readonly obtained: string;
  /** Whether a thread keeps its CPU even while the system suspends it. */
  readonly isExclusive: boolean;
  /** Where jobs have a budget: how many have used it up. */
  readonly heldJobs?: number;
  /** Returns once this job is released and may run, or at the horizon. The job before it is complete. */
  awaitJob(job: number): void;
  /** Until then, there is no one to give way to. */
  nextCheckpoint(): number;
  /** Says whether the thread gave way to another. */
  checkpoint(time: number): boolean;
  /** Before the lock is taken. */
  raise(resource: number): void;
  /** After the latest lock is given up. With `isLast` the job is complete, and `awaitJob` comes next. */
  lower(isLast: boolean): void;
  /** Where it is running. */
  cpu(): number;
  /** At the horizon. */
  stop(): void;
}
