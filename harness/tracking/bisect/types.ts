import type { RunOptions } from '../../campaign/options.ts';
import type { MetricComparison } from '../compare.ts';
import type { PolicyOptions } from '../policy.ts';

export interface BisectOptions
  extends PolicyOptions,
    Pick<RunOptions, 'scale' | 'set' | 'jobs' | 'signal' | 'onNotice' | 'onWarning'> {
  /** A shell command that builds each commit, at the top of its checkout. */
  readonly build?: string;
}

export interface Bisection {
  /** The first commit that is known to be worse; null if the bad one is no worse than the good one. */
  readonly commit: string | null;
  readonly subject: string | null;
  /** Commits just before it that could not run, any of which may be the first instead. */
  readonly untested: readonly string[];
  /** What is worse there than at the good commit. */
  readonly metrics: readonly MetricComparison[];
  /** The commits that were tried, in order. */
  readonly steps: readonly { readonly commit: string; readonly verdict: 'good' | 'bad' | 'skipped' }[];
}
