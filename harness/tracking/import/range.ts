import { standardOf } from '../../../model/time/quantity.ts';

const RANGE =
  /^\s*(±|\+\s*\/?\s*-|std\s?dev:?)?\s*(\d{1,3}(?:[,'_\s]\d{3})+(?:\.\d+)?|\d*[.,]?\d+(?:e[+-]?\d+)?)\s*([\p{L}%].*?)?\s*$/iu;

/** How far a range such as `± 1,500 us` or `3%` reaches, in the unit of its value. Undefined if it cannot be read. */
export function reachOf(range: string, value: number, unit: string | undefined): number | undefined {
  const [, sign = '', numeral, written] = RANGE.exec(range) ?? [];
  if (numeral === undefined) return undefined;
  const hasDecimalComma = /^0,|,(\d{1,2}|\d{4,})$/.test(numeral);
  const amount = Number(hasDecimalComma ? numeral.replace(',', '.') : numeral.replace(/[,'_\s]/g, ''));
  if (written === '%') return (amount * Math.abs(value)) / 100;
  const own = standardOf(unit);
  // Beside pytest's iterations a second stands the deviation of their time.
  const isOfTime = /^std/i.test(sign) && unit === 'iter/sec';
  const given = standardOf(written ?? (isOfTime ? 's' : unit));
  if (given.unit === own.unit) return (amount * given.factor) / own.factor;
  return given.unit === 's' && own.unit === 'ops/s' ? amount * given.factor * value ** 2 * own.factor : undefined;
}
