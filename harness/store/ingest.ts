import type { DuckDBConnection } from '@duckdb/node-api';
import type { Warn } from '../system/options.ts';
import { type BlockOfRun, ingestBlocks, supersedeFailures } from './ingest-blocks.ts';
import { finishRun, ingestRuns } from './ingest-run.ts';
import type { RunRecord, Segment } from './records.ts';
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
    const waiting: WholeRun[] = [];
    await connection.run('begin');
    do {
      const name = pending[next++];
      const segment = await readSegment(results, name);
      const isWhole = segment !== undefined && isWholeRun(segment) && name === segmentName(segment.run, 0);
      if (isWhole) waiting.push({ name, segment });
      else await ingestWholeRuns(connection, waiting.splice(0));
      if (segment && (isWhole || (await ingestSegment(connection, segment, name)))) {
        if (segment.started && !segment.started.partOf) experiments.add(segment.started.spec.name);
        hasBlocks ||= segment.blocks !== undefined;
      } else if (!segment || !(await startIsLate(results, segment, pending))) {
        await setAside(results, name);
        warn(`segment ${name} is damaged, or its run's first one is; it was set aside, and its trials will run again`);
      }
    } while (next < pending.length && performance.now() - began < COMMIT_AFTER_MS);
    await ingestWholeRuns(connection, waiting);
    if (hasBlocks) await supersedeFailures(connection);
    if (experiments.size > 0) await saveViews(connection, [...experiments]);
    await connection.run('commit');
  }
}

async function ingestSegment(connection: DuckDBConnection, segment: Segment, name: string): Promise<boolean> {
  const findRun = async (id = segment.run): Promise<number | undefined> =>
    (await select<{ id: number }>(connection, 'select id from store.runs where run_id = ?', [id])).at(0)?.id;
  if (segment.started?.partOf && (await findRun(segment.started.partOf)) === undefined) return false;
  if (segment.started && (await findRun()) === undefined) await ingestRuns(connection, [{ started: segment.started }]);
  const run = await findRun();
  if (run === undefined) return false;
  await ingestBlocks(connection, blocksOf(segment, run, name), segment.replaces ?? false);
  if (segment.finished) await finishRun(connection, segment.run, segment.finished);
  await insert(connection, 'segments', [[name]]);
  return true;
}

interface WholeRun {
  readonly name: string;
  readonly segment: Segment & { readonly started: RunRecord };
}

/** As an import writes them: it begins and ends here, and depends on no other. */
function isWholeRun(segment: Segment): segment is WholeRun['segment'] {
  const { started, finished, replaces } = segment;
  return Boolean(started && finished && !replaces && !started.partOf && !started.renews?.length);
}

/** A history has thousands, and a statement costs much the same for all of them as for one. */
async function ingestWholeRuns(connection: DuckDBConnection, runs: readonly WholeRun[]): Promise<void> {
  if (runs.length === 0) return;
  const first = await ingestRuns(
    connection,
    runs.map(({ segment }) => segment),
  );
  await ingestBlocks(
    connection,
    runs.flatMap(({ name, segment }, at) => blocksOf(segment, first + at, name)),
    false,
  );
  await insert(
    connection,
    'segments',
    runs.map(({ name }) => [name]),
  );
}

function blocksOf({ blocks = [] }: Segment, run: number, segment: string): BlockOfRun[] {
  return blocks.map((block) => ({ block, run, segment }));
}

/** A listing that is made while another process writes can miss a run's first segment and still show a later one. */
async function startIsLate(results: string, { run, started }: Segment, listed: readonly string[]): Promise<boolean> {
  const first = segmentName(started?.partOf ?? run, 0);
  return !listed.includes(first) && (await readSegment(results, first)) !== undefined;
}
