import type { ModuleCall } from '../modules/module-call.ts';
import type { Stored } from '../modules/trial.ts';
import type { Range } from '../store/ranges.ts';
import type { Block } from '../store/records.ts';
import type { WatchedFile } from '../system/watched-files.ts';

// What the main thread and its workers send each other.

export interface WorkloadJob {
  readonly generator?: ModuleCall<'generator'>;
  readonly stream: string;
}

export interface SeriesJob {
  readonly key: string;
  readonly transforms: readonly ModuleCall<'transform'>[];
  readonly backend: ModuleCall<'backend'>;
  /** Whether a user's code sees the workload. */
  readonly hasPlugIn: boolean;
  readonly stored: Stored;
  readonly timeoutMs?: number;
}

/** A range of samples of one point, and the series that need them. */
export interface Work extends Range {
  readonly workload: WorkloadJob;
  readonly series: readonly SeriesJob[];
}

export interface Batch extends Work {
  readonly watched: readonly WatchedFile[];
  /** Shared memory in which the worker notes what it is doing, in case it never comes back. */
  readonly marker: Int32Array;
}

export const MARKER = { sample: 0, step: 1, progress: 2 } as const;
/** The marker's progress when a trial is through. */
export const WHOLE_TRIAL = 1 << 20;
/** A step is one of these, or the index of the series being run. */
export const OUTSIDE_TRIAL = -2;
export const GENERATING = -1;

export interface BatchResult {
  /** A worker stops early once its time is up; the samples from here on are still to do. */
  readonly end: number;
  readonly blocks: readonly Block[];
  readonly milliseconds: number;
}

export function timeoutMessage(timeoutMs: number): string {
  return `no result within the timeout of ${timeoutMs / 1000} s`;
}
