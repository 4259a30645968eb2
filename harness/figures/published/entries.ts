import type { DuckDBConnection } from '@duckdb/node-api';
import { suggest } from '../../../model/checking/suggest.ts';
import { describeValue } from '../../../model/checking/validate.ts';
import { InputError, type Path } from '../../../model/errors.ts';
import type { Published } from '../../spec/published-schema.ts';
import { type Cell, toObjects } from '../../text/table.ts';
import { cellText } from '../../text/table-formats.ts';
import { figureData } from '../figure-data.ts';
import { relationOf } from '../shorthand/source.ts';

/** One published value, range or box. */
export interface Entry {
  /** By column: its series, panel and place along the axis, as far as it names them. */
  readonly at: Readonly<Record<string, Cell>>;
  readonly numbers: Readonly<Record<string, number>>;
  readonly label: string | undefined;
  readonly path: Path;
}

/** `places` are the columns that an entry may name, and `numbers` the keys of what it may give. */
export async function readEntries(
  connection: DuckDBConnection,
  { values = [], from }: Published,
  path: Path,
  places: readonly string[],
  numbers: readonly string[],
): Promise<Entry[]> {
  if (values.length === 0 && !from) throw new InputError('expected values, or a view or query under from', path);
  const entries = values.map((row, index) => entryOf(row, [...path, index], places, numbers));
  if (!from) return entries;
  const fromPath = ['published', 'from'];
  const table = await figureData(connection, `from ${relationOf(from)}`).catch((error: Error) => {
    throw new InputError(error.message, fromPath);
  });
  requireKnown(table.columns, [...places, ...numbers, 'label'], fromPath);
  return [...entries, ...toObjects(table).map((row) => entryOf(row, fromPath, places, numbers))];
}

function requireKnown(keys: readonly string[], known: readonly string[], path: Path): void {
  const odd = keys.find((key) => !known.includes(key));
  if (odd !== undefined) throw new InputError(`this figure has no "${odd}"; ${suggest(odd, known)}`, path);
}

function entryOf(row: Record<string, unknown>, path: Path, places: readonly string[], keys: readonly string[]): Entry {
  requireKnown(Object.keys(row), [...places, ...keys, 'label'], path);
  const given = Object.entries(row).filter(([, value]) => value !== null);
  const at = given.filter(([key]) => places.includes(key)) as [string, Cell][];
  const { label, ...numbers } = Object.fromEntries(given.filter(([key]) => !places.includes(key)));
  for (const [key, value] of Object.entries(numbers))
    if (!Number.isFinite(value)) throw new InputError(`expected a number as ${key}, got ${describeValue(value)}`, path);
  if (Object.keys(numbers).length === 0) throw new InputError(`expected one of ${keys.join(', ')}`, path);
  if (Number(numbers.low) > Number(numbers.high)) throw new InputError('low is above high', path);
  return {
    at: Object.fromEntries(at),
    numbers: numbers as Record<string, number>,
    label: label === undefined ? undefined : cellText(label as Cell),
    path,
  };
}
