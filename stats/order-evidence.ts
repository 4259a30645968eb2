import { sum } from './summary.ts';

/**
 * How surely groups of values rise, or fall, from each to the next, whatever their distribution: -2 ln p, where p is
 * Chernoff's bound on the chance that a shuffle puts so few pairs out of order. For two groups that is Mann and
 * Whitney's test, and for groups of one value Kendall's.
 */
export function orderEvidence(groups: readonly (readonly number[])[]): number {
  const earlier: number[] = [];
  let [rising, falling, pairs] = [0, 0, 0];
  for (const group of groups) {
    for (const value of group) {
      for (const other of earlier) {
        if (value > other) rising++;
        else if (value < other) falling++;
      }
    }
    pairs += earlier.length * group.length;
    earlier.push(...group);
  }
  const outOfOrder = (pairs - Math.abs(rising - falling)) / 2;
  // The count's generating function is a q-multinomial coefficient, here at q = exp(-tilt).
  const logBound = (tilt: number): number => {
    const logFactorials = [0];
    for (let count = 1; count <= earlier.length; count++)
      logFactorials.push(logFactorials[count - 1] + Math.log(-Math.expm1(-tilt * count) / count));
    return logFactorials[earlier.length] - sum(groups.map(({ length }) => logFactorials[length])) + tilt * outOfOrder;
  };
  // The bound holds at any tilt, and is convex in it.
  let best = 0;
  for (let tilt = 16; tilt > 1e-3; tilt /= 1.25) {
    const bound = logBound(tilt);
    if (bound > best && best < 0) break;
    best = Math.min(best, bound);
  }
  return -2 * best;
}
