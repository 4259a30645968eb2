/** One argument of a POSIX shell. */
export function shellWord(word: string): string {
  return /^[\w./=,+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** Text to put between double quotes, where SQL's single ones stay readable. A prompt would expand a bare `!`. */
export function withinDoubleQuotes(text: string): string {
  return text.replace(/["$`\\]/g, '\\$&').replaceAll('!', `"'!'"`);
}
