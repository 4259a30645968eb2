import { confirmed } from './confirm-pieces.ts';
import { leapAfter } from './leap.ts';
import { Stretches } from './partition-series.ts';
import { changesBetween, type Found, settled } from './piece-changes.ts';
import { likeliestPieces, SHORTEST_LEVEL, scatterAbout } from './series-fit.ts';
import { noiseOf } from './series-noise.ts';
import type { Interval } from './two-samples.ts';

export { SHORTEST_LEVEL };

export interface ChangePoint extends Omit<Found, 'error'> {
  /** About 95%, for `after - before`. */
  readonly interval: Interval;
}

/** The running sums of a much longer one would lose too many digits. */
export const LONGEST_SERIES = 50_000;

const LEAST_LEAP = 0.5;
/** As a share of the threshold. A long history proves many a shift of the machine that is of no interest. */
const NEGLIGIBLE = 0.3;

/**
 * Finds the steps and drifts in a series, and a leap at its end, as docs/detector.md explains. `errors` are the standard
 * errors that each value's own repeats give it, and `threshold` is the smallest relative change that matters.
 */
export function changePoints(
  series: readonly number[],
  errors: readonly number[] = [],
  threshold = 0.05,
): ChangePoint[] {
  if (series.length < 2 * SHORTEST_LEVEL) return [];
  const positive = series.every((value) => value > 0);
  const largest = series.reduce((most, value) => Math.max(most, Math.abs(value)), Number.MIN_VALUE);
  const values = series.map((value) => (positive ? Math.log(value) : value / largest));
  const ownErrors = series.map((value, at) => (errors[at] ?? 0) / (positive ? value : largest));
  const restored = (value: number): number => Number((positive ? Math.exp(value) : value * largest).toPrecision(12));
  const shareOf = (share: number) => (level: number) => (positive ? Math.log1p(share) : share * Math.abs(level));

  const noise = noiseOf(values, ownErrors);
  const stretches = new Stretches(noise.despiked, noise.weights);
  const measured = { values, stretches, spells: noise.spells, negligible: shareOf(NEGLIGIBLE * threshold) };
  const proposed = likeliestPieces(stretches, noise);
  const pieces = settled(confirmed(proposed, measured), stretches);
  const found = changesBetween(pieces, measured, scatterAbout(pieces, stretches, noise).longRun);
  const leap = leapAfter(pieces, measured, ownErrors, shareOf(LEAST_LEAP));
  return [...found, ...(leap ? [leap] : [])].map(({ before, after, error, ...place }) => ({
    ...place,
    before: restored(before),
    after: restored(after),
    interval: [restored(after - 2 * error) - restored(before), restored(after + 2 * error) - restored(before)],
  }));
}
