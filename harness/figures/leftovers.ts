import { existsSync } from 'node:fs';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { shortPath } from '../../model/formats/text.ts';
import { shellWord } from '../../model/shell.ts';
import { FIGURE_FORMATS } from '../spec/figure-formats.ts';
import type { Spec } from '../spec/schema.ts';
import { DEFAULT_RESULTS, type Warn } from '../system/options.ts';
import { keepPreset, keptPreset } from './kept-presets.ts';

const LIST = '.outputs';
/** The files that a paper includes, so that its build breaks without them. */
const INCLUDED = ['pdf', 'png', 'tex'];

export interface Place {
  readonly spec: Spec;
  readonly results: string;
  readonly warn: Warn;
}

/** Removes the files of a figure or table, but for those to keep, and says how to get back those that a paper may need. */
export async function removeOutput(
  name: string,
  { spec, results, warn }: Place,
  keep: readonly string[] = [],
): Promise<void> {
  for (const extension of [...FIGURE_FORMATS, 'vl.json', 'csv', 'md', 'tex', 'parquet']) {
    const file = join(results, spec.name, `${name}.${extension}`);
    if (keep.includes(file) || !existsSync(file)) continue;
    await rm(file, { force: true });
    if (!INCLUDED.includes(extension)) continue;
    const [kind, outputs] = extension === 'tex' ? ['table', spec.tables] : ['figure', spec.figures];
    const preset = keptPreset(file, spec.figures[name]?.preset);
    keepPreset(file);
    const command = [
      ...['schedlab', 'plot', spec.name],
      ...(kind === 'figure' ? ['--format', extension] : []),
      ...(preset ? ['--preset', preset] : []),
      ...(results === DEFAULT_RESULTS ? [] : ['--results', results]),
    ];
    const [why, remedy] = Object.hasOwn(outputs, name)
      ? [`the ${kind} cannot be made from these results`, 'mend it']
      : [`the spec has no ${kind} ${name}`, 'restore it'];
    warn(
      `removed ${shortPath(file)}, as ${why}; to get the file back, ${remedy} and type: ${command.map(shellWord).join(' ')}`,
    );
  }
}

/** Removes the files of figures and tables that the spec no longer has, so that old numbers do not pass for new. */
export async function removeLeftovers(place: Place): Promise<void> {
  const { spec, results } = place;
  const [folder, names] = [join(results, spec.name), Object.keys({ ...spec.figures, ...spec.tables })];
  const list = join(folder, LIST);
  const earlier = existsSync(list) ? await readFile(list, 'utf8') : undefined;
  for (const name of earlier?.split('\n') ?? [])
    if (name !== '' && !names.includes(name)) await removeOutput(basename(name), place);
  if (existsSync(folder) && earlier !== names.join('\n')) await writeFile(list, names.join('\n'));
}
