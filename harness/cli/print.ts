import { once } from 'node:events';

export function print(text: string): void {
  process.stdout.write(text.endsWith('\n') ? text : `${text}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value));
}

/** Waits for a slow reader, so that any number of lines takes little memory. */
export async function printJsonLines(values: Iterable<unknown>): Promise<void> {
  for (const value of values) {
    if (!process.stdout.write(`${JSON.stringify(value)}\n`)) await once(process.stdout, 'drain');
  }
}
