import { existsSync, readFileSync, statSync } from 'node:fs';
import { hashBytes } from './hash.ts';

export interface WatchedFile {
  readonly path: string;
  readonly hash: string;
}

const confirmed = new Map<string, string>();

/** A file that differs from what the plan hashed: results computed now would be stored under the wrong identity. */
export function changedFile(files: readonly WatchedFile[]): string | undefined {
  return files.find(({ path, hash }) => {
    if (!existsSync(path)) return true;
    const { mtimeMs, size } = statSync(path);
    const state = `${hash} ${mtimeMs} ${size}`;
    if (confirmed.get(path) === state) return false;
    if (hashBytes(readFileSync(path)) !== hash) return true;
    confirmed.set(path, state);
    return false;
  })?.path;
}
