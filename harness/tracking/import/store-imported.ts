import pLimit from 'p-limit';
import { hasStore, makeResultsFolder, readStore, updateStore } from '../../store/database.ts';
import { writeSegment } from '../../store/segment-file.ts';
import type { Warn } from '../../system/options.ts';
import { unknownOf } from './known-runs.ts';
import type { ImportedSegment } from './to-segment.ts';
import type { ImportResult } from './types.ts';

/** Each waits for the disk. */
const FILES_AT_ONCE = 16;

/** Adds the runs that the store does not have yet. */
export async function storeImported(
  segments: readonly ImportedSegment[],
  results: string,
  warn: Warn,
): Promise<ImportResult> {
  makeResultsFolder(results);
  const added = hasStore(results)
    ? await readStore(results, warn, (connection) => unknownOf(connection, segments, warn))
    : segments;
  await pLimit(FILES_AT_ONCE).map(added, ({ source, ...segment }) => writeSegment(results, segment, 0));
  await updateStore(results, warn);
  const total = (count: 'computed' | 'failed' | 'skipped'): number =>
    added.reduce((sum, { finished }) => sum + (finished?.counts[count] ?? 0), 0);
  return {
    runs: added.length,
    known: segments.length - added.length,
    trials: total('computed') + total('failed') + total('skipped'),
    failed: total('failed'),
    metrics: [...new Set(added.flatMap(({ started }) => Object.values(started.metrics).flatMap(Object.keys)))],
  };
}
