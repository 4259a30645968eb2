import type { Importer } from '../importer.ts';
import { isBlank } from './cells.ts';
import { columnsOf, isTime, suggestsLoad } from './columns.ts';
import type { Table } from './find.ts';
import { betweenBars, hasBars, startsTable } from './layouts.ts';

const OF_TASKS = /\b(task|thread|job|process|runnable|isr|interrupt|budget|every|interval|rate|frequency)(e?s)?\b/i;

/** Names the Markdown tables that were not read, if they seem to hold more tasks, or more about those that were read. */
export function reportOtherTables(tables: readonly Table[], importer: Importer): void {
  if (tables.some(({ delimiter }) => delimiter)) return;
  const lines = importer.text.split('\n');
  const read = tables.flatMap(({ header, rows }) => [header, ...rows]);
  const linesRead = new Set(read.map(({ place }) => place.line));
  const labels = new Set(read.flatMap(({ cells }) => cells));
  const fields = new Set(tables.flatMap(({ header }) => columnsOf(header.cells).flatMap(({ field }) => field ?? [])));
  for (const at of lines.keys()) {
    if (linesRead.has(at + 1) || !startsTable(lines, at)) continue;
    const columns = columnsOf(betweenBars(lines[at]));
    const rows: string[][] = [];
    for (let next = at + 2; hasBars(lines[next] ?? '') && !startsTable(lines, next); next++)
      rows.push(betweenBars(lines[next]));
    const place = importer.atLine(at + 1);
    if (rows.every(([label]) => labels.has(label) && !/^\d+$/.test(label))) {
      for (const [index, column] of columns.entries()) {
        const isLoad = rows.some((cells) => !isBlank(cells[index]) && suggestsLoad(column, cells[index]));
        if (isLoad && !(column.field && fields.has(column.field)))
          importer.lose(
            place,
            `the column ${column.header} of another table is left out; move it to that of the tasks`,
          );
      }
    } else if (
      columns.some((column) => isTime(column) || OF_TASKS.test(column.header)) &&
      rows.some((cells) => cells.filter((cell) => /^\.?\d/.test(cell)).length >= 2)
    ) {
      importer.assume(
        place,
        `the table of ${columns.map(({ header }) => header).join(', ')} is left out; if it holds tasks, name their execution time and period, as in C and T`,
      );
    }
  }
}
