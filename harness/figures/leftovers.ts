import { existsSync } from 'node:fs';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { FIGURE_FORMATS } from '../spec/figure-formats.ts';

const LIST = '.outputs';

/** Removes the files of a figure or table, and returns what they held, by extension. */
export async function takeOutput(base: string): Promise<Map<string, Buffer>> {
  const taken = new Map<string, Buffer>();
  for (const extension of [...FIGURE_FORMATS, 'vl.json', 'csv', 'md', 'tex', 'parquet']) {
    const content = await readFile(`${base}.${extension}`).catch(() => undefined);
    if (!content) continue;
    taken.set(extension, content);
    await rm(`${base}.${extension}`, { force: true });
  }
  return taken;
}

/** Removes the files of figures and tables that the spec no longer has, so that old numbers do not pass for new. */
export async function removeLeftovers(folder: string, names: readonly string[]): Promise<void> {
  const list = join(folder, LIST);
  const earlier = existsSync(list) ? (await readFile(list, 'utf8')).split('\n') : [];
  for (const name of earlier) if (name !== '' && !names.includes(name)) await takeOutput(join(folder, basename(name)));
  if (existsSync(folder)) await writeFile(list, names.join('\n'));
}
