import { type CsvError, parse } from 'csv-parse/sync';
import { InputError } from '../errors.ts';
import { standardOf } from '../time/quantity.ts';

export interface SheetRow {
  readonly cells: readonly string[];
  readonly line: number;
}

export interface Quantity {
  readonly value: number;
  readonly unit: string | undefined;
}

const NUMBER = /^([+-]?(?:\d(?:[\d.,']|\s(?=\d{3}\b))*|[.,]\d+)(?:e[+-]?\d+)?)\s*([\p{L}%][\p{L}%/ ]*)?$/iu;
const MISSING = /^(|-|–|n\/?a|#n\/a|nan|null|none)$/i;
const WITH_UNIT = /^(.+?)\s*(?:[([]\s*(?:in )?(.+?)\s*[)\]]|[_ ](ns|[uµμ]s|ms|s))$/i;
const COULD_BE_GROUPED = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** A table of measurements, as people and spreadsheets save one: with any separator, decimal mark and title. */
export class Sheet {
  /** Empty if the first row is already numbers. */
  readonly header: SheetRow;
  readonly rows: readonly SheetRow[];
  readonly width: number;
  private readonly origin: string;
  private readonly delimiter: string;
  private marks: Set<string> | undefined;

  constructor(text: string, origin: string) {
    this.origin = origin;
    this.delimiter = delimiterOf(text);
    const plain = text.normalize().replace(/^```.*/gm, '');
    const all = this.parse(this.delimiter === ' ' ? plain.replace(/^ +| +$|(?<= ) +/gm, '') : plain);
    const numbers = all.findIndex(({ cells }, at) => cells.some(isNumber) && !isTitle(all, at));
    if (numbers < 0) this.fail(1, 'expected rows of numbers, and found none');
    const first = firstDataRow(all, numbers);
    this.header = headerOf(all.slice(0, first));
    this.rows = all.slice(first);
    this.width = this.header.cells.length || this.rows[0].cells.length;
    for (const { cells, line } of this.rows) {
      if (cells.slice(this.width).some(Boolean))
        this.fail(line, 'this row has more cells than the header; quote a value that holds the separator');
      if (/^(totals?|sum|average|mean):?$/i.test(cells[0]))
        this.fail(line, 'this looks like a row of totals; remove it, or rename it');
    }
  }

  /** The header's text, and its unit apart, as in `time (ms)` or `time_ms`. */
  heading(column: number): { name: string; unit: string | undefined } {
    const text = (this.header.cells[column] ?? '').normalize('NFKC');
    const [, name = text, bracketed, suffix] = WITH_UNIT.exec(text) ?? [];
    const isRate = /\/|_per_s$/.test(text) && !bracketed;
    return isRate ? { name: text, unit: text.replace('_per_', '/') } : { name, unit: bracketed ?? suffix };
  }

  /** The first column whose name, in any letter case, is one of these; -1 if there is none. */
  find(...names: string[]): number {
    return this.header.cells.findIndex((_, at) =>
      names.includes(
        this.heading(at)
          .name.toLowerCase()
          .replace(/[\s_-]/g, ''),
      ),
    );
  }

  /** Whether most of its cells are numbers: a slip in one must be reported, not turn the column into text. */
  isNumeric(column: number): boolean {
    const cells = this.rows.map(({ cells }) => cells[column] ?? '').filter((cell) => !MISSING.test(cell));
    return cells.length > 0 && 2 * cells.filter(isNumber).length >= cells.length;
  }

  /** Null for a cell that says there is no value. */
  quantity({ cells, line }: SheetRow, column: number): Quantity | null {
    const cell = cells[column] ?? '';
    if (MISSING.test(cell)) return null;
    const [, numeral, unit = this.heading(column).unit] = NUMBER.exec(cell.replace('−', '-')) ?? [];
    const value = numeral === undefined ? Number.NaN : Number(this.plain(numeral, line));
    if (!Number.isFinite(value))
      this.fail(line, `${this.header.cells[column] ?? 'value'}: expected a number, got "${cell}"`);
    return { value, unit };
  }

  fail(line: number, message: string): never {
    throw new InputError([{ place: { origin: this.origin, line }, message }]);
  }

  private plain(numeral: string, line: number): string {
    const bare = numeral.replace(/[\s']/g, '');
    if (!/[.,]/.test(bare)) return bare;
    this.marks ??= new Set(
      this.rows.flatMap(({ cells }) => cells.flatMap((cell) => decimalMarkOf(NUMBER.exec(cell)?.[1] ?? '') ?? [])),
    );
    const usual = this.delimiter !== ';' && bare.includes('.') && this.marks.size === 0 ? '.' : undefined;
    const mark = decimalMarkOf(bare) ?? (this.marks.size === 1 ? [...this.marks][0] : usual);
    if (!mark)
      this.fail(
        line,
        `${numeral} may have a decimal mark or a thousands separator; write it with no grouping, or one more decimal`,
      );
    const [whole, ...fraction] = bare.split(mark);
    const isGrouped = /^[+-]?\d{1,3}([.,]\d{3})+$/.test(whole);
    return [isGrouped ? whole.replace(/[.,]/g, '') : whole, ...fraction].join('.');
  }

  private parse(text: string): SheetRow[] {
    try {
      const options = {
        delimiter: this.delimiter,
        info: true,
        relax_column_count: true,
        relax_quotes: true,
        trim: true,
      };
      const records = parse(withoutComments(text, this.delimiter), options) as unknown as {
        record: string[];
        info: { lines: number };
      }[];
      return records
        .map(({ record, info }) => ({ cells: record.map((cell) => cell.trim()), line: info.lines }))
        .filter(({ cells }) => cells.some(Boolean));
    } catch (error) {
      const { lines, message } = error as CsvError;
      return this.fail(Number(lines), `${message.split(':')[0]}; check the quotes`);
    }
  }
}

function isNumber(cell: string): boolean {
  const [, numeral, unit] = NUMBER.exec(cell.replace('−', '-')) ?? [];
  // A commit such as 61e9540 or 123abc is not a quantity.
  if (numeral === undefined || !Number.isFinite(Number(numeral.replace(/[\s'.,]/g, '')))) return false;
  return unit === undefined || unit.includes('/') || ['s', 'bytes', 'percent'].includes(standardOf(unit).unit);
}

/** The rows above the first number are data too, if they say that their values are missing. */
function firstDataRow(rows: readonly SheetRow[], numbers: number): number {
  const columns = rows[numbers].cells.flatMap((cell, at) => (isNumber(cell) ? [at] : []));
  const isData = (row: number): boolean => {
    const values = columns.map((at) => rows[row].cells[at] ?? '');
    return values.every((cell) => MISSING.test(cell)) && (row > 0 || values.every(Boolean));
  };
  let first = numbers;
  while (first > 0 && isData(first - 1)) first--;
  return first;
}

/** A line that starts with `#` is a comment, unless that is a row's label, such as `#1`, or the heading of those. */
function withoutComments(text: string, delimiter: string): string {
  return text.replace(/^[ \t]*#.*/gm, (line) => {
    const [label, ...cells] = line.trim().split(delimiter);
    const isRow = /^#\d/.test(label) && cells.some((cell) => isNumber(cell.trim()));
    return isRow || (label.trim() === '#' && delimiter !== ' ' && cells.length > 0) ? line : '';
  });
}

/** The last row above the numbers; or the one before, where that has only units. */
function headerOf(above: readonly SheetRow[]): SheetRow {
  const [last = { cells: [], line: 1 }, names] = above.toReversed();
  const units = last.cells.map((cell) => cell.replace(/^[([]|[)\]]$|^-$/g, ''));
  if (!names || !units.every((unit) => unit === '' || isNumber(`1 ${unit}`))) return last;
  return {
    ...names,
    cells: names.cells.map((name, at) => (units[at] && !WITH_UNIT.test(name) ? `${name} (${units[at]})` : name)),
  };
}

/** A line such as "Exported, 2026" has a number too. It comes before a fuller row that has none. */
function isTitle(rows: readonly SheetRow[], at: number): boolean {
  const filled = ({ cells }: SheetRow): number => cells.filter(Boolean).length;
  return rows.slice(at + 1, 10).some((row) => filled(row) > filled(rows[at]) && !row.cells.some(isNumber));
}

/** The mark that this numeral shows to be the decimal one, if it does. */
function decimalMarkOf(numeral: string): string | undefined {
  const marks = numeral.replace(/[^.,]/g, '');
  if (marks === '' || COULD_BE_GROUPED.test(numeral)) return undefined;
  if (/^(\.\.+|,,+)$/.test(marks))
    return /^[+-]?\d{1,3}([.,]\d{3})+$/.test(numeral) ? (marks[0] === '.' ? ',' : '.') : undefined;
  return marks.at(-1);
}

function delimiterOf(text: string): string {
  const lines = text
    .slice(0, 100_000)
    .replace(/"[^"]*"/g, '""')
    .split('\n')
    .filter((line) => /^([^\s#]|#\d)/.test(line) || /^\s+\S/.test(line));
  const isCommon = (mark: string): boolean => 2 * lines.filter((line) => line.includes(mark)).length > lines.length;
  const found = [';', '\t', '|'].find(isCommon);
  if (found) return found;
  // One column with decimal commas: its header has no comma, and no row has more than that one.
  const numbers = lines.findIndex((line) => /^\s*[+-]?\d/.test(line));
  const isOneColumn =
    numbers > 0 &&
    !lines[numbers - 1].includes(',') &&
    lines.slice(numbers).every((line) => isNumber(line.trim()) || MISSING.test(line.trim()));
  if (isOneColumn) return ';';
  // A log in columns. A line such as "12 ms" or "1 234" is one number instead.
  const inColumns = lines.filter((line) => !isNumber(line.trim()) && line.trim().split(/ +/).some(isNumber));
  return !isCommon(',') && 2 * inColumns.length > lines.length ? ' ' : ',';
}
