import { describeValue } from '../../model/checking/validate.ts';
import { InputError } from '../../model/errors.ts';
import { decimalOf, digitsAt, toNumber } from '../../model/time/decimal.ts';
import type { Claim, Verdict } from '../spec/schema.ts';
import type { Cell } from '../text/table.ts';
import { cellText } from '../text/table-formats.ts';

export type Expectation = NonNullable<Claim['expect']>;

export interface Observation {
  readonly value: Cell;
  readonly interval?: readonly [number, number];
}

export function checkExpectation({ equals, within, min, max }: Expectation): void {
  const forms = [equals !== undefined, Array.isArray(within), min !== undefined || max !== undefined].filter(Boolean);
  if (typeof within === 'number' && typeof equals !== 'number') {
    throw new InputError('a tolerance needs a number under equals; for a range, write within: [min, max]', ['within']);
  }
  if (forms.length !== 1)
    throw new InputError(
      'expected one of: equals (with a tolerance under within, if any); within: [min, max]; min, max or both',
    );
  const [least, most] = boundsOf({ equals, within, min, max });
  if (least > most) throw new InputError(`nothing is both at least ${least} and at most ${most}; swap them`);
}

/** With an interval, a claim holds only if all of it meets the expectation, and differs only if none does. */
export function compare({ value, interval }: Observation, expectation: Expectation): Verdict {
  const { equals } = expectation;
  const kind = equals === undefined ? 'number' : typeof equals;
  if (typeof value !== kind) {
    throw new InputError(
      `the query returned ${describeValue(value)}, which cannot be compared with ${describeExpectation(expectation)}`,
      ['expect'],
    );
  }
  if (typeof value !== 'number') return value === equals ? 'holds' : 'differs';
  const [least, most] = boundsOf(expectation);
  const [low, high] = interval ?? [value, value];
  if (low >= least && high <= most) return 'holds';
  return high < least || low > most ? 'differs' : 'inconclusive';
}

export function describeExpectation(expectation: Expectation): string {
  const { equals, within } = expectation;
  if (Object.keys(expectation).length === 0) return '';
  if (equals !== undefined) return typeof within === 'number' ? `${equals} ± ${within}` : String(equals);
  const [least, most] = boundsOf(expectation);
  if (most === Infinity) return `≥ ${least}`;
  return least === -Infinity ? `≤ ${most}` : `${least} to ${most}`;
}

export function describeObserved({
  observed,
  interval,
}: {
  observed: Cell;
  interval: readonly number[] | null;
}): string {
  return interval ? `${short(observed, 4)} [${short(interval[0], 4)}, ${short(interval[1], 4)}]` : short(observed, 6);
}

function short(cell: Cell, digits: number): string {
  if (cell === null) return '-';
  return typeof cell === 'number' && !Number.isInteger(cell)
    ? String(Number(cell.toPrecision(digits)))
    : cellText(cell);
}

function boundsOf({ equals, within = 0, min = -Infinity, max = Infinity }: Expectation): readonly [number, number] {
  if (Array.isArray(within)) return within;
  return typeof equals === 'number' ? [exactSum(equals, -within), exactSum(equals, within)] : [min, max];
}

// In binary, 0.7 + 0.1 falls short of 0.8, and a value on the edge would be turned away.
function exactSum(a: number, b: number): number {
  const [first, second] = [decimalOf(a), decimalOf(b)];
  const places = Math.max(first.places, second.places);
  return toNumber({ digits: digitsAt(first, places) + digitsAt(second, places), places });
}
