import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { findSpecs } from '../../spec/find.ts';
import { loadSpec } from '../../spec/load.ts';
import { hasStore, readStore } from '../../store/database.ts';
import { listRuns } from '../../store/runs.ts';
import { warnerOf } from '../../system/options.ts';
import type { NotebookOptions } from '../options.ts';
import type { Notebook } from './parse.ts';

/** The specs under `run` that have no results yet, at the notebook's scale or else their quick one. */
export async function* missingRuns(
  { run: specs }: Notebook,
  folder: string,
  options: NotebookOptions & { results: string },
): AsyncGenerator<{ spec: string; scale?: string }> {
  if (specs.length === 0) return;
  const { results, scale } = options;
  const stored = hasStore(results) ? await readStore(results, warnerOf(options), listRuns) : [];
  for (const file of findSpecs(
    specs.map((spec) => (existsSync(resolve(folder, spec)) ? resolve(folder, spec) : spec)),
  )) {
    const { name, scales } = loadSpec(file).spec;
    if (stored.some((run) => run.experiment === name && (scale === undefined || run.scale === scale))) continue;
    yield { spec: file, scale: scale ?? ('quick' in scales ? 'quick' : undefined) };
  }
}
