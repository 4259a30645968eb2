import type { DuckDBConnection } from '@duckdb/node-api';
import type { Warn } from '../system/options.ts';
import { ingestBlocks, supersedeFailures } from './ingest-blocks.ts';
import { finishRun, ingestRun } from './ingest-run.ts';
import type { Segment } from './records.ts';
import { readSegment } from './segment-file.ts';
import { listSegments, segmentName, setAside } from './segment-folder.ts';
import { insert, select } from './sql.ts';
import { saveViews } from './views.ts';

/** Keeps each transaction short, and its memory bounded. */
const COMMIT_AFTER_MS = 1000;

export async function pendingSegments(connection: DuckDBConnection, results: string): Promise<string[]> {
  const done = new Set((await select<{ name: string }>(connection, 'from store.segments')).map(({ name }) => name));
  return listSegments(results).filter((name) => !done.has(name));
}

/** Brings the database up to date with the segment files. A segment and the note that it is in commit together. */
export async function ingestPending(connection: DuckDBConnection, results: string, warn: Warn): Promise<void> {
  const pending = await pendingSegments(connection, results);
  for (let next = 0; next < pending.length; ) {
    const began = performance.now();
    const experiments = new Set<string>();
    let hasBlocks = false;
    await connection.run('begin');
    do {
      const name = pending[next++];
      const segment = await readSegment(results, name);
      if (segment && (await ingestSegment(connection, segment, name))) {
        await insert(connection, 'segments', [[name]]);
        if (segment.started && !segment.started.partOf) experiments.add(segment.started.spec.name);
        hasBlocks ||= segment.blocks !== undefined;
      } else if (!segment || !(await startIsLate(results, segment, pending))) {
        await setAside(results, name);
        warn(`segment ${name} is damaged, or its run's first one is; it was set aside, and its trials will run again`);
      }
    } while (next < pending.length && performance.now() - began < COMMIT_AFTER_MS);
    if (hasBlocks) await supersedeFailures(connection);
    if (experiments.size > 0) await saveViews(connection, [...experiments]);
    await connection.run('commit');
  }
}

async function ingestSegment(connection: DuckDBConnection, segment: Segment, name: string): Promise<boolean> {
  const findRun = async (id = segment.run): Promise<number | undefined> =>
    (await select<{ id: number }>(connection, 'select id from store.runs where run_id = ?', [id])).at(0)?.id;
  if (segment.started?.partOf && (await findRun(segment.started.partOf)) === undefined) return false;
  if (segment.started && (await findRun()) === undefined) await ingestRun(connection, segment.started);
  const run = await findRun();
  if (run === undefined) return false;
  if (segment.blocks) await ingestBlocks(connection, run, segment.blocks, segment.replaces ?? false, name);
  if (segment.finished) await finishRun(connection, segment.run, segment.finished);
  return true;
}

/** A listing that is made while another process writes can miss a run's first segment and still show a later one. */
async function startIsLate(results: string, { run, started }: Segment, listed: readonly string[]): Promise<boolean> {
  const first = segmentName(started?.partOf ?? run, 0);
  return !listed.includes(first) && (await readSegment(results, first)) !== undefined;
}
