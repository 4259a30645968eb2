import { type CompareOptions, type Comparison, compareNamed } from '../tracking/comparison.ts';
import { withTracked } from '../tracking/tracked.ts';

/** Compares two labels, runs, commits or branches, metric by metric. */
export function compare(base: string, head: string, options: CompareOptions = {}): Promise<Comparison> {
  return withTracked(options, (connection, runs, warn) => compareNamed(connection, runs, [base, head], options, warn));
}
