import { criticalT } from './distributions.ts';
import { mean, squares } from './summary.ts';

export type Interval = readonly [low: number, high: number];

export interface Contrast {
  readonly base: number;
  readonly head: number;
  /** That of `head - base`; null where the samples say nothing of their noise. */
  readonly interval: Interval | null;
}

interface Estimate {
  readonly centre: number;
  /** That of the centre. */
  readonly variance: number;
  readonly degrees: number;
}

/** The share that is cut from each end: one stray value in ten neither moves the centre nor widens the interval. */
const TRIM = 0.1;

/**
 * Yuen's test for trimmed means with unequal variances ("The two-sample trimmed t for unequal population variances",
 * 1974), which is Welch's where nothing is trimmed. For positive values the interval is built on the ratio's logarithm.
 * Samples with a value of 0 or less are not trimmed: there the rare value, such as one miss, is the news.
 */
export function contrast(baseValues: readonly number[], headValues: readonly number[], alpha: number): Contrast {
  const positive = [baseValues, headValues].every((values) => values.every((value) => value > 0));
  const [base, head] = [baseValues, headValues].map((values) => estimate(values, positive ? TRIM : 0));
  const centres = { base: base.centre, head: head.centre };
  if (base.degrees + head.degrees === 0) return { ...centres, interval: null };
  const [first, second] = [base, head].map(({ centre, variance }) => (positive ? variance / centre ** 2 : variance));
  let [variance, degrees] = [
    first + second,
    (first + second) ** 2 / (first ** 2 / base.degrees + second ** 2 / head.degrees),
  ];
  // A lone value is taken to scatter as the other side's values do.
  if (base.degrees === 0) [variance, degrees] = [second * (1 + headValues.length), head.degrees];
  if (head.degrees === 0) [variance, degrees] = [first * (1 + baseValues.length), base.degrees];
  const reach = variance > 0 ? criticalT(alpha, degrees) * Math.sqrt(variance) : 0;
  const end = (sign: number): number =>
    (positive ? head.centre * Math.exp(Math.min(sign * reach, 100)) : head.centre + sign * reach) - base.centre;
  return { ...centres, interval: [end(-1), end(1)] };
}

/** The value that `contrast` takes for a sample. */
export function centreOf(values: readonly number[]): number {
  return estimate(values, values.every((value) => value > 0) ? TRIM : 0).centre;
}

/** The standard error of `centreOf`, or 0 where the values do not tell. */
export function errorOfCentre(values: readonly number[]): number {
  return Math.sqrt(estimate(values, values.every((value) => value > 0) ? TRIM : 0).variance);
}

function estimate(values: readonly number[], trim: number): Estimate {
  const cut = Math.floor(trim * values.length);
  const kept = values.toSorted((a, b) => a - b).slice(cut, values.length - cut);
  const winsorised = values.map((value) => Math.min(Math.max(value, kept[0]), kept[kept.length - 1]));
  const degrees = kept.length - 1;
  return { centre: mean(kept), variance: degrees > 0 ? squares(winsorised) / (kept.length * degrees) : 0, degrees };
}
