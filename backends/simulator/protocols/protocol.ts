import type { Cpu } from '../cpu.ts';
import type { Job } from '../job.ts';

/** How jobs behave around resources. The engine keeps mutual exclusion under any protocol. */
export interface Protocol {
  /**
   * What a job does when the resource is taken: `spin` and `queue` wait in FIFO order, on and off the CPU, and are
   * handed it. With `retry` it is suspended, woken when the resource is free, and asks again.
   */
  readonly waiting: 'spin' | 'queue' | 'retry';
  /** Whether a holder's quantum runs on until it leaves its sections. */
  readonly defersQuantum: boolean;
  /** Sets the job's `rank` and `pinned` from what it holds and waits for. */
  refresh(job: Job): void;
  /** Whether a job that has not run yet may start. */
  mayStart?(job: Job): boolean;
  /** Without it, each CPU executes its owner, unless that is spinning. */
  readonly helping?: {
    isWanted(cpus: readonly Cpu<Job>[]): boolean;
    /** Decides what executes on each CPU, once all have dispatched. Returns whether any job is being helped. */
    place(cpus: readonly Cpu<Job>[]): boolean;
  };
}
