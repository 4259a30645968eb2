import { once } from 'node:events';

export function hasReaderLeft(error: unknown): boolean {
  return ['EPIPE', 'ECONNRESET'].includes((error as NodeJS.ErrnoException).code ?? '');
}

export function print(text: string): void {
  process.stdout.write(text.endsWith('\n') ? text : `${text}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value));
}

/** Waits for a slow reader, so that any amount takes little memory, and stops once the reader has left. */
export async function printAll(chunks: Iterable<string> | AsyncIterable<Buffer>): Promise<void> {
  try {
    for await (const chunk of chunks) if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
  } catch (error) {
    if (!hasReaderLeft(error)) throw error;
  }
}

export function printJsonLines(values: Iterable<unknown>): Promise<void> {
  return printAll(jsonLines(values));
}

function* jsonLines(values: Iterable<unknown>): Generator<string> {
  for (const value of values) yield `${JSON.stringify(value)}\n`;
}
