/** The exact value digits / 10^places, with no needless trailing zero. */
export interface Decimal {
  readonly digits: bigint;
  readonly places: number;
}

const NUMERAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;

/** A number stands for its shortest spelling: 4.1 is 41/10, not the nearest binary fraction. */
export function parseDecimal(numeral: string | number): Decimal | undefined {
  const [, sign, whole = '', fraction = '', exponent = '0'] = NUMERAL.exec(String(numeral)) ?? [];
  if (whole + fraction === '') return undefined;
  return decimal(BigInt(sign + whole + fraction), fraction.length - Number(exponent));
}

export function decimalOf(value: number): Decimal {
  const parsed = parseDecimal(value);
  if (!parsed) throw new RangeError(`${value} is not a finite number`);
  return parsed;
}

export function decimal(digits: bigint, places: number): Decimal {
  if (places < 0) return { digits: digits * 10n ** BigInt(-places), places: 0 };
  return places > 0 && digits % 10n === 0n ? decimal(digits / 10n, places - 1) : { digits, places };
}

/** The value times 10^places, which must be at least the value's own places. */
export function digitsAt(value: Decimal, places: number): bigint {
  return value.digits * 10n ** BigInt(places - value.places);
}

export function toNumber({ digits, places }: Decimal): number {
  return Number(`${digits}e-${places}`);
}

/** Whether a JavaScript number holds this numeral without rounding it. */
export function fitsNumber(numeral: string): boolean {
  const written = parseDecimal(numeral);
  const held = parseDecimal(Number(numeral));
  return written !== undefined && written.digits === held?.digits && written.places === held.places;
}
