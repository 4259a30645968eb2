import type { Change } from './changes.ts';
import type { TrackedOptions } from './tracked.ts';

export interface ChangesOptions extends TrackedOptions {
  /** By default `main` or `master`, or else the branch with the most runs. */
  readonly branch?: string;
  /** The file of known changes; by default `accepted-changes.yaml`, if there is one. */
  readonly accepted?: string;
  /** A commit, label or run whose regressions are added to that file, with `reason`. */
  readonly accept?: string;
  readonly reason?: string;
}

export interface Changes {
  readonly changes: readonly Change[];
  readonly regressions: number;
  readonly runs: number;
  readonly trends: number;
  /** Trends with too few runs for a change to show. */
  readonly tooShort: number;
  /** The trend page, and then its figures. */
  readonly files: readonly string[];
}
