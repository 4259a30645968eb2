import { hasStore, makeResultsFolder, readStore, updateStore } from '../../store/database.ts';
import { writeSegment } from '../../store/segment-file.ts';
import { select } from '../../store/sql.ts';
import type { Warn } from '../../system/options.ts';
import type { ImportedSegment } from './to-segment.ts';
import type { ImportResult } from './types.ts';

/** Adds the runs that the store does not have yet. */
export async function storeImported(
  segments: readonly ImportedSegment[],
  results: string,
  warn: Warn,
): Promise<ImportResult> {
  makeResultsFolder(results);
  const stored = await storedRuns(results, warn);
  const added = segments.filter(({ run, started }) => !stored.has(run) && !stored.has(started.inputs[0].hash));
  for (const segment of added) await writeSegment(results, segment, 0);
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

/** Their ids, and the hashes of what was imported. */
async function storedRuns(results: string, warn: Warn): Promise<Set<string>> {
  if (!hasStore(results)) return new Set();
  const sql = "select unnest([run_id, inputs->>'$[0].hash']) as name from store.runs";
  const rows = await readStore(results, warn, (connection) => select<{ name: string }>(connection, sql));
  return new Set(rows.map(({ name }) => name));
}
