import type { Gev } from '../../stats/block-maxima.ts';
import type { TailAnalysis } from '../../stats/tail-analysis.ts';
import type { QueryOptions } from '../store/with-views.ts';

export interface TailOptions extends QueryOptions {
  /** A view or a query. By default `trials`, or for a distribution its `observations`. */
  readonly from?: string;
  /** A SQL condition on the rows. */
  readonly where?: string;
  /** A CSV file to read instead of the store. */
  readonly file?: string;
  /** By default 1e-3, 1e-6, 1e-9 and 1e-12. */
  readonly probability?: readonly number[];
  /** Fit even if the runs are dependent or drift. */
  readonly ignoreTests?: boolean;
  /** The figure: an SVG, PNG or PDF file. By default `_tails/COLUMN.svg` among the results. */
  readonly output?: string;
}

export interface TailResult extends TailAnalysis {
  readonly column: string;
  readonly unit: string | null;
  /** What one run is estimated to exceed with each probability. These are no bounds. */
  readonly estimates: readonly { readonly probability: number; readonly value: number }[];
  /** A second opinion on the shape of the tail, from the maxima of blocks of runs. */
  readonly gev: (Gev & { readonly block: number }) | null;
  readonly file: string;
  /** Every reason to doubt the result. Each also goes to `onWarning`. */
  readonly warnings: readonly string[];
}
