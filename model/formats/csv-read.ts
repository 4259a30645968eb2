import { type CsvError, parse } from 'csv-parse/sync';
import type { Place } from '../errors.ts';
import { MOST_TASKS, TOO_MANY_TASKS } from '../task-set/limits.ts';
import { Duration } from '../time/time.ts';
import { type Column, columnsOf, type Field, intendedField, TIME_FIELDS } from './csv-columns.ts';
import type { ImportedTask, Importer } from './importer.ts';
import type { Source } from './yaml.ts';

interface Row {
  readonly cells: readonly string[];
  readonly place: Place;
}

const DELIMITERS = [',', ';', '\t'];
const MOST_TITLE_LINES = 20;
const COULD_BE_THOUSANDS = /^[1-9]\d{0,2}[,.]\d{3}(?!\d)/;

export function looksLikeCsv(text: string): boolean {
  return !/^\s*[[{]|^\s*(- )?tasks\s*:/m.test(text) && findHeader(text) !== undefined;
}

/** A header row and a row per task; with a `set` column, several sets. */
export function readCsv(importer: Importer): Source[] {
  const found = findHeader(importer.text);
  if (!found)
    return importer.fail(
      importer.atLine(1),
      'no header row names an execution time and a period; expected one such as name,C,T,D',
    );
  const [header, ...first] = parseRows(importer, found.delimiter, found.line, MOST_TASKS + 2);
  const columns = checkedColumns(header, importer);
  if (first.length > MOST_TASKS && !columns.some(({ field }) => field === 'set'))
    importer.fail(header.place, TOO_MANY_TASKS);
  const rows = first.length > MOST_TASKS ? parseRows(importer, found.delimiter, found.line).slice(1) : first;
  const timeCells = rows.flatMap(({ cells }) => cells.filter((_, at) => isTime(columns[at]) && cells[at] !== ''));
  const unit = unitOf(columns, timeCells, header.place, importer);
  const decimalComma = timeCells.some((cell) => cell.includes(',') && !COULD_BE_THOUSANDS.test(cell));
  const sets = new Map<unknown, ImportedTask[]>();
  for (const { cells, place } of rows) {
    if (cells.slice(columns.length).some(Boolean))
      importer.fail(place, 'this row has more cells than the header; quote a value that holds the separator');
    const entries = columns.flatMap((column, at) =>
      column.field && cells[at] ? [[column.field, readCell(cells[at], column, decimalComma, place, importer)]] : [],
    );
    const { set, ...fields } = Object.fromEntries(entries);
    if (/^(total|sum)s?:?$/i.test(String(fields.name)))
      importer.fail(place, 'this looks like a row of totals; remove it, or rename the task');
    if (!sets.has(set)) sets.set(set, []);
    sets.get(set)?.push({ fields, place });
  }
  if (sets.size === 0) importer.fail(header.place, 'there is a header, but no task below it');
  return [...sets].map(([name, rowsOfSet]) => {
    const cpus = rowsOfSet.reduce(
      (most, { fields }) => Math.max(most, Number(fields.cpus ?? 1), Number(fields.cpu ?? 0) + 1),
      1,
    );
    const tasks = rowsOfSet.map(({ fields: { cpus: _, ...fields }, place }) => ({ fields, place }));
    warnIfReversed(tasks, header.place, importer);
    return importer.source(header.place, { name, unit, cpus }, tasks);
  });
}

function findHeader(text: string): { line: number; delimiter: string } | undefined {
  for (const [index, line] of text.split('\n', MOST_TITLE_LINES).entries()) {
    const delimiter = DELIMITERS.find((each) => {
      const fields = columnsOf(line.split(each).map((cell) => cell.replace(/^[\s"]+|[\s"]+$/g, ''))).map(
        ({ field }) => field,
      );
      return fields.includes('wcet') && fields.includes('period');
    });
    if (delimiter) return { line: index + 1, delimiter };
  }
  return undefined;
}

function parseRows(importer: Importer, delimiter: string, firstLine: number, most?: number): Row[] {
  const text = importer.text
    .split('\n')
    .slice(firstLine - 1)
    .join('\n');
  const at = (line: number): Place => importer.atLine(line + firstLine - 1);
  try {
    const options = {
      delimiter,
      to: most,
      skip_records_with_empty_values: true,
      info: true,
      relax_column_count: true,
      trim: true,
      comment: '#',
      comment_no_infix: true,
    };
    const records = parse(text, options) as unknown as { record: string[]; info: { lines: number } }[];
    return records
      .map(({ record, info }) => ({ cells: record.map((cell) => cell.trim()), place: at(info.lines) }))
      .filter(({ cells }) => cells.some(Boolean));
  } catch (error) {
    const { lines, message } = error as CsvError;
    return importer.fail(at(Number(lines)), `${message.split(':')[0]}; check the quotes`);
  }
}

function checkedColumns({ cells, place }: Row, importer: Importer): Column[] {
  const columns = columnsOf(cells);
  for (const column of columns) {
    const { header, field, unit, unitText } = column;
    const twin = columns.find((other) => field && other.field === field);
    if (twin && twin !== column)
      importer.fail(place, `${twin.header} and ${header} both give the ${field}; remove one`);
    if (isTime(column) && unitText && !unit)
      importer.fail(place, `${header}: unknown unit ${unitText}; expected ns, us, ms, s or tick`);
    const intended = field ? undefined : intendedField(header);
    if (intended) importer.fail(place, `unknown column ${header}; did you mean ${intended}?`);
    if (!field)
      importer.warn(place, header ? `the column ${header} is left out` : 'a column with no header is left out');
  }
  return columns;
}

function unitOf(
  columns: readonly Column[],
  timeCells: readonly string[],
  place: Place,
  importer: Importer,
): string | undefined {
  const times = TIME_FIELDS.flatMap((field) => columns.filter((column) => column.field === field));
  const declared = [...new Set(times.flatMap(({ unit }) => unit ?? []))];
  const bare = times.find(({ unit }) => !unit);
  if (bare && declared.length > 1)
    importer.fail(place, `${bare.header} has no unit, and the other columns have several; give it one`);
  if (bare && declared.length === 1)
    importer.warn(place, `${bare.header} has no unit, and is taken to be in ${declared[0]}`);
  const inCells = timeCells.map((cell) => Duration.parse(cell.replace(',', '.'))?.unit);
  if (declared.length === 0 && inCells.some(Boolean) && timeCells.some((cell) => /^[\d.,]*[1-9][\d.,]*$/.test(cell))) {
    importer.fail(place, 'some times have a unit and some do not; give the unit in the header, as in period (ms)');
  }
  return declared[0] ?? inCells.find(Boolean);
}

function readCell(cell: string, column: Column, decimalComma: boolean, place: Place, importer: Importer): unknown {
  const { field, header, unit } = column;
  if (field === 'name' || field === 'set') return cell.replace(/^'(?=[=+\-@])/, '');
  if (field === 'preemptive')
    return { true: true, yes: true, 1: true, false: false, no: false, 0: false }[cell.toLowerCase()] ?? cell;
  if (!isTime(column)) return importer.number(cell, header, place);
  if (COULD_BE_THOUSANDS.test(cell) && cell.includes(',') !== decimalComma) {
    importer.fail(
      place,
      `${header}: ${cell} may have a decimal mark or a thousands separator; write it with no grouping`,
    );
  }
  const text = cell.replace(',', '.');
  return unit && /\d$/.test(text) ? `${text}${unit}` : text;
}

function isTime(column: Column | undefined): boolean {
  return TIME_FIELDS.includes(column?.field as Field);
}

// Many books number priorities from 1 for the most urgent.
function warnIfReversed(tasks: readonly ImportedTask[], place: Place, importer: Importer): void {
  const ranked = tasks.map(({ fields }) => fields).sort((a, b) => Number(a.priority) - Number(b.priority));
  const [lowest, highest] = [ranked[0], ranked[ranked.length - 1]].map((task) =>
    Number.parseFloat(String(task.deadline ?? task.period)),
  );
  if (ranked[0].priority === undefined || !(lowest < highest)) return;
  importer.warn(
    place,
    'larger priorities are taken as more urgent, though the smallest has the shorter deadline; if 1 is the highest, negate them',
  );
}
