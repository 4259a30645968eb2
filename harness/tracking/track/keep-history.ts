import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import type { DuckDBConnection } from '@duckdb/node-api';
import { InputError } from '../../../model/errors.ts';
import { readBytes, shortPath } from '../../../model/formats/text.ts';
import type { Warn } from '../../system/options.ts';
import { writeHistory } from '../history-file.ts';
import { segmentsOf } from '../import/segments-of.ts';
import { storeImported } from '../import/store-imported.ts';
import type { TrackedRun } from '../runs.ts';

/** A history that is lost must not pass for a new one: that would forgive every regression in it. */
export function checkHistory(file: string | undefined, mayStart: boolean): void {
  if (file === undefined || !/\.parquet$/i.test(file))
    throw new InputError(`--history: expected a name that ends in .parquet, got ${file ?? 'none'}`);
  if (!existsSync(file)) {
    if (mayStart) return;
    throw new InputError(
      `there is no history in ${shortPath(file)}; restore that file, or begin one with track --start`,
    );
  }
  if (readBytes(file).toString('latin1', 0, 4) !== 'PAR1')
    throw new InputError(
      `${shortPath(file)} is damaged, or is no history; put back an earlier copy, or remove it and begin anew with track --start`,
    );
}

/** Stores the runs of a history, if there is one, and returns its experiments. */
export async function restoreHistory(file: string, results: string, warn: Warn): Promise<Set<string>> {
  if (!existsSync(file)) return new Set();
  const segments = await segmentsOf(file, {}, warn);
  await storeImported(segments, results, warn);
  return new Set(segments.map(({ started }) => started.spec.name));
}

export async function saveHistory(
  connection: DuckDBConnection,
  runs: readonly TrackedRun[],
  file: string,
): Promise<number> {
  await mkdir(dirname(file), { recursive: true });
  return writeHistory(connection, runs, resolve(file));
}
