import { existsSync } from 'node:fs';
import { basename, extname, join, resolve } from 'node:path';
import { InputError } from '../../../model/errors.ts';
import { DEFAULT_RESULTS } from '../../system/options.ts';
import { PACKAGE_ROOT } from '../../system/package.ts';
import type { NotebookOptions } from '../options.ts';

/** A file, or the name of a bundled notebook. */
export function notebookFile(name: string): string {
  const bundled = join(PACKAGE_ROOT, 'notebooks', `${name}.md`);
  return !existsSync(name) && /^[\w-]+$/.test(name) && existsSync(bundled) ? bundled : name;
}

export function outputOf(file: string, options: NotebookOptions): Required<Pick<NotebookOptions, 'format' | 'output'>> {
  const { results = DEFAULT_RESULTS, format = /\.md$/i.test(options.output ?? '') ? 'markdown' : 'html' } = options;
  const output =
    options.output ?? join(results, `${basename(file, extname(file))}.${format === 'html' ? 'html' : 'md'}`);
  if (resolve(output) === resolve(file) || (!options.output && /^(index|readme)\./i.test(basename(output))))
    throw new InputError(`this would overwrite ${output}; name another file with --output`);
  return { format, output };
}
