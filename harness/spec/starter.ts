import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { PACKAGE_ROOT } from '../system/package.ts';
import { isSpecPath } from './find.ts';

const STARTER = 'rm-vs-edf';

export const SCHEMA = 'spec.schema.json';

/** `target` is a folder, or a name with or without its extension. */
export function starterFile(target = `${STARTER}.yaml`): string {
  const isFolder = /[/\\]$/.test(target) || (existsSync(target) && statSync(target).isDirectory());
  return isFolder ? join(target, `${STARTER}.yaml`) : isSpecPath(target) ? target : `${target}.yaml`;
}

/** The example spec, named after its file. */
export function starterText(file: string): string {
  const name =
    basename(file, extname(file))
      .replace(/[^\w-]+/g, '-')
      .replace(/^[_-]+/, '') || STARTER;
  return readFileSync(join(PACKAGE_ROOT, 'examples', `${STARTER}.yaml`), 'utf8')
    .replace(`../docs/${SCHEMA}`, SCHEMA)
    .replace(`name: ${STARTER}`, `name: ${/^(\d|(true|false|null)$)/i.test(name) ? `"${name}"` : name}`);
}
