import type { Task } from '../task-set/task-set.ts';

/** Times are in the task set's steps. */
export interface JobState {
  readonly task: Task;
  /** Counts the task's jobs from 0. */
  readonly number: number;
  readonly arrival: number;
  /** The absolute deadline. */
  readonly deadline: number;
  /** The CPU time that the job has had for its own work. */
  readonly executed: number;
}

/** Orders the simulator's ready jobs. */
export interface Policy {
  readonly description: string;
  /** Whether every job is ranked again at each scheduling event. Otherwise a job is ranked once, when it becomes ready. */
  readonly dynamic?: boolean;
  /** The job with the lowest rank runs. A tie never preempts. */
  rank(job: JobState, now: number): number;
}

/** Returns its argument, typed. Make the result the default export of a module. */
export function definePolicy(policy: Policy): Policy {
  return policy;
}
