import { copyFileSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../../model/errors.ts';
import { SCHEMA, starterFile, starterText } from '../spec/starter.ts';
import { PACKAGE_ROOT } from '../system/package.ts';

/** Writes a starter spec, and beside it the JSON Schema that editors complete it from. Returns the two files. */
export function init(target?: string): string[] {
  const file = starterFile(target);
  if (existsSync(file)) throw new InputError(`${file} exists, and is left as it is; give init another name`);
  const schema = join(dirname(file), SCHEMA);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, starterText(file), { flag: 'wx' });
  copyFileSync(join(PACKAGE_ROOT, 'docs', SCHEMA), schema);
  return [file, schema];
}
