import { bestPieces, type Piece, Stretches } from './partition-series.ts';
import { mean, median, squares } from './summary.ts';

export interface Noise {
  /** The stretches within which the noise stays alike. */
  readonly spells: readonly Piece[];
  /** The values without their spikes. */
  readonly despiked: readonly number[];
  /** Inverse to each value's variance, and at most 1. */
  readonly weights: readonly number[];
  /** The standard deviation of a value of weight 1. */
  readonly deviation: number;
}

/** In standard deviations from the running median. Normal noise goes that far about once in a thousand values. */
const SPIKE = 3.5;
/** Up to this many values that leave the level and come back are a passing disturbance. */
const LONGEST_BURST = 5;
const SHORTEST_SPELL = 10;
/** A spell of equal readings is not infinitely exact. */
const LEAST_WEIGHT = 1e-4;

/** `errors` are the values' own standard errors. What one has beyond twice the usual adds to the variance of its value. */
export function noiseOf(values: readonly number[], errors: readonly number[]): Noise {
  const distances = values.slice(1).map((value, at) => Math.abs(value - values[at]));
  const spells = spellsOf([distances[0], ...distances]);
  const variances = spells.flatMap(({ first, end }) => {
    const deviation = deviationOf(distances.slice(first, end - 1)) || deviationOf(distances);
    const own = errors.slice(first, end);
    const usual = median(own);
    return own.map((error) => deviation ** 2 + Math.max(error ** 2 - (2 * usual) ** 2, 0));
  });
  const least = Math.max(
    variances.reduce((a, b) => Math.min(a, b)),
    LEAST_WEIGHT * median(variances),
  );
  return {
    spells,
    despiked: withoutSpikes(values, variances),
    weights: variances.map((variance) => (variance > least ? Math.max(least / variance, LEAST_WEIGHT) : 1)),
    deviation: Math.sqrt(least),
  };
}

/** The noise changes where the ranks of the distances between neighbours change their level. */
function spellsOf(distances: readonly number[]): Piece[] {
  const sorted = distances.toSorted((a, b) => a - b);
  const [lowest, highest] = [new Map<number, number>(), new Map<number, number>()];
  for (const [rank, distance] of sorted.entries()) {
    if (!lowest.has(distance)) lowest.set(distance, rank);
    highest.set(distance, rank);
  }
  const ranks = distances.map((distance) => (lowest.get(distance) ?? 0) + (highest.get(distance) ?? 0));
  const cut = ((6 + 2 * Math.log(ranks.length)) * squares(ranks)) / ranks.length || 1;
  return bestPieces(new Stretches(ranks), { cut, slope: 0, shortestLevel: SHORTEST_SPELL, shortestSlope: Infinity });
}

/** The standard deviation, from the distances between neighbours, which few steps and spikes do not disturb. */
function deviationOf(distances: readonly number[]): number {
  // 0.954 is the median distance between two standard normal values. In coarse data most distances may be 0.
  return median(distances) / 0.954 || Math.sqrt(mean(distances.map((distance) => distance ** 2)) / 2);
}

/**
 * Hampel's filter: a value far from the median of the five around it is replaced by that. Where those medians have a
 * burst, it is replaced by the level around the burst. A step passes unchanged.
 */
function withoutSpikes(values: readonly number[], variances: readonly number[]): number[] {
  const held = (loose: readonly number[], firm: readonly number[]): number[] =>
    loose.map((value, at) => (Math.abs(value - firm[at]) > SPIKE * Math.sqrt(variances[at]) ? firm[at] : value));
  const medians = values.map((_, at) => {
    const first = Math.min(Math.max(at - 2, 0), values.length - 5);
    return median(values.slice(first, first + 5));
  });
  return held(values, held(medians, withoutPeaks(withoutPeaks(medians, 1), -1)));
}

/** Shaves off each peak, or with a sign of -1 each dip, that is no longer than a burst. One at either end may yet last. */
function withoutPeaks(values: readonly number[], sign: 1 | -1): number[] {
  const signed = values.map((value) => sign * value);
  const floors = Array.from({ length: values.length + LONGEST_BURST }, (_, last) =>
    Math.min(...signed.slice(Math.max(last - LONGEST_BURST, 0), last + 1)),
  );
  return values.map((_, at) => sign * Math.max(...floors.slice(at, at + LONGEST_BURST + 1)));
}
