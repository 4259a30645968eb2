import { stringify } from 'csv-stringify/sync';
import { spreadsheetText } from '../../model/formats/csv-write.ts';
import { type Cell, type Table, toObjects } from './table.ts';

export type TableFormat = 'table' | 'json' | 'csv' | 'markdown';

/** The whole text, ending in a newline. */
export function formatTable(table: Table, format: TableFormat): string {
  switch (format) {
    case 'json':
      return `${JSON.stringify(toObjects(table))}\n`;
    case 'csv':
      return stringify([table.columns, ...table.rows].map((row) => row.map(forSpreadsheet)));
    case 'markdown':
      return markdown(table);
    case 'table':
      return aligned(table, forTerminal)
        .map((cells) => `${cells.join('  ').trimEnd()}\n`)
        .join('');
  }
}

export function cellText(cell: Cell): string {
  if (Array.isArray(cell)) return `[${cell.map(cellText).join(', ')}]`;
  return typeof cell === 'object' ? JSON.stringify(cell) : String(cell);
}

function forSpreadsheet(cell: Cell): string {
  return typeof cell === 'string' ? spreadsheetText(cell) : cellText(cell ?? '');
}

function forTerminal(cell: Cell): string {
  return cell === null ? '-' : cellText(cell).replace(/\p{Cc}/gu, ' ');
}

export function markdownText(cell: Cell): string {
  if (cell === null) return '';
  // An underscore inside a word starts no emphasis, so snake_case stays readable.
  return forTerminal(cell).replace(/[\\`*[\]<>|&~$]|(?<![\p{L}\d])_|_(?![\p{L}\d])/gu, '\\$&');
}

function markdown(table: Table): string {
  const [header, ...rows] = aligned(table, markdownText);
  const rule = header.map(
    ({ length }, column) => '-'.repeat(Math.max(2, length - 1)) + (isNumeric(table, column) ? ':' : '-'),
  );
  return [header, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |\n`).join('');
}

function aligned(table: Table, toText: (cell: Cell) => string): string[][] {
  const texts = [table.columns, ...table.rows].map((row) => row.map(toText));
  const pads = table.columns.map((_, column) => {
    const width = texts.reduce((widest, row) => Math.max(widest, row[column].length), 0);
    return isNumeric(table, column) ? (text: string) => text.padStart(width) : (text: string) => text.padEnd(width);
  });
  return texts.map((row) => row.map((text, column) => pads[column](text)));
}

export function isNumeric({ rows }: Table, column: number): boolean {
  return rows.some((row) => typeof row[column] === 'number') && rows.every((row) => typeof row[column] !== 'string');
}
