import { z } from 'zod';

export const METRIC_TYPES = ['boolean', 'integer', 'number', 'time', 'text', 'distribution'] as const;
export type MetricType = (typeof METRIC_TYPES)[number];

export interface Metric {
  /**
   * A `time` is returned in the task set's steps and stored in its unit.
   * A `distribution` is a list of numbers: `observations` gets each, and `trials` their mean.
   */
  readonly type: MetricType;
  readonly description?: string;
  readonly unit?: string;
  readonly better?: 'lower' | 'higher';
  /** Stored only for variants that list it under `metrics`. */
  readonly optional?: boolean;
  /** Metrics without which it may mislead. A variant that lists it stores them too. */
  readonly storedWith?: readonly string[];
  /** That a null means "does not apply", as for the time of a deadlock that did not happen. Other nulls count as missing. */
  readonly sparse?: boolean;
  /** The smallest relative change that `compare` and `changes` care about. */
  readonly threshold?: number;
  /** Whether a change for the worse fails them. By default it does. */
  readonly gate?: boolean;
  /** For a measured back end: that this metric has no noise. */
  readonly exact?: boolean;
  /** For a `text` that says why other values of a trial may mislead, and is null where they do not. It is always stored. */
  readonly caveat?: MetricCaveat;
}

export interface MetricCaveat {
  /** The metrics in doubt. Claims, figures and tables that read one of them carry the note. */
  readonly affects: readonly string[];
  /** It follows "in 3 of 20 trials". */
  readonly note: string;
  /** Whether it makes a claim inconclusive. */
  readonly undecides?: boolean;
}

/** `5%` or `0.05`. A bare 5 is refused: it would be 500%. */
export const thresholdSchema = z.union([
  z.number().min(0).lt(1, 'expected a fraction such as 0.05, or a percentage such as 5%'),
  z
    .string()
    .regex(/^\d+(\.\d+)? ?%$/, 'expected a percentage such as 5%, or a fraction such as 0.05')
    .transform((text) => Number.parseFloat(text) / 100),
]);

/** What users may say of how a metric is tracked. */
export const trackingSchema = z.strictObject({
  better: z.enum(['lower', 'higher']).optional(),
  threshold: thresholdSchema.optional().describe('The smallest change that matters, such as 5%'),
  gate: z.boolean().optional().describe('Whether a change for the worse fails compare and changes'),
  exact: z.boolean().optional().describe('That it has no noise'),
});

export type Tracking = z.output<typeof trackingSchema>;

export type Metrics = Readonly<Record<string, Metric>>;

interface ValueTypes {
  boolean: boolean;
  integer: number;
  number: number;
  time: number;
  text: string;
  distribution: ArrayLike<number>;
}

type OptionalNames<M extends Metrics> = { [K in keyof M]: M[K] extends { optional: true } ? K : never }[keyof M];

/** A value per metric; null stands for no value. */
export type MetricValues<M extends Metrics> = {
  readonly [K in Exclude<keyof M, OptionalNames<M>>]: ValueTypes[M[K]['type']] | null;
} & { readonly [K in OptionalNames<M>]?: ValueTypes[M[K]['type']] | null };
