import { writeSync } from 'node:fs';

/** For workers. Standard output carries data, so whatever a plug-in prints goes to standard error. */
export function divertOutput(): void {
  process.stdout.write = process.stderr.write = (chunk: string | Uint8Array): boolean => {
    try {
      writeSync(2, Buffer.from(chunk));
    } catch {
      // A full pipe drops the line rather than failing the trial.
    }
    return true;
  };
}
