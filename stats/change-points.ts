import { bestCuts, squaredError } from './partition-series.ts';
import { mean, median, squares, sum } from './summary.ts';
import type { Interval } from './two-samples.ts';

export interface ChangePoint {
  /** A `leap` is a huge change in the latest values, which are still too few for a level. */
  readonly kind: 'step' | 'drift' | 'leap';
  /** The first value that has left the old level. Never 0. */
  readonly index: number;
  /** The first value at the new level: `index`, but for a drift. */
  readonly reached: number;
  /** The first and last index that fit nearly as well. */
  readonly likely: Interval;
  readonly before: number;
  readonly after: number;
  /** About 95%, for `after - before`. */
  readonly interval: Interval;
}

/** The time grows with the square of the length. */
export const LONGEST_SERIES = 10_000;
/** A level needs this many values. Fewer are a spike. */
export const SHORTEST_LEVEL = 3;

/** In standard deviations from the running median. Normal noise goes that far about once in a thousand values. */
const SPIKE = 3.5;
/**
 * What a change must gain in twice the log-likelihood. On 100 values of normal noise it gives about one false alarm
 * in 1,000 series. It grows with the logarithm of the length, as Schwarz's criterion does.
 */
const penaltyFor = (length: number): number => 8 + 2 * Math.log(length);
/** With no such cap, a clean step would pass for a random walk. */
const MOST_CORRELATION = 0.9;
/** The 95% bound on twice the log-likelihood ratio of a change's place (Siegmund, "Confidence sets in change-point problems", 1988). */
const PLACE_BOUND = 7.35;

interface Fit {
  readonly cuts: readonly number[];
  readonly score: number;
  /** What a long stretch's mean scatters by, as a variance per value. */
  readonly longRunVariance: number;
}

/**
 * Finds the steps in a series of levels with noise. Positive values are taken as logarithms, and spikes are removed.
 * Then each best way to cut it, from many cuts down to none, is scored as steps plus first-order autoregressive noise,
 * so that slow drift has to be explained as noise before it can count as a step.
 */
export function changePoints(series: readonly number[], _errors: readonly number[] = []): ChangePoint[] {
  if (series.length < 2 * SHORTEST_LEVEL) return [];
  const positive = series.every((value) => value > 0);
  const largest = series.reduce((most, value) => Math.max(most, Math.abs(value)), Number.MIN_VALUE);
  const values = despiked(series.map((value) => (positive ? Math.log(value) : value / largest)));
  if (squares(values) === 0) return [];
  const restored = (value: number): number => Number((positive ? Math.exp(value) : value * largest).toPrecision(12));
  const { cuts, longRunVariance } = bestFit(values);
  const cost = squaredError(values);
  return cuts.map((index, at) => {
    const [first, end] = [cuts[at - 1] ?? 0, cuts[at + 1] ?? values.length];
    const loss = (cut: number): number => cost(first, cut) + cost(cut, end) - cost(first, index) - cost(index, end);
    const places = Array.from({ length: end - first - 1 }, (_, offset) => first + 1 + offset);
    const likely = places.filter((cut) => cut === index || loss(cut) <= PLACE_BOUND * longRunVariance);
    const [earlier, later] = [mean(values.slice(first, index)), mean(values.slice(index, end))];
    const reach = 2 * Math.sqrt(longRunVariance * (1 / (index - first) + 1 / (end - index)));
    const before = restored(earlier);
    return {
      kind: 'step',
      index,
      reached: index,
      likely: [likely[0], likely[likely.length - 1]],
      before,
      after: restored(later),
      interval: [restored(later - reach) - before, restored(later + reach) - before],
    };
  });
}

function bestFit(values: readonly number[]): Fit {
  const total = squares(values);
  let best = fit(values, []);
  for (let penalty = Math.max(4 * noiseOf(values) ** 2, 1e-9 * total); penalty < total; penalty *= 1.5) {
    const cuts = bestCuts(values, penalty, SHORTEST_LEVEL);
    if (cuts.length === 0) break;
    const candidate = fit(values, cuts);
    if (candidate.score < best.score) best = candidate;
  }
  return best;
}

function fit(values: readonly number[], cuts: readonly number[]): Fit {
  const residuals = [0, ...cuts].flatMap((first, at) => {
    const level = values.slice(first, cuts[at]);
    const centre = mean(level);
    return level.map((value) => value - centre);
  });
  const total = sum(residuals.map((residual) => residual ** 2));
  const lagged = sum(residuals.map((residual, at) => residual * (residuals[at - 1] ?? 0)));
  const correlation = total > 0 ? Math.min(Math.max(lagged / total, 0), MOST_CORRELATION) : 0;
  const innovations = sum(residuals.map((residual, at) => (residual - correlation * (residuals[at - 1] ?? 0)) ** 2));
  const { length } = values;
  // The floor keeps rounding errors from ranking the fits that are all perfect.
  const unexplained = Math.max(innovations, 1e-12 * squares(values));
  return {
    cuts,
    score: (length - 2) * Math.log(unexplained / (length - cuts.length - 1)) + cuts.length * penaltyFor(length),
    longRunVariance: innovations / (length - cuts.length - 1) / (1 - correlation) ** 2,
  };
}

/** Hampel's filter: a value far from the median of the five around it is replaced by that. A step passes unchanged. */
function despiked(values: readonly number[]): number[] {
  const limit = SPIKE * noiseOf(values);
  const width = 2 * SHORTEST_LEVEL - 1;
  return values.map((value, at) => {
    const first = Math.min(Math.max(at - SHORTEST_LEVEL + 1, 0), values.length - width);
    const centre = median(values.slice(first, first + width));
    return Math.abs(value - centre) > limit ? centre : value;
  });
}

/** The standard deviation, from the differences of neighbours, which few steps and spikes do not disturb. */
function noiseOf(values: readonly number[]): number {
  const distances = values.slice(1).map((value, at) => Math.abs(value - values[at]));
  // 0.954 is the median distance between two standard normal values. In coarse data most distances may be 0.
  return median(distances) / 0.954 || Math.sqrt(mean(distances.map((distance) => distance ** 2)) / 2);
}
