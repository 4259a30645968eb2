import { z } from 'zod';
import { InputError } from '../errors.ts';
import { type Decimal, decimal, decimalOf, digitsAt, parseDecimal, toNumber } from './decimal.ts';

export const UNITS = ['ns', 'us', 'ms', 's', 'tick'] as const;
export type Unit = (typeof UNITS)[number];

const NANOSECOND_POWER = { ns: 0, us: 3, ms: 6, s: 9 };
const WITH_UNIT = /^\s*([\d.]+(?:[eE][+-]?\d+)?)\s*(ns|us|µs|μs|ms|s|ticks?)?\s*$/;
const EXPECTED = 'a duration: a number, or a number with ns, us, ms or s, such as 500ms';

/** An exact length of time as the user wrote it. With no unit of its own, it takes the task set's. */
export class Duration {
  readonly amount: Decimal;
  readonly unit: Unit | undefined;

  /** For a number of ticks whose length is known, as a measured kernel's are. */
  private readonly tickNs: number | undefined;

  constructor(amount: Decimal, unit?: Unit, tickNs?: number) {
    this.tickNs = tickNs;
    this.amount = amount;
    this.unit = unit;
  }

  static parse(written: number | string): Duration | undefined {
    if (typeof written === 'number') return written >= 0 ? new Duration(decimalOf(written)) : undefined;
    const [, numeral = '', suffix] = WITH_UNIT.exec(written) ?? [];
    const amount = parseDecimal(numeral);
    return amount && new Duration(amount, suffix?.replace(/[µμ]/, 'u').replace('ticks', 'tick') as Unit | undefined);
  }

  in(unit: Unit): Decimal {
    if (this.unit === undefined || this.unit === unit) return this.amount;
    if (this.tickNs)
      return new Duration(decimal(this.amount.digits * BigInt(this.tickNs), this.amount.places), 'ns').in(unit);
    if (this.unit === 'tick' || unit === 'tick') {
      const remedy = unit === 'tick' ? 'write a bare number, or give the task set a unit' : 'use ns, us, ms or s';
      throw new InputError(`cannot convert ${this} to ${unit}, as a tick has no length; ${remedy}`);
    }
    return decimal(this.amount.digits, this.amount.places + NANOSECOND_POWER[unit] - NANOSECOND_POWER[this.unit]);
  }

  /** As a number of that unit. */
  to(unit: Unit): number {
    return toNumber(this.in(unit));
  }

  /** As a whole number of steps of 10^-places units. */
  steps(unit: Unit, places: number): number {
    const steps = digitsAt(this.in(unit), places);
    if (steps <= Number.MAX_SAFE_INTEGER) return Number(steps);
    throw new InputError(pastLimit(String(this), places));
  }

  toString(): string {
    return `${toNumber(this.amount)}${this.unit ?? ''}`;
  }

  toJSON(): string {
    return this.toString();
  }
}

/** The schema of a parameter that is a length of time: `20`, `0.5` or `500ms`. */
export function duration(): z.ZodType<Duration, number | string> {
  return z
    .union([z.number(), z.string()], {
      error: (issue) => (issue.input === undefined ? undefined : expected(issue.input)),
    })
    .meta({ title: 'duration' })
    .transform((written, context) => {
      const parsed = Duration.parse(written);
      if (!parsed) context.issues.push({ code: 'custom', input: written, message: expected(written) });
      return parsed ?? z.NEVER;
    });
}

export function positiveDuration(): z.ZodType<Duration, number | string> {
  return duration().refine(({ amount }) => amount.digits > 0n, 'expected a duration above 0, got 0');
}

export function pastLimit(what: string, places: number): string {
  return places === 0
    ? `${what} is past 2^53, the limit of exact time; use a coarser unit`
    : `${what} is past 2^53 steps of 1e-${places}, the finest time given; round the times to fewer decimal places`;
}

function expected(got: unknown): string {
  return typeof got === 'number'
    ? `expected a duration of 0 or more, got ${got}`
    : `expected ${EXPECTED}; got ${JSON.stringify(got)}`;
}
