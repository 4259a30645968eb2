import { standardOf } from '../../model/time/quantity.ts';
import { type Factors, spell } from '../spec/references.ts';

const STEPS: Record<string, [string, number][]> = {
  s: [
    ['s', 1],
    ['ms', 1e-3],
    ['µs', 1e-6],
    ['ns', 1e-9],
  ],
  bytes: [
    ['GiB', 2 ** 30],
    ['MiB', 2 ** 20],
    ['KiB', 2 ** 10],
    ['bytes', 1],
  ],
};

export function caseTitle({
  experiment,
  variant,
  factors,
}: {
  experiment: string;
  variant: string;
  factors: Factors;
}): string {
  const point = Object.entries(factors).map(([name, value]) => `${name}=${spell(value)}`);
  return `${experiment}: ${variant}${point.length > 0 ? ` (${point.join(', ')})` : ''}`;
}

/** The unit in which a value of this size reads best, and what to multiply by. */
export function displayUnit(size: number, unit: string | null): { unit: string; factor: number } {
  const standard = standardOf(unit ?? '');
  const steps = Object.hasOwn(STEPS, standard.unit) && size !== 0 ? STEPS[standard.unit] : undefined;
  if (!steps) return { unit: unit ?? '', factor: 1 };
  const [name, step] = steps.find(([, each]) => Math.abs(size) * standard.factor >= each) ?? steps[steps.length - 1];
  return { unit: name, factor: standard.factor / step };
}

/** Two values in one unit, with enough digits to tell them apart. */
export function amounts(before: number, after: number, unit: string | null): [string, string] {
  const shown = displayUnit(Math.max(Math.abs(before), Math.abs(after)), unit);
  const at = (digits: number): string[] =>
    [before, after].map((value) =>
      (value * shown.factor).toLocaleString('en-US', { maximumSignificantDigits: digits }),
    );
  const [first, second] = [4, 6, 13]
    .map(at)
    .find(([a, b], step) => a !== b || before === after || step === 2) as string[];
  return [`${first} ${shown.unit}`.trim(), `${second} ${shown.unit}`.trim()];
}

export function percent(ratio: number | null): string {
  if (ratio === null) return '';
  return `${ratio > 1 ? '+' : ''}${(100 * (ratio - 1)).toFixed(1)}%`;
}

/** JSON says `slower` and `faster` of any metric. People are told so only of a time of which less is better. */
export function verdictWord(verdict: string, before: number, after: number, unit: string | null): string {
  if (verdict !== 'slower' && verdict !== 'faster') return verdict;
  const isWorse = verdict === 'slower';
  if (standardOf(unit ?? '').unit === 's' && isWorse === after > before) return verdict;
  return isWorse ? 'worse' : 'better';
}
