import { isDeepStrictEqual } from 'node:util';
import { suggest } from '../../model/checking/suggest.ts';
import { isMapping } from '../../model/checking/validate.ts';
import { usableCores } from '../../model/cores.ts';
import { InputError, type Path, within } from '../../model/errors.ts';
import { decimalOf, digitsAt, toNumber } from '../../model/time/decimal.ts';
import { canonical } from '../system/hash.ts';
import { parseExpression } from './expression.ts';
import { type Factors, spell } from './references.ts';
import type { Range, Spec } from './schema.ts';

export const MAX_POINTS = 100_000;

/** Every point of a spec: the crossed factors less `exclude`, then `include`, each with its derived factors. */
export function pointsOf(
  { matrix, derive }: Pick<Spec, 'matrix' | 'derive'>,
  warn: (path: Path, message: string) => void,
): Factors[] {
  const { include = [], exclude = [], ...factors } = matrix;
  const levels = Object.entries(factors).map(([name, written]) => ({
    name,
    values: within(['matrix', name], () => valuesOf(written)),
  }));
  const size = levels.reduce((product, { values }) => product * values.length, 1);
  if (size > MAX_POINTS) throw tooMany(size, ['matrix']);
  const onlyIncluded = levels.length === 0 && include.length > 0;
  const names = onlyIncluded ? Object.keys(include[0]) : levels.map(({ name }) => name);

  let points: Factors[] = onlyIncluded ? [] : [{}];
  for (const { name, values } of levels)
    points = points.flatMap((point) => values.map((value) => ({ ...point, [name]: value })));
  for (const [index, pattern] of exclude.entries()) {
    const path = ['matrix', 'exclude', index];
    requireKnown(pattern, names, path);
    const kept = points.filter((point) => !matches(point, pattern));
    if (kept.length === points.length) warn(path, 'this entry matches no point');
    points = kept;
  }
  for (const [index, entry] of include.entries()) {
    const point = wholePoint(entry, names, ['matrix', 'include', index]);
    if (!points.some((other) => matches(other, point))) points.push(point);
  }
  if (points.length === 0) throw new InputError('every point is excluded; remove an entry', ['matrix', 'exclude']);
  return withDerived(points, derive);
}

function valuesOf(written: unknown): unknown[] {
  if (isMapping(written)) return rangeValues(written as Range);
  if (!Array.isArray(written)) return [written];
  const seen = new Set<string>();
  for (const [index, value] of written.entries()) {
    // A repeated value would count its trials twice.
    const key = isMapping(value) || Array.isArray(value) ? canonical(value) : spell(value);
    if (seen.has(key)) throw new InputError(`${spell(value)} is listed twice; remove one`, [index]);
    seen.add(key);
  }
  return written;
}

function rangeValues({ from, to, step }: Range): number[] {
  if (to < from) throw new InputError(`expected at least from (${from}), got ${to}`, ['to']);
  const decimals = [from, to, step].map(decimalOf);
  const places = Math.max(...decimals.map((value) => value.places));
  const [first, last, stride] = decimals.map((value) => digitsAt(value, places));
  const length = Number((last - first) / stride) + 1;
  if (length > MAX_POINTS) throw tooMany(length, []);
  return Array.from({ length }, (_, index) => toNumber({ digits: first + BigInt(index) * stride, places }));
}

function tooMany(size: number, path: Path): InputError {
  return new InputError(
    `${size} points are more than the limit of ${MAX_POINTS}; use fewer values or a larger step`,
    path,
  );
}

function matches(point: Factors, pattern: Factors): boolean {
  return Object.entries(pattern).every(([name, value]) => isDeepStrictEqual(point[name], value));
}

function requireKnown(entry: Factors, names: readonly string[], path: Path): void {
  const unknown = Object.keys(entry).find((name) => !names.includes(name));
  if (unknown !== undefined) throw new InputError(`unknown factor; ${suggest(unknown, names)}`, [...path, unknown]);
}

function wholePoint(entry: Factors, names: readonly string[], path: Path): Factors {
  requireKnown(entry, names, path);
  const missing = names.filter((name) => !Object.hasOwn(entry, name));
  if (missing.length > 0) throw new InputError(`an included point needs every factor; add ${missing.join(', ')}`, path);
  return Object.fromEntries(names.map((name) => [name, entry[name]]));
}

function withDerived(points: Factors[], derive: Spec['derive']): Factors[] {
  const cores = usableCores();
  return Object.entries(derive).reduce(
    (earlier, [name, text]) =>
      within(['derive', name], () => {
        if (Object.hasOwn(earlier[0], name)) throw new InputError('the matrix already has this factor; rename one');
        const expression = parseExpression(text);
        return earlier.map((point) => ({ ...point, [name]: expression({ cores, ...point }) }));
      }),
    points,
  );
}
