import { InputError } from '../../model/errors.ts';
import { saveHistory } from '../tracking/track/keep-history.ts';
import { type TrackedOptions, withTracked } from '../tracking/tracked.ts';

export type ExportOptions = TrackedOptions;

/** Saves every run's numbers as one Parquet file, which `importResults` restores. */
export async function exportHistory(
  file: string,
  options: ExportOptions = {},
): Promise<{ runs: number; values: number }> {
  if (!/\.parquet$/i.test(file)) throw new InputError(`expected a name that ends in .parquet, got ${file}`);
  return withTracked(options, async (connection, runs) => {
    return { runs: runs.length, values: await saveHistory(connection, runs, file) };
  });
}
