import type { CommonOptions } from '../../system/options.ts';

export interface ImportOptions extends CommonOptions {
  /** Required, except for a history file, whose runs name theirs. */
  readonly experiment?: string;
  readonly label?: string;
  readonly commit?: string;
  readonly branch?: string;
  /** ISO 8601; by default now. */
  readonly date?: string;
  /** The direction of every metric in the file. By default it follows each one's unit. */
  readonly better?: 'lower' | 'higher';
  /** Columns of a CSV file that hold parameters, although they are numbers. */
  readonly factor?: readonly string[];
  readonly results?: string;
}

export interface ImportResult {
  readonly runs: number;
  /** Runs that the store had already, and that were left as they are. */
  readonly known: number;
  readonly trials: number;
  readonly failed: number;
  readonly metrics: readonly string[];
}
