import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { hashBytes, hashValue } from '../../system/hash.ts';
import { CODE_ROOT } from '../../system/package.ts';

interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly dependencies?: object;
  readonly optionalDependencies?: object;
  readonly peerDependencies?: object;
}

/** Stands for the package that a file is in, and all that it depends on. Only schedlab's own go by their versions. */
export function packageIdentity(file: string, by: 'version' | 'content'): string {
  const marks = new Map<string, string>();
  const visit = (folder: string): void => {
    if (marks.has(folder)) return;
    const manifest = manifestIn(folder);
    marks.set(folder, markOf(folder, manifest, by));
    if (manifest.name === 'schedlab') return;
    const { dependencies, optionalDependencies, peerDependencies } = manifest;
    const wanted = { ...dependencies, ...(by === 'content' && { ...optionalDependencies, ...peerDependencies }) };
    for (const name of Object.keys(wanted)) {
      const installed = installedFor(folder, name);
      if (installed) visit(installed);
    }
  };
  visit(/^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+(?=[\\/])/.exec(file)?.[0] ?? dirname(file));
  return hashValue([...marks.values()].sort());
}

/** Of a package that schedlab itself imports. */
export function dependencyIdentity(name: string): string {
  const folder = installedFor(CODE_ROOT, name);
  return folder ? packageIdentity(join(folder, 'package.json'), 'version') : 'missing';
}

function installedFor(folder: string, name: string): string | undefined {
  const places = createRequire(join(folder, 'package.json')).resolve.paths(`${name}/package.json`) ?? [];
  const found = places.map((place) => join(place, name)).find((place) => existsSync(place));
  return found && realpathSync(found);
}

/** All of schedlab, for code that may reach any part of it. */
export function wholeBuild(): string {
  return contentOf(CODE_ROOT);
}

function markOf(folder: string, { name, version = '' }: Manifest, by: 'version' | 'content'): string {
  if (name === 'schedlab') return wholeBuild();
  // What it makes of the parameters counts by value.
  if (name === 'zod' && by === 'version') return `zod ${version.split('.', 2)}`;
  return by === 'version' ? `${name} ${version}` : contentOf(folder);
}

function manifestIn(folder: string): Manifest {
  const file = join(folder, 'package.json');
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
}

const NEVER_RUN = /^(node_modules|\.git)$|\.(md|map|d\.[cm]?ts)$/;

function contentOf(folder: string): string {
  const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !NEVER_RUN.test(name));
  const hashes = entries.map((entry) => {
    const path = join(folder, entry.name);
    return [entry.name, entry.isDirectory() ? contentOf(path) : entry.isFile() ? hashBytes(readFileSync(path)) : null];
  });
  return hashValue(Object.fromEntries(hashes));
}
