import type { Cell, Table } from './table.ts';
import { cellText, isNumeric } from './table-formats.ts';

const SYMBOLS: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  // After a row's end, LaTeX would read these as its options.
  '[': '{[}',
  ']': '{]}',
  '*': '{*}',
  µ: '$\\mu$',
  μ: '$\\mu$',
  '≤': '$\\leq$',
  '≥': '$\\geq$',
  '±': '$\\pm$',
  '−': '$-$',
};

/** A `tabular` for the booktabs package, to `\input` into a table of one's own. */
export function latexTable(table: Table, comment = '', notes: readonly string[] = []): string {
  const row = (cells: readonly Cell[]): string => `  ${cells.map(latexCell).join(' & ')} \\\\`;
  return [
    ...(comment ? [`% ${comment.replace(/\s+/g, ' ')}`] : []),
    `\\begin{tabular}{${table.columns.map((_, column) => (isNumeric(table, column) ? 'r' : 'l')).join('')}}`,
    ...['  \\toprule', row(table.columns), '  \\midrule', ...table.rows.map(row), '  \\bottomrule'],
    ...notes.map((note) => `  \\multicolumn{${table.columns.length}}{l}{\\footnotesize ${latexCell(note)}} \\\\`),
    '\\end{tabular}\n',
  ].join('\n');
}

function latexCell(cell: Cell): string {
  if (cell === null) return '';
  if (typeof cell === 'number')
    return /e|^-/.test(String(cell)) ? `$${String(cell).replace(/e\+?(.*)/, ' \\times 10^{$1}')}$` : String(cell);
  return [...cellText(cell).replace(/\p{Cc}/gu, ' ')]
    .map((each) => SYMBOLS[each] ?? ('&%$#_{}'.includes(each) ? `\\${each}` : each))
    .join('')
    .replace(/-(?=-)/g, '-{}');
}
