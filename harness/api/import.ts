import { DEFAULT_RESULTS, warnerOf } from '../system/options.ts';
import { segmentsOf } from '../tracking/import/segments-of.ts';
import { storeImported } from '../tracking/import/store-imported.ts';
import type { ImportOptions, ImportResult } from '../tracking/import/types.ts';

/** Stores the results of another tool, or a history that `exportHistory` wrote, as runs. */
export async function importResults(file: string, options: ImportOptions = {}): Promise<ImportResult> {
  const warn = warnerOf(options);
  return storeImported(await segmentsOf(file, options, warn), options.results ?? DEFAULT_RESULTS, warn);
}
