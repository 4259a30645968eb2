import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { suggest } from '../../model/checking/suggest.ts';
import { InputError } from '../../model/errors.ts';
import { useSpec } from '../figures/spec-views.ts';
import { type Access, evaluate, type Rendered } from '../report/notebook/evaluate.ts';
import { type Notebook, readNotebook } from '../report/notebook/parse.ts';
import { writeHtml, writeMarkdown } from '../report/notebook/write.ts';
import { findSpecs } from '../spec/find.ts';
import { loadSpec } from '../spec/load.ts';
import { currentSpec } from '../store/current-spec.ts';
import { hasStore, readStore } from '../store/database.ts';
import { listRuns } from '../store/runs.ts';
import { type Opened, warnIfUnfinished, withStored } from '../store/stored.ts';
import { DEFAULT_RESULTS, warnerOf } from '../system/options.ts';
import { PACKAGE_ROOT } from '../system/package.ts';
import { defineTrackingTables } from '../tracking/views.ts';
import type { ReportOptions } from './report.ts';

export interface NotebookOptions extends ReportOptions {
  /** By default HTML, unless `output` ends in .md. */
  readonly format?: 'html' | 'markdown';
  /** By default, the notebook's name in the results folder. */
  readonly output?: string;
}

/** A file, or the name of a bundled notebook. */
export function notebookFile(name: string): string {
  const bundled = join(PACKAGE_ROOT, 'notebooks', `${name}.md`);
  return !existsSync(name) && /^[\w-]+$/.test(name) && existsSync(bundled) ? bundled : name;
}

/** Renders a notebook over the stored results, and returns the file that it wrote. */
export async function renderNotebook(name: string, options: NotebookOptions = {}): Promise<string> {
  const file = notebookFile(name);
  const { results = DEFAULT_RESULTS, format = /\.md$/i.test(options.output ?? '') ? 'markdown' : 'html' } = options;
  const output =
    options.output ?? join(results, `${basename(file, extname(file))}.${format === 'html' ? 'html' : 'md'}`);
  if (resolve(output) === resolve(file) || (!options.output && /^(index|readme)\./i.test(basename(output))))
    throw new InputError(`this would overwrite ${output}; name another file with --output`);
  const notebook = readNotebook(file);
  const warn = warnerOf(options);
  const reading = { ...options, results, scale: options.scale ?? notebook.scale, onWarning: warn };
  await runMissing(notebook, dirname(file), reading);
  const rendered = await withStored(undefined, reading, (opened) => evaluateOn(opened, notebook));
  await mkdir(dirname(output), { recursive: true });
  if (format === 'html') await writeHtml(notebook.title, rendered, dirname(file), output, warn);
  else await writeMarkdown(rendered, output, warn);
  return output;
}

async function evaluateOn(opened: Opened, notebook: Notebook): Promise<Rendered[]> {
  const { connection, runs, warn } = opened;
  const stamps = new Map<string, string[]>();
  let current: Awaited<ReturnType<Access['open']>> | undefined;
  const open: Access['open'] = async (name = notebook.experiment) => {
    const run = name === undefined ? runs.at(-1) : runs.find(({ experiment }) => experiment === name);
    if (!run)
      throw new InputError(
        `no experiment "${name}" has been run; ${suggest(
          name ?? '',
          runs.map(({ experiment }) => experiment),
        )}`,
      );
    if (current?.spec.name === run.experiment) return current;
    for (const view of Object.keys(current?.spec.views ?? {}))
      await connection.run(`drop view if exists temp."${view}"`);
    const loaded = await currentSpec(opened, run);
    await warnIfUnfinished(opened, run);
    current = { setting: await useSpec(connection, run, loaded, opened.results), spec: loaded.spec };
    // With no experiment named, `runs` and `history` hold everything.
    if (name === undefined) await connection.run('drop view temp.runs; drop view temp.history');
    if (name === undefined && isTracking) current = { ...current, setting: { ...current.setting, stamp: undefined } };
    const { stamp } = current.setting;
    if (stamp) stamps.set(stamp, [...new Set([...(stamps.get(stamp) ?? []), run.experiment])]);
    return current;
  };
  const isTracking = notebook.parts.some(
    ({ kind, text }) => kind !== 'code' && /\b(from|join):? (trends|changes)\b/i.test(text),
  );
  if (isTracking) await defineTrackingTables(connection, warn);
  const [first, ...rest] = await evaluate(notebook, { connection, open, warn });
  const notices = [...stamps].map(
    ([stamp, names]): Rendered => ({ kind: 'notice', text: `${stamp}: ${names.join(', ')}.` }),
  );
  return first ? [first, ...notices, ...rest] : [];
}

/** The specs under `run` that have no results yet, at the notebook's scale or else their quick one. */
async function runMissing(
  { run: specs }: Notebook,
  folder: string,
  options: NotebookOptions & { results: string },
): Promise<void> {
  if (specs.length === 0) return;
  const { results, scale } = options;
  const stored = hasStore(results) ? await readStore(results, warnerOf(options), listRuns) : [];
  for (const file of findSpecs(
    specs.map((spec) => (existsSync(resolve(folder, spec)) ? resolve(folder, spec) : spec)),
  )) {
    const { name, scales } = loadSpec(file).spec;
    if (stored.some((run) => run.experiment === name && (scale === undefined || run.scale === scale))) continue;
    await (await import('./run.ts')).run(file, {
      ...options,
      scale: scale ?? ('quick' in scales ? 'quick' : undefined),
    });
  }
}
