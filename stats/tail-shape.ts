import { SMALLEST_TAIL } from './exponential-tail.ts';
import { mean, squares } from './summary.ts';

// Every function here takes the values in descending order.

/** The long tails show a slight curve best. The short ones see past a body that is lighter than its tail. */
const TESTED_SHARES = [1 / 2, 1 / 4, 1 / 8, 1 / 16];
/** Each share is tested at about 1%. A laxer limit adds false alarms, and finds hardly more heavy tails. */
const CRITICAL = 2.33;
/** With so few values among the largest, the shape of a tail cannot be told. */
const TOO_FEW_VALUES = 3;

/**
 * Whether the excesses over some high quantile vary more than an exponential's. The fit cannot see this: it stops where
 * the CV first grows too large, and a short enough piece of any tail looks exponential.
 */
export function looksHeavier(descending: Float64Array): boolean {
  return TESTED_SHARES.some((share) => {
    const size = Math.floor(share * descending.length);
    if (size < SMALLEST_TAIL) return false;
    const excesses = Array.from(descending.subarray(0, size), (value) => value - descending[size]);
    return Math.sqrt(squares(excesses) / size) / mean(excesses) > 1 + CRITICAL / Math.sqrt(size);
  });
}

export function isTooDiscrete(descending: Float64Array): boolean {
  return new Set(descending.subarray(0, SMALLEST_TAIL + 1)).size <= TOO_FEW_VALUES;
}

/**
 * Spreads equal values evenly over the step of the clock, taken as the distance to the nearer other value.
 * Left as they are, those at the threshold are excesses of 0, which raise the CV as a heavy tail does.
 */
export function spreadTies(descending: Float64Array): Float64Array {
  const spread = descending.slice();
  for (let start = 0, end = 1; start < descending.length; start = end++) {
    const value = descending[start];
    while (descending[end] === value) end++;
    const step = Math.min((descending[start - 1] ?? Infinity) - value, value - (descending[end] ?? -Infinity));
    if (step === Infinity) break;
    for (let at = start; at < end; at++) spread[at] = value + step * (0.5 - (at - start + 0.5) / (end - start));
  }
  return spread;
}
