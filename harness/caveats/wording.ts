import { grouped } from '../text/phrases.ts';

export interface Caveat {
  /** A short clause in lower case, which is printed on the figure or under the table. */
  readonly text: string;
  /** What to do about it, for the terminal. */
  readonly advice?: string;
  /** The verdict that a claim gets in place of its own. Without one, the claim only carries the note. */
  readonly verdict?: 'inconclusive' | 'not-run';
}

export function warningOf({ text, advice }: Caveat): string {
  return advice ? `${text}; ${advice}` : text;
}

export function sentenceOf({ text }: Caveat): string {
  return `${text[0].toUpperCase()}${text.slice(1)}.`;
}

export function counted(part: number, whole: number): string {
  return `${grouped(part)} of ${grouped(whole)}`;
}

/** Names the variants that are affected, where others are not. */
export function whose(affected: readonly string[], all: readonly string[]): string {
  const names = [...new Set(affected)];
  return names.length < new Set(all).size && names.length <= 3 ? ` (${names.join(', ')})` : '';
}
