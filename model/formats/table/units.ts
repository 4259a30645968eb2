import { isBlank } from './cells.ts';
import { columnsOf, isTime, unitNamed } from './columns.ts';
import type { Row, Table } from './find.ts';

/** Moves a row of units up into the header. */
export function withUnitsInHeader(table: Table): Table {
  const { header, rows } = table;
  const columns = columnsOf(header.cells);
  const units = columns.map((_, at) => rows[0]?.cells[at]?.replace(/^[([]\s*(in )?|\s*[)\]]$/g, '') ?? '');
  const ofTimes = units.filter((unit, at) => isTime(columns[at]) && !isBlank(unit));
  if (ofTimes.length === 0 || !ofTimes.every(unitNamed)) return table;
  // Where the two disagree, the row stays, and is refused as a task.
  if (columns.some(({ unit }, at) => unit && !isBlank(units[at]) && unit !== unitNamed(units[at]))) return table;
  const cells = columns.map(({ header, field, unit }, at) =>
    field && !unit && !isBlank(units[at]) ? `${header} (${units[at]})` : header,
  );
  return { ...table, header: { ...header, cells }, rows: rows.slice(1) };
}

/** Moves columns such as `C unit` into the values that they are about, and then `unit` into all other times. */
export function withUnitsInCells(table: Table): Table {
  const found = table.header.cells.flatMap((header) => {
    const [, subject] = /^(?!(?:set\.)?extra\.)(.*?)[ _-]*units?$/i.exec(header) ?? [];
    return subject === undefined ? [] : [{ header, subject: subject.replace(/^time$/i, '') }];
  });
  return found.sort((a, b) => b.subject.length - a.subject.length).reduce(withoutUnitColumn, table);
}

/** A column that holds anything but units, or contradicts a header, stays and is reported as unread. */
function withoutUnitColumn(table: Table, { header, subject }: { header: string; subject: string }): Table {
  const at = table.header.cells.indexOf(header);
  const columns = columnsOf(table.header.cells);
  const [{ field }] = columnsOf([subject]);
  const isTarget = columns.map((column) => isTime(column) && (subject === '' || column.field === field));
  const fits = ({ cells }: Row): boolean => {
    const given = unitNamed(cells[at]);
    if (!given) return isBlank(cells[at]);
    return columns.every(({ unit = given }, index) => !isTarget[index] || unit === given);
  };
  if (!isTarget.includes(true) || !table.rows.every(fits)) return table;
  const rows = table.rows.map(({ cells, place }) => {
    const unit = unitNamed(cells[at]) ?? '';
    const joined = cells.map((cell, index) => (isTarget[index] && /\d$/.test(cell) ? cell + unit : cell));
    return { cells: joined.toSpliced(at, 1), place };
  });
  return { ...table, header: { ...table.header, cells: table.header.cells.toSpliced(at, 1) }, rows };
}
