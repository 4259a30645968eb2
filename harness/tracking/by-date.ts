import type { Warn } from '../../model/errors.ts';
import type { Sheet, SheetRow } from '../../model/formats/sheet.ts';
import { isoDate } from './import/imported.ts';

const SHORT_DATE = /^(\d{1,2})[./-](\d{1,2})[./-](\d{4}|\d\d)\b[ ,]*(.*)/;

/** The ways to read a date, each as a number that sorts, or NaN. */
const READINGS: readonly ((text: string) => number)[] = [
  (text) => Date.parse(isoDate(text) ?? ''),
  (text) => (/^\d+(\.\d+)?$/.test(text) ? Number(text) : Number.NaN),
  (text) => (SHORT_DATE.test(text) ? Date.parse(text.replace(SHORT_DATE, '$2/$1/$3 $4')) : Number.NaN),
  (text) => (SHORT_DATE.test(text) ? Date.parse(text.replace(SHORT_DATE, '$1/$2/$3 $4')) : Number.NaN),
  (text) => (/^\d{4}[/.]|\p{L}{3}.*\b\d{4}\b/u.test(text) ? Date.parse(text) : Number.NaN),
];

/** The rows of a sheet, oldest first within each series, if a column gives their dates. */
export function rowsByDate(sheet: Sheet, seriesOf: (row: SheetRow) => string, warn: Warn): readonly SheetRow[] {
  const column = sheet.find('date', 'timestamp', 'datetime', 'startedat', 'day', 'night');
  const dated = sheet.rows.filter(({ cells }) => cells[column]);
  const readings = READINGS.map((read) => new Map(dated.map((row) => [row, read(row.cells[column])]))).filter(
    (times) => ![...times.values()].some(Number.isNaN),
  );
  const isInOrder = (times: ReadonlyMap<SheetRow, number>): boolean => {
    const latest = new Map<string, number>();
    return [...times].every(([row, time]) => {
      const before = latest.get(seriesOf(row)) ?? time;
      latest.set(seriesOf(row), time);
      return before <= time;
    });
  };
  if (readings.length === 0 || readings.some(isInOrder)) return sheet.rows;
  const [first, ...others] = readings.map((times) =>
    dated.toSorted((a, b) => Number(times.get(a)) - Number(times.get(b))),
  );
  if (dated.length < sheet.rows.length || others.some((rows) => rows.some((row, at) => row !== first[at])))
    sheet.fail(
      sheet.header.line,
      'the dates are not in order, and some are missing or have two readings; put the oldest row first, or write each as 2026-01-31',
    );
  warn('the rows are not in the order of their dates, so they were sorted: an index counts from the oldest');
  return first;
}
