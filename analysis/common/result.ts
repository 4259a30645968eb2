import type { Overheads } from '../../model/overheads/overheads.ts';
import type { Parts } from '../../model/plug-ins/test.ts';
import { partitions } from '../../model/task-set/features.ts';
import type { Task, TaskSet } from '../../model/task-set/task-set.ts';

/** `response` is the worst time from arrival to completion, or null where no bound was found. */
export type TaskBound = { readonly response: number | null } & { readonly [K in keyof Parts]: number | null };

export interface AnalysisResult {
  readonly schedulable: boolean;
  /** In the order of the task set. Empty if only the verdict was asked for. */
  readonly tasks: readonly TaskBound[];
}

export interface VerdictOption {
  /** Stop at the first missed deadline, and report no per-task bounds. */
  readonly verdictOnly?: boolean;
}

export interface KernelOptions extends Partial<Overheads> {
  /** The kernel's longest non-preemptive stretch. */
  readonly kernel_blocking?: number;
}

export const REJECTED: AnalysisResult = { schedulable: false, tasks: [] };

/** The interference is what the other parts leave of the response. */
export function bounded(response: number, parts: Partial<Omit<Parts, 'interference'>>): TaskBound {
  const { execution = 0, blocking = 0, spinning = 0, overhead_time = 0, release_delay = 0, backlog = 0 } = parts;
  const interference = response - execution - blocking - spinning - overhead_time - release_delay - backlog;
  return { response, execution, blocking, spinning, interference, overhead_time, release_delay, backlog };
}

export function unbounded(blocking: number | null): TaskBound {
  return {
    response: null,
    execution: null,
    blocking,
    spinning: null,
    interference: null,
    overhead_time: null,
    release_delay: null,
    backlog: null,
  };
}

/** The verdict of a test that gives no bounds, and judges each CPU apart. */
export function onEachCpu(set: TaskSet, accepts: (tasks: readonly Task[]) => boolean): AnalysisResult {
  const byCpu = partitions(set).map((indices) => indices.map((index) => set.tasks[index]));
  return {
    schedulable: byCpu.every((tasks) => tasks.length === 0 || accepts(tasks)),
    tasks: set.tasks.map(() => unbounded(0)),
  };
}
