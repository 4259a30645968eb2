import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The folder of the compiled code. */
export const CODE_ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const PACKAGE_ROOT = join(CODE_ROOT, '..');
export const VERSION: string = JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')).version;
