// @ts-expect-error The package has no types.
import jstat from 'jstat';

interface Distribution {
  cdf(value: number, degrees: number): number;
  inv(probability: number, degrees: number): number;
}

const { studentt, chisquare } = jstat as Record<string, Distribution>;

/** How many standard errors an interval reaches to each side, so that it misses with probability `alpha`. */
export function criticalT(alpha: number, degrees: number): number {
  return -studentt.inv(alpha / 2, Math.min(degrees, 1e5));
}

/** The probability that a chi-squared variable exceeds `value`. */
export function chiSquaredAbove(value: number, degrees: number): number {
  return Math.max(0, 1 - chisquare.cdf(value, degrees));
}
