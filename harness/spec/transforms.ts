import { below } from '../../model/errors.ts';
import type { Settings } from '../../model/plug-ins/backend.ts';
import { applyOverrides } from './overrides.ts';
import type { Transforms } from './schema.ts';

/** Calls `use` for each transform, however it is spelt, and gives a mistake its path. */
export async function eachTransform<T>(
  written: Transforms | undefined,
  use: (name: string, settings: Settings) => Promise<T>,
): Promise<T[]> {
  const results: T[] = [];
  for (const [index, step] of [written ?? []].flat().entries()) {
    const { use: name, with: settings = {} } = typeof step === 'string' ? parseShort(step) : step;
    const path = Array.isArray(written) ? ['transform', index] : ['transform'];
    results.push(
      await use(name, settings).catch((error: unknown) => {
        throw below(path, error);
      }),
    );
  }
  return results;
}

/** NAME, or NAME:KEY=VALUE,KEY=VALUE. A comma separates settings only where another key follows it. */
function parseShort(text: string): { use: string; with: Settings } {
  const [, use = text, pairs = ''] = /^(.+?):(\w[\w.]*=.*)$/.exec(text) ?? [];
  return { use, with: applyOverrides({}, pairs.split(/,(?=\w[\w.]*=)/).filter(Boolean)).value as Settings };
}
