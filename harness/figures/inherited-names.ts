import { isMapping } from '../../model/checking/validate.ts';

// Vega looks users' names up in plain objects, where `constructor` and its like are always found. While it draws, such a
// word has an unseen character after it: in the rows, the scales and the expressions alike, so that they still match.

/** The zero-width non-joiner, which may be part of a name in an expression. */
const MARK = '\u200c';
const NAMES = Object.getOwnPropertyNames(Object.prototype).join('|');
/** A call of Vega's own `toString` is no name. */
const INHERITED = new RegExp(`\\b(${NAMES})\\b(?!\\s*\\()`, 'g');
const MARKED = new RegExp(`(${NAMES})${MARK}`, 'g');

export function masked(value: unknown): unknown {
  if (typeof value === 'string') return value.replace(INHERITED, `$1${MARK}`);
  if (Array.isArray(value)) return value.map(masked);
  if (!isMapping(value) || value instanceof Date) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [masked(key), masked(item)]));
}

export function unmasked(text: string): string {
  return text.replace(MARKED, '$1');
}
