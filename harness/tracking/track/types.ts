import type { RunOptions } from '../../campaign/options.ts';
import type { Changes } from '../changes.ts';
import type { Comparison } from '../comparison.ts';
import type { ChangesOptions } from '../find-changes.ts';
import type { ImportOptions } from '../import/types.ts';
import type { PolicyOptions } from '../policy.ts';

export interface TrackOptions
  extends ImportOptions,
    PolicyOptions,
    Pick<ChangesOptions, 'since'>,
    Pick<RunOptions, 'scale' | 'set' | 'jobs' | 'signal' | 'onProgress' | 'onNotice' | 'onExperiment'> {
  /** The Parquet file that holds the nights before, and gains this one. */
  readonly history: string;
  /** Begin that file if there is none. */
  readonly start?: boolean;
  /** The branch that the history follows. By default `main` or `master`, or else the one with the most runs. */
  readonly main?: string;
}

/** What was just run or imported. */
export interface Night {
  readonly experiments: readonly string[];
  readonly branch: string | null;
  readonly failedClaims: number;
}

export interface Tracked {
  readonly passed: boolean;
  /** Regressions, and benchmarks that fail. */
  readonly regressions: number;
  readonly failedClaims: number;
  /** False on a branch other than the main line. */
  readonly saved: boolean;
  /** The main line is judged on its whole history. */
  readonly changes: Changes | null;
  /** Any other branch is held against the main line's newest commit. */
  readonly comparison: Comparison | null;
}
