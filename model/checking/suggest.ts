import { distance } from 'fastest-levenshtein';

const MOST_LISTED = 20;

/** The end of a message about an unknown name: the likely one, or else the choices. */
export function suggest(name: string, known: readonly string[]): string {
  const match = closest(name, known);
  if (match !== undefined) return `did you mean ${match}?`;
  if (known.length === 0) return 'there are none here';
  return `expected one of ${known.slice(0, MOST_LISTED).join(', ')}${known.length > MOST_LISTED ? ', ...' : ''}`;
}

export function closest(name: string, known: readonly string[]): string | undefined {
  const typed = name.toLowerCase();
  let best: string | undefined;
  let least = Math.max(1, Math.floor(name.length / 3)) + 1;
  for (const candidate of known) {
    const edits = editsBetween(typed, candidate.toLowerCase());
    if (edits < least && edits < name.length) [best, least] = [candidate, edits];
  }
  return best;
}

// Two swapped letters are one slip of the fingers, though Levenshtein counts two.
function editsBetween(a: string, b: string): number {
  const edits = distance(a, b);
  return edits === 2 && [...a].sort().join('') === [...b].sort().join('') ? 1 : edits;
}
