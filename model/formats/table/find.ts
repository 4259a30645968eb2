import { type CsvError, parse } from 'csv-parse/sync';
import type { Place } from '../../errors.ts';
import { MOST_TASKS, TOO_MANY_TASKS } from '../../task-set/limits.ts';
import type { Importer } from '../importer.ts';
import { columnsOf } from './columns.ts';
import { hasBars, isRule, type Layout, layoutOf, startsTable } from './layouts.ts';

export interface Row {
  readonly cells: readonly string[];
  readonly place: Place;
}

export interface Table {
  readonly header: Row;
  readonly rows: readonly Row[];
  readonly delimiter?: string;
}

interface Header {
  /** Its index among the lines. */
  readonly at: number;
  readonly layout: Layout;
  /** How many of the line's wcet and period look like times. */
  timesIn(line: string): number;
}

const MOST_LINES_OF_PROSE = 5000;
const LONGEST_HEADER = 10_000;
const TWO_TIMES = /\s\d[\d.]*( ?[nuµμm]?s)?\s+\d[\d.]*([nuµμm]?s)?(\s|$)/;

export function hasTable(text: string): boolean {
  return headersOf(text.split('\n', MOST_LINES_OF_PROSE)).length > 0;
}

/** The tables of tasks in a text. CSV has one; a document may have several. */
export function findTables(importer: Importer): Table[] {
  const lines = importer.text.split('\n');
  const headers = headersOf(lines.slice(0, MOST_LINES_OF_PROSE));
  return headers.map((header, index) => {
    if (header.layout.kind === 'delimited') return delimitedTable(lines, header, importer);
    const rows = typedRows(lines.slice(0, headers[index + 1]?.at), header, importer);
    return { header: { cells: header.layout.header, place: importer.atLine(header.at + 1) }, rows };
  });
}

/** A title or a comment may name the columns too. A header is the last such line before a task. */
function headersOf(lines: readonly string[]): Header[] {
  const headers: Header[] = [];
  let pending: Header | undefined;
  for (const [at, line] of lines.entries()) {
    if (pending?.timesIn(line)) {
      if (pending.layout.kind === 'delimited' && headers.length === 0) return [pending];
      headers.push(pending);
      pending = undefined;
      continue;
    }
    const layout = line.length > LONGEST_HEADER ? undefined : layoutOf(line);
    const isRemark = pending && isComment(line) && !isComment(lines[pending.at]) && at === pending.at + 1;
    if (layout && !isRemark) pending = headerAt(at, layout);
  }
  return headers.length === 0 && pending && pending.layout.kind !== 'aligned' ? [pending] : headers;
}

function headerAt(at: number, layout: Layout): Header {
  const fields = columnsOf(layout.header).map(({ field }) => field);
  const timesIn = (line: string): number => {
    const cells = layout.split(line) ?? [];
    const times = [cells[fields.indexOf('wcet')], cells[fields.indexOf('period')]];
    return times.filter((cell = '') => /^[\d.,][\d.,' ]*(e[+-]?\d+)?\s*([nuµμm]?s|ticks?)?$/i.test(cell)).length;
  };
  return { at, layout, timesIn };
}

/** A line whose cells cannot be told apart may still be a task, and must not pass for prose. */
function timesInRow(line: string, { layout, timesIn }: Header): number {
  return timesIn(line) || (!layout.split(line) && TWO_TIMES.test(` ${line}`) ? 2 : 0);
}

function isComment(line: string): boolean {
  return /^\s*#/.test(line);
}

/** After `#`, prose is a comment, but a row with times is a task. */
function isProse(line: string, at: number, header: Header, importer: Importer): boolean {
  if (!isComment(line)) return false;
  if (timesInRow(line, header) < (/^\s*#\d/.test(line) ? 1 : 2)) return true;
  if (/^\s*#\s+\p{L}/u.test(line))
    importer.assume(importer.atLine(at + 1), 'a row with times is a task, even after #; to leave it out, delete it');
  return false;
}

function delimitedTable(lines: readonly string[], header: Header, importer: Importer): Table {
  let isQuoted = false;
  const kept = lines.map((line, at) => {
    if (at < header.at || (at > header.at && !isQuoted && isProse(line, at, header, importer))) return '';
    if (!isQuoted && /---|```/.test(line) && isRule(line)) return '';
    if (line.includes('"') && line.split('"').length % 2 === 0) isQuoted = !isQuoted;
    return line;
  });
  const hasSets = columnsOf(header.layout.header).some(({ field }) => field === 'set');
  try {
    const records = parse(kept.join('\n'), {
      delimiter: header.layout.delimiter,
      to: hasSets ? undefined : MOST_TASKS + 4,
      skip_empty_lines: true,
      skip_records_with_empty_values: true,
      info: true,
      relax_column_count: true,
      trim: true,
    }) as unknown as { record: string[]; info: { lines: number } }[];
    const [first, ...rows] = records.map(({ record, info }) => ({
      cells: record.map((cell) => cell.trim()),
      place: importer.atLine(info.lines),
    }));
    // Besides its tasks, a table may have a row of units and one of totals.
    if (!hasSets && rows.length > MOST_TASKS + 2) importer.fail(first.place, TOO_MANY_TASKS);
    return { header: first, rows: rows.filter(({ cells }) => cells.some(Boolean)), delimiter: header.layout.delimiter };
  } catch (error) {
    const { code, lines: line, message } = error as CsvError;
    if (!code) throw error;
    return importer.fail(importer.atLine(Number(line)), `${message.split(':')[0]}; check the quotes`);
  }
}

/** The lines that follow the header without a break, and after a break those that still have times. */
function typedRows(lines: readonly string[], header: Header, importer: Importer): Row[] {
  const { kind, split } = header.layout;
  const rows: Row[] = [];
  let isUnbroken = true;
  for (let at = header.at + 1; at < lines.length; at++) {
    const line = lines[at];
    if (isRule(line) || isProse(line, at, header, importer)) continue;
    if (kind === 'bars' ? !hasBars(line) : line.trim() === '') {
      isUnbroken &&= rows.length === 0;
      continue;
    }
    const times = timesInRow(line, header);
    if (!isUnbroken && times === 0 && kind === 'bars' && startsTable(lines, at)) break;
    const isSpaced = kind === 'bars' || /\S\s\s+\S.*\s\s+\S/.test(line);
    if (!isUnbroken && times < (isSpaced ? 1 : 2)) continue;
    const place = importer.atLine(at + 1);
    const cells =
      split(line) ??
      importer.fail(place, 'it is not clear which value is in which column; line them up, two spaces or more apart');
    if (cells.some(Boolean)) rows.push({ cells, place });
  }
  return rows;
}
