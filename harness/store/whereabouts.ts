import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { loadSpec } from '../spec/load.ts';
import { PACKAGE_ROOT } from '../system/package.ts';
import type { WatchedFile } from '../system/watched-files.ts';
import type { StoredSpec } from './runs.ts';

// A run records where its files were. A results folder belongs to the project that it lies in, which may be another.

/** The file that holds a run's spec today, if any does. */
export function findSpecFile(stored: StoredSpec, results: string): string | undefined {
  if (stored.file === '') return undefined;
  const here = resolve(results);
  const places = [
    stored.resultsFolder && resolve(here, relative(stored.resultsFolder, stored.file)),
    ...foldersAround(here, stored.file).flatMap((folder) => tailsIn(folder, stored.file)),
    bundledTwin(stored.file),
    ...tailsIn(process.cwd(), stored.file),
    stored.file,
  ];
  const foreign = staysWithOriginal(stored, here) ? stored.file : undefined;
  return places.find((file): file is string => !!file && file !== foreign && holdsSpec(file, stored));
}

/** What the paths of a spec whose file is gone are relative to: its place in this project, or else its old one. */
export function formerPlace({ file, resultsFolder, inputs }: StoredSpec, results: string): string {
  const places = [
    ...(resultsFolder ? [resolve(results, relative(resultsFolder, file))] : []),
    ...tailsIn(dirname(resolve(results)), file),
  ];
  const own = inputs.filter(({ path }) => isWithin(dirname(file), path));
  return places.find((place) => own.every(({ path }) => existsSync(carried(path, file, place)))) ?? file;
}

/** The plug-ins and input files of a run, as its spec finds them from `file`. */
export function inputsFrom(stored: StoredSpec, file: string): WatchedFile[] {
  const written = JSON.stringify(stored.spec);
  return stored.inputs.map(({ path, hash }) => {
    const moved = carried(path, stored.file, file);
    const isAbsolutePath = written.includes(JSON.stringify(path));
    const hasMoved = !isAbsolutePath && (existsSync(moved) || isWithin(dirname(stored.file), path));
    return { path: hasMoved ? moved : path, hash };
  });
}

function carried(path: string, from: string, to: string): string {
  return resolve(dirname(to), relative(dirname(from), path));
}

/** The folder that has the results in it, and those above that the spec's old place does not share. */
function foldersAround(results: string, file: string): string[] {
  const folders = [dirname(results)];
  for (let above = dirname(folders[0]); !isWithin(above, file) && above !== folders.at(-1); above = dirname(above))
    folders.push(above);
  return folders;
}

/** Each ending of the path of `file` below `folder`, the longest first. */
function tailsIn(folder: string, file: string): string[] {
  const parts = file.split(/[/\\]/).slice(1);
  return parts.map((_, at) => join(folder, ...parts.slice(at)));
}

/** For a spec that came with another installation of schedlab, the one that comes with this. */
function bundledTwin(file: string): string | undefined {
  const [, root, inside] = /^(.*)[/\\]((?:experiments|examples)[/\\].*)$/.exec(file) ?? [];
  if (root === undefined) return undefined;
  const manifest = join(root, 'package.json');
  const isBundled =
    !existsSync(file) || (existsSync(manifest) && /"name":\s*"schedlab"/.test(readFileSync(manifest, 'utf8')));
  return isBundled ? join(PACKAGE_ROOT, inside) : undefined;
}

/** Whether these results are a copy, and the spec's old place is in the project that still has the original. */
function staysWithOriginal({ file, resultsFolder }: StoredSpec, results: string): boolean {
  if (!resultsFolder || !existsSync(resultsFolder) || realpathSync(resultsFolder) === realpathSync(results))
    return false;
  const project = dirname(resultsFolder);
  const isAtHome = isWithin(project, results) || isWithin(project, process.cwd());
  return !isAtHome && isWithin(project, file) && !isWithin(PACKAGE_ROOT, file);
}

function holdsSpec(file: string, { spec, overrides }: StoredSpec): boolean {
  if (!existsSync(file)) return false;
  try {
    return loadSpec(file, { set: overrides }).spec.name === spec.name;
  } catch {
    // Whoever loads it reports the mistake.
    return true;
  }
}

function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}
