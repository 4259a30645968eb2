import { z } from 'zod';
import { suggest } from '../model/checking/suggest.ts';
import { EXECUTION_TIMES, type ExecutionTimes } from '../model/execution-times.ts';
import { Sheet } from '../model/formats/sheet.ts';
import { shortPath } from '../model/formats/text.ts';
import { readTableText } from '../model/formats/workbook.ts';
import { defineGenerator } from '../model/plug-ins/generator.ts';
import { inputFile } from '../model/plug-ins/input-file.ts';
import { scaled, standardOf } from '../model/time/quantity.ts';

const parameters = z.strictObject({
  path: inputFile().describe('A CSV file with a row per execution, in order, relative to the spec'),
  column: z
    .union([z.string().min(1), z.int().min(1)])
    .optional()
    .describe('Its heading, or its number from 1. Needed where several columns hold numbers'),
});

type Parameters = z.output<typeof parameters>;

const read = new WeakMap<Parameters, ExecutionTimes>();

export default defineGenerator({
  description: 'The measured execution times in a column of a CSV file, as one workload',
  makes: EXECUTION_TIMES,
  parameters,
  metrics: {
    time_unit: { type: 'text', description: 'The unit of the times: that of the first, if the file gives one' },
  },
  review: (options) => void timesOf(options),
  count: () => 1,
  generate: timesOf,
  measure: ({ unit }) => ({ time_unit: unit ?? null }),
});

function timesOf(options: Parameters): ExecutionTimes {
  let workload = read.get(options);
  if (!workload) {
    const sheet = new Sheet(readTableText(options.path), shortPath(options.path));
    workload = readColumn(sheet, findColumn(sheet, options.column));
    read.set(options, workload);
  }
  return workload;
}

/** It never chooses among several: a timestamp would pass for a time with a perfect trend. */
function findColumn(sheet: Sheet, wanted: string | number | undefined): number {
  const columns = Array.from({ length: sheet.width }, (_, at) => at);
  const { cells, line } = sheet.header;
  if (typeof wanted === 'number')
    return wanted <= sheet.width ? wanted - 1 : sheet.fail(line, `no column ${wanted}; the file has ${sheet.width}`);
  const isWanted = (at: number): boolean =>
    wanted === undefined
      ? sheet.isNumeric(at)
      : [cells[at], sheet.heading(at).name].some((name) => name?.toLowerCase() === wanted.toLowerCase());
  const found = columns.filter(isWanted);
  if (found.length === 1) return found[0];
  const names = found.map((at) => cells[at] || at + 1).join(', ');
  if (found.length > 1) sheet.fail(line, `several columns could be the times (${names}); choose one with "column"`);
  if (wanted === undefined) sheet.fail(line, 'no column is mostly numbers');
  const hint = cells.length > 0 ? suggest(wanted, cells) : 'the file has no header, so give a number from 1';
  return sheet.fail(line, `no column "${wanted}"; ${hint}`);
}

function readColumn(sheet: Sheet, column: number): ExecutionTimes {
  const unit = sheet.quantity(sheet.rows[0], column)?.unit;
  const standard = standardOf(unit);
  if (standard.unit.includes('/') || ['bytes', 'percent'].includes(standard.unit))
    sheet.fail(sheet.rows[0].line, `expected execution times, and this column is in ${unit}`);
  const times = sheet.rows.map((row) => {
    // Leaving the row out would shift every later time, and it may have been the longest.
    const time = sheet.quantity(row, column) ?? sheet.fail(row.line, 'this row has no time; fill it in or remove it');
    if (time.value < 0) sheet.fail(row.line, `expected an execution time of 0 or more, got ${time.value}`);
    if (time.unit === unit) return time.value;
    const own = standardOf(time.unit);
    if (own.unit !== standard.unit)
      sheet.fail(row.line, `this time has ${time.unit ?? 'no unit'}, and the first has ${unit ?? 'no unit'}`);
    return scaled(time.value, own.factor / standard.factor);
  });
  return unit === undefined ? { times } : { times, unit };
}
