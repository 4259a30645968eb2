import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { CODE_ROOT } from '../../system/package.ts';
import { changedFile } from '../../system/watched-files.ts';
import type { CodeIdentity } from './code-identity.ts';
import { dependencyIdentity } from './packages.ts';

// Hashing takes longer than a small run, so the build does it ahead. That holds only while all that it read is the same.

const FILE = join(CODE_ROOT, 'identities.json');

type Table = Record<string, Pick<CodeIdentity, 'hash' | 'files' | 'dependencies'> | undefined>;

let table: Table | undefined;

/** The identity of one of our own modules. */
export async function builtInIdentity(file: string): Promise<CodeIdentity> {
  table ??= existsSync(FILE) ? (JSON.parse(readFileSync(FILE, 'utf8')) as Table) : {};
  const known = table[relative(CODE_ROOT, file)];
  if (known) {
    const files = known.files.map(({ path, hash }) => ({ path: join(CODE_ROOT, path), hash }));
    const dependencies = Object.entries(known.dependencies);
    if (!changedFile(files) && dependencies.every(([name, hash]) => dependencyIdentity(name) === hash))
      return { ...known, files, packages: new Map(), loadsAtRunTime: false, readsUndeclaredFile: false };
  }
  return (await import('./code-identity.ts')).codeIdentity(file);
}

/** For the build. The paths are relative to it. */
export async function prehash(modules: readonly string[]): Promise<void> {
  const { codeIdentity } = await import('./code-identity.ts');
  const entries = modules.map(async (module) => {
    const { hash, files, dependencies } = await codeIdentity(join(CODE_ROOT, module));
    const placed = files.map((each) => ({ ...each, path: relative(CODE_ROOT, each.path) }));
    return [module, { hash, files: placed, dependencies }];
  });
  writeFileSync(FILE, JSON.stringify(Object.fromEntries(await Promise.all(entries))));
}
