import { columnsOf, unitNamed } from './columns.ts';

/** How the cells of a line are set apart. */
export interface Layout {
  readonly kind: 'delimited' | 'bars' | 'aligned';
  readonly delimiter?: string;
  readonly header: readonly string[];
  /** Undefined if it is not clear which cell is in which column. */
  split(line: string): string[] | undefined;
}

interface Span {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const BAR = /(?<!\\)[|│]/;
const WORDS = /\S+/g;
const PHRASES = /\S+(?: \S+)*/g;

/** The layout in which this line names an execution time and a period, if there is one. */
export function layoutOf(line: string): Layout | undefined {
  const layouts = [
    ...[',', ';'].map((delimiter) => delimited(line, delimiter)),
    ...(BAR.test(line) ? [{ kind: 'bars', header: betweenBars(line), split: betweenBars } as const] : []),
    delimited(line, '\t'),
    ...(/[,;|]/.test(line) ? [] : [PHRASES, WORDS].map((pattern) => aligned(line, pattern))),
  ];
  const scored = layouts.flatMap((layout) => {
    const fields = columnsOf(layout.header).flatMap(({ field }) => field ?? []);
    const isProse = layout.kind === 'aligned' && 2 * fields.length < layout.header.length && !/\S\s\s/.test(line);
    return fields.includes('wcet') && fields.includes('period') && !isProse ? [{ layout, known: fields.length }] : [];
  });
  return scored.sort((a, b) => b.known - a.known)[0]?.layout;
}

/** A rule of dashes, or a fence. */
export function isRule(line: string): boolean {
  return /^[\s>|:+=_\u2500-\u257f-]+$|^\s*(```|~~~)/.test(line) && /[^\s>|]/.test(line);
}

export function hasBars(line: string): boolean {
  return BAR.test(line);
}

/** Whether this line is the header of a Markdown table. */
export function startsTable(lines: readonly string[], at: number): boolean {
  const below = lines[at + 1] ?? '';
  return hasBars(lines[at]) && hasBars(below) && isRule(below);
}

function delimited(header: string, delimiter: string): Layout {
  const split = (line: string): string[] =>
    line
      .replace(/"[^"]*"/g, (quoted) => quoted.slice(1, -1).replaceAll(delimiter, '\0'))
      .split(delimiter)
      .map((cell) => cell.replaceAll('\0', delimiter).trim());
  return { kind: 'delimited', delimiter, header: split(header), split };
}

export function betweenBars(line: string): string[] {
  const inner = line.replace(/^[\s>]*[|│]?|(?<!\\)[|│]\s*$/g, '');
  return inner.split(BAR).map((cell) =>
    cell
      .replace(/<br\s*\/?>/gi, ' ')
      .replace(/<\/?(sub|b|i|em|strong|code)>|\*\*|`/gi, '')
      .trim()
      .replace(/^(__|[*_$])(.+)\1$/, '$2')
      .replace(/\\([|_*#])/g, '$1'),
  );
}

function aligned(header: string, pattern: RegExp): Layout {
  const heads = spansOf(header.replace(/^(\s*)#(?= \S)/, '$1 '), pattern, continuesHeading);
  const name = columnsOf(heads.map(({ text }) => text)).findIndex(({ field }) => field === 'name');
  const split = (line: string): string[] | undefined => {
    const phrases = spansOf(line, PHRASES);
    if (phrases.length === heads.length) return phrases.map(({ text }) => text);
    const placed = phrases.length > 1 ? byPosition(phrases, heads) : undefined;
    if (placed) return placed;
    const words = spansOf(line, WORDS, (before, word) => /\d$/.test(before) && unitNamed(word) !== undefined).map(
      ({ text }) => text,
    );
    const spare = words.length - heads.length;
    if (spare === 0) return words;
    // A number among the spare words could as well be a value too many.
    const isLongName =
      spare > 0 && name >= 0 && !words.slice(name + 1, name + spare + 1).some((word) => /^\d/.test(word));
    return isLongName ? words.toSpliced(name, spare + 1, words.slice(name, name + spare + 1).join(' ')) : undefined;
  };
  return { kind: 'aligned', header: heads.map(({ text }) => text), split };
}

function continuesHeading(before: string, word: string): boolean {
  return /^[([]|^(time|id)$/i.test(word) || /[([][^)\]]*$|^rel(\.|ative)$/i.test(before);
}

function spansOf(line: string, pattern: RegExp, joins?: (before: string, next: string) => boolean): Span[] {
  const spans: Span[] = [];
  for (const { 0: text, index } of line.matchAll(pattern)) {
    const last = spans.at(-1);
    const start = last && index === last.end + 1 && joins?.(last.text, text) ? (spans.pop() as Span).start : index;
    spans.push({ text: line.slice(start, index + text.length), start, end: index + text.length });
  }
  return spans;
}

/** For a row with empty cells: each of the others must stand under one heading, and alone there. */
function byPosition(cells: readonly Span[], heads: readonly Span[]): string[] | undefined {
  const row = heads.map(() => '');
  for (const { text, start, end } of cells) {
    const under = heads.flatMap((head, at) => (start < head.end && head.start < end ? [at] : []));
    if (under.length !== 1 || row[under[0]] !== '') return undefined;
    row[under[0]] = text;
  }
  return row;
}
