import { mkdir } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { InputError } from '../../model/errors.ts';
import { writeHistory } from '../tracking/history-file.ts';
import { type TrackedOptions, withTracked } from '../tracking/tracked.ts';

export type ExportOptions = Omit<TrackedOptions, 'threshold' | 'gate'>;

/** Saves every run's numbers as one Parquet file, which `importResults` restores. */
export async function exportHistory(
  file: string,
  options: ExportOptions = {},
): Promise<{ runs: number; values: number }> {
  if (!/\.parquet$/i.test(file)) throw new InputError(`expected a name that ends in .parquet, got ${file}`);
  return withTracked(options, async (connection, runs) => {
    await mkdir(dirname(file), { recursive: true });
    return { runs: runs.length, values: await writeHistory(connection, runs, resolve(file)) };
  });
}
