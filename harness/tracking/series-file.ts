import { z } from 'zod';
import { parseWith } from '../../model/checking/validate.ts';
import { InputError, type Warn } from '../../model/errors.ts';
import { Sheet } from '../../model/formats/sheet.ts';
import { shortPath } from '../../model/formats/text.ts';
import { readTableText } from '../../model/formats/workbook.ts';
import { located } from '../../model/formats/yaml.ts';
import { scaled } from '../../model/time/quantity.ts';
import { LONGEST_SERIES } from '../../stats/change-points.ts';
import { rowsByDate } from './by-date.ts';
import { parseLenientJson } from './import/json.ts';
import { conversion } from './rules.ts';

/** A null is a night with no value; it keeps its index. */
export interface NamedSeries {
  readonly id: string | number;
  readonly values: readonly (number | null)[];
}

const seriesSchema = z.object({ id: z.union([z.string(), z.number()]), values: z.array(z.number().nullable()) });
const ORDERING = [
  'index',
  'i',
  'n',
  'no',
  'run',
  'night',
  'day',
  'build',
  'date',
  'timestamp',
  'commit',
  'sha',
  'revision',
  'label',
  'unit',
  '',
];

export function readSeries(file: string, warn: Warn): NamedSeries[] {
  const [text, origin] = [readTableText(file), shortPath(file)];
  const all = /^\s*[[{]/.test(text) ? fromJson(text, origin) : fromSheet(new Sheet(text, origin), warn);
  const long = all.find(({ values }) => values.length > LONGEST_SERIES);
  if (long)
    throw new InputError([
      {
        place: { origin },
        message: `${long.id} has ${long.values.length} values, and the limit is ${LONGEST_SERIES}; keep the latest`,
      },
    ]);
  return all;
}

function fromJson(text: string, origin: string): NamedSeries[] {
  const lines = /^\s*\{.*\}[ \t]*(\n|$)/.test(text) ? text.split('\n') : [text];
  return lines.flatMap((line, at) => {
    if (line.trim() === '') return [];
    try {
      const value = parseLenientJson(line, origin, at + 1);
      const isBare = Array.isArray(value) && value.every((item) => item === null || typeof item === 'number');
      return isBare ? [{ id: 'value', values: value }] : [value].flat().map((each) => parseWith(seriesSchema, each));
    } catch (error) {
      throw located(error, { locate: () => ({ origin, line: at + 1 }) });
    }
  });
}

/** A column per series; or a column that names the series, and one of values. */
function fromSheet(sheet: Sheet, warn: Warn): NamedSeries[] {
  const named = sheet.find('id', 'series', 'name', 'benchmark', 'variant');
  const names = sheet.rows.map(({ cells }) => cells[named] ?? '');
  const isLong = named >= 0 && new Set(names).size < names.length;
  const columns = Array.from({ length: sheet.width }, (_, at) => at).filter((at) => {
    const isOrdering = sheet.header.cells.length > 0 && ORDERING.includes(sheet.heading(at).name.toLowerCase());
    return at !== named && !isOrdering && sheet.isNumeric(at);
  });
  if (columns.length === 0) sheet.fail(sheet.header.line, 'expected a column of values, with a header such as value');
  if (sheet.header.cells.length === 0 && sheet.width > 1)
    sheet.fail(1, 'with several columns, or decimal commas, the file needs a header row');
  const rows = rowsByDate(sheet, ({ cells }) => (isLong ? cells[named] : ''), warn);
  const unitColumn = sheet.find('unit');
  const series = new Map<string, { values: (number | null)[]; unit?: string | null }>();
  for (const row of rows) {
    const name = row.cells[named] ?? '';
    for (const column of columns) {
      const heading = sheet.heading(column).name || 'value';
      const id = !isLong ? heading : columns.length > 1 ? `${name} ${heading}` : name;
      const known = series.get(id) ?? { values: [] };
      series.set(id, known);
      const quantity = sheet.quantity(row, column);
      const unit = quantity?.unit ?? (row.cells[unitColumn] || undefined);
      if (quantity && known.unit === undefined) known.unit = unit ?? null;
      const factor = quantity ? conversion(unit, known.unit ?? undefined) : 1;
      if (factor === undefined)
        sheet.fail(
          row.line,
          `${id} has ${unit ?? 'no unit'} here and ${known.unit ?? 'no unit'} above; give every value a unit`,
        );
      known.values.push(quantity && scaled(quantity.value, factor));
    }
  }
  return [...series].map(([id, { values }]) => ({ id, values }));
}
