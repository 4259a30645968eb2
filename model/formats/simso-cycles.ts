import { type Decimal, decimal, decimalOf, toNumber } from '../time/decimal.ts';

// SimSo takes a time in ms to be int(time * cycles_per_ms) cycles, in floating point.

/** The time without its fraction of a cycle. */
export function inWholeCycles(ms: number, cyclesPerMs: number): number {
  const { digits, places } = decimalOf(Number(ms.toPrecision(15)));
  const cycles = Number((digits * BigInt(cyclesPerMs)) / 10n ** BigInt(places));
  return Number((cycles / cyclesPerMs).toFixed(Math.max(9, String(cyclesPerMs).length - 1)));
}

/** A time a tenth of a cycle later, which no error of rounding brings below its own cycle. */
export function nudged({ digits, places }: Decimal, cyclePlaces: number): number {
  return toNumber(decimal(digits * 10n ** BigInt(cyclePlaces + 1 - places) + 1n, cyclePlaces + 1));
}

/** The number to write, so that SimSo comes to this time with 10^cyclePlaces cycles in a ms. */
export function forSimso(time: Decimal, cyclePlaces: number): number {
  const cycles = Number(time.digits * 10n ** BigInt(cyclePlaces - time.places));
  return Math.trunc(toNumber(time) * 10 ** cyclePlaces) === cycles ? toNumber(time) : nudged(time, cyclePlaces);
}

/** Infinity for fewer than two dates, which are in order. */
export function leastGap(dates: readonly number[]): number {
  return dates.slice(1).reduce((least, date, index) => {
    const [later, earlier] = [decimalOf(date), decimalOf(dates[index])];
    return Math.min(least, Number((date - dates[index]).toFixed(Math.max(later.places, earlier.places))));
  }, Infinity);
}
