import { LATEX_SYMBOLS } from './latex-symbols.ts';
import type { Cell, Table } from './table.ts';
import { cellText, isNumeric } from './table-formats.ts';

const SUBSCRIPTS = /[₀-₎ₐ-ₓₕ-ₜᵢ-ᵪⱼ]+/u;
/** LaTeX knows ¹, ² and ³, but they would not match the digits beside them. */
const SUPERSCRIPTS = /[¹²³]*[⁰ⁱ⁴-ⁿ][¹²³⁰ⁱ⁴-ⁿ]*/u;
const PIECE = new RegExp(`(${SUBSCRIPTS.source})|(${SUPERSCRIPTS.source})|.`, 'gsu');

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
  // macOS writes an accent apart from its letter, and programs put thin spaces in numbers. pdflatex takes neither.
  const text = cellText(cell)
    .normalize('NFC')
    .replace(/\p{Cf}/gu, '')
    .replace(/(?!\u00a0)[\p{Cc}\p{Z}]/gu, ' ');
  return escaped(text).replace(/-(?=-)/g, '-{}');
}

function escaped(text: string): string {
  return text.replace(PIECE, (piece, below, above) => {
    if (below || above) return `\\text${below ? 'sub' : 'super'}script{${escaped(piece.normalize('NFKC'))}}`;
    return LATEX_SYMBOLS.get(piece) ?? accentedGreek(piece) ?? piece;
  });
}

const ACCENTS: Record<string, string> = { '\u0301': 'acute', '\u0308': 'ddot' };

function accentedGreek(letter: string): string | undefined {
  const [base, ...marks] = letter.normalize('NFD');
  const macro = /\p{Script=Greek}/u.test(base) ? LATEX_SYMBOLS.get(base)?.slice(1, -1) : undefined;
  if (!macro || !marks.every((mark) => ACCENTS[mark])) return undefined;
  return `$${marks.reduce((inner, mark) => `\\${ACCENTS[mark]}{${inner}}`, macro)}$`;
}
