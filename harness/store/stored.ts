import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { DuckDBConnection } from '@duckdb/node-api';
import { suggest } from '../../model/checking/suggest.ts';
import { InputError } from '../../model/errors.ts';
import { isSpecPath } from '../spec/find.ts';
import { loadSpec } from '../spec/load.ts';
import { type CommonOptions, DEFAULT_RESULTS, type Warn, warnerOf } from '../system/options.ts';
import { hasStore, readStore } from './database.ts';
import { listRuns, type StoredRun, variantStates } from './runs.ts';

export interface StoredOptions extends CommonOptions {
  /** The results folder; by default `results`. */
  readonly results?: string;
  /** By default, the scale that was last run. */
  readonly scale?: string;
}

export interface Opened {
  readonly connection: DuckDBConnection;
  /** The latest run of each experiment that was asked for, the most recent last. */
  readonly runs: readonly StoredRun[];
  /** The spec file, if one was named. It need not be where it was when it ran. */
  readonly specFile?: string;
  readonly results: string;
  readonly warn: Warn;
}

/** `name` is an experiment, a spec file, or what the names of several experiments begin with, such as a paper's. */
export async function withStored<T>(
  name: string | undefined,
  options: StoredOptions,
  use: (opened: Opened) => Promise<T>,
): Promise<T> {
  const { results = DEFAULT_RESULTS, scale } = options;
  const nothing = new InputError(
    `there are no results in ${results}; run a spec first, or name their folder with --results`,
  );
  if (!hasStore(results)) throw nothing;
  const warn = warnerOf(options);
  const specFile = name !== undefined && isSpecPath(name) && existsSync(name) ? resolve(name) : undefined;
  const wanted = specFile ? loadSpec(specFile).spec.name : name;
  return readStore(results, warn, async (connection) => {
    const all = await listRuns(connection);
    if (all.length === 0) throw nothing;
    const named = wanted === undefined ? all : runsNamed(all, wanted, results);
    const chosen = named.filter((run) => scale === undefined || run.scale === scale);
    if (chosen.length === 0) {
      const scales = [...new Set(named.flatMap((run) => run.scale ?? []))];
      const others = scales.length > 0 ? ` (stored: ${scales.join(', ')})` : '';
      throw new InputError(`nothing has been run at scale ${scale}${others}; run the spec with --scale ${scale} first`);
    }
    const latest = new Map(chosen.map((run) => [run.experiment, run]));
    return use({
      connection,
      runs: chosen.filter((run) => latest.get(run.experiment) === run),
      specFile,
      results,
      warn,
    });
  });
}

/** The run of the experiment that was named, or the last run of all. */
export function onlyRun({ runs }: Opened, name: string | undefined): StoredRun {
  if (runs.length === 1 || name === undefined) return runs[runs.length - 1];
  throw new InputError(
    `${name} is several experiments; choose one of ${runs.map(({ experiment }) => experiment).join(', ')}`,
  );
}

export async function warnIfUnfinished({ connection, warn }: Opened, run: StoredRun): Promise<void> {
  const states = await variantStates(connection, run);
  const missing = states.reduce((sum, { planned, ok, failed, skipped }) => sum + planned - ok - failed - skipped, 0);
  if (missing > 0)
    warn(
      `${run.experiment} lacks ${missing} trials: its run is still going, or was interrupted and continues if run again`,
    );
}

function runsNamed(all: readonly StoredRun[], name: string, results: string): StoredRun[] {
  const exact = all.filter(({ experiment }) => experiment === name);
  const runs = exact.length > 0 ? exact : all.filter(({ experiment }) => experiment.startsWith(`${name}-`));
  if (runs.length > 0) return runs;
  const known = [...new Set(all.map(({ experiment }) => experiment))];
  throw new InputError(`no experiment "${name}" in ${results}; ${suggest(name, known)}`);
}

export async function runById(connection: DuckDBConnection, id: string): Promise<StoredRun> {
  const runs = await listRuns(connection);
  const run = runs.find(({ runId }) => runId === id);
  if (run) return run;
  throw new InputError(`no run has the id ${id}; ${suggest(id, runs.map(({ runId }) => runId).reverse())}`);
}
