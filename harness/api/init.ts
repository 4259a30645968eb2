import { copyFileSync, existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { InputError } from '../../model/errors.ts';
import { isSpecPath } from '../spec/find.ts';
import { PACKAGE_ROOT } from '../system/package.ts';

const STARTER = 'rm-vs-edf';
const SCHEMA = 'spec.schema.json';

/** Writes a starter spec, and beside it the JSON Schema that editors complete it from. Returns the two files. */
export function init(target = `${STARTER}.yaml`): string[] {
  const isFolder = /[/\\]$/.test(target) || (existsSync(target) && statSync(target).isDirectory());
  const file = isFolder ? join(target, `${STARTER}.yaml`) : isSpecPath(target) ? target : `${target}.yaml`;
  if (existsSync(file)) throw new InputError(`${file} exists, and is left as it is; give init another name`);
  const name =
    basename(file, extname(file))
      .replace(/[^\w-]+/g, '-')
      .replace(/^[_-]+/, '') || STARTER;
  const text = readFileSync(join(PACKAGE_ROOT, 'examples', `${STARTER}.yaml`), 'utf8')
    .replace(`../docs/${SCHEMA}`, SCHEMA)
    .replace(`name: ${STARTER}`, `name: ${/^(\d|(true|false|null)$)/i.test(name) ? `"${name}"` : name}`);
  const schema = join(dirname(file), SCHEMA);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text, { flag: 'wx' });
  copyFileSync(join(PACKAGE_ROOT, 'docs', SCHEMA), schema);
  return [file, schema];
}
