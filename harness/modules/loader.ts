import { join } from 'node:path';
import { createJiti } from 'jiti';
import { CODE_ROOT } from '../system/package.ts';

export const INDEX = join(CODE_ROOT, 'index.js');

// The alias lets a plug-in anywhere on disk import the very schedlab that is running it.
export const jiti = createJiti(import.meta.url, { alias: { schedlab: INDEX }, interopDefault: false });
