import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, extname, join, resolve } from 'node:path';
import { suggest } from '../../model/checking/suggest.ts';
import { InputError } from '../../model/errors.ts';
import { missingFile, packagedHint, readText } from '../../model/formats/text.ts';
import { PACKAGE_ROOT } from '../system/package.ts';

const BUNDLED = join(PACKAGE_ROOT, 'experiments');
/** The folder of what several papers share. */
const COMMON = 'common';

let order: string[] | undefined;

/** The spec files that these files, folders and bundled names stand for, each once. */
export function findSpecs(targets: readonly string[]): string[] {
  return [...new Set(targets.flatMap(specsOf).map((file) => resolve(file)))];
}

/** Per paper, the files of its specs. A bundled spec's file is named like the spec. */
export function bundledSpecs(): Map<string, string[]> {
  const papers = readdirSync(BUNDLED, { withFileTypes: true }).filter(
    (entry) => entry.isDirectory() && entry.name !== COMMON,
  );
  return new Map(papers.map(({ name }) => [name, specsIn(join(BUNDLED, name))]));
}

/** The folders that `experiments/order.txt` lists come first, in its order. */
export function paperRank(folder: string): number {
  order ??= readText(join(BUNDLED, 'order.txt')).split('\n');
  return order.includes(folder) ? order.indexOf(folder) : order.length;
}

export function isSpecPath(target: string): boolean {
  return /\.ya?ml$/i.test(target);
}

function specsOf(target: string): string[] {
  const exists = existsSync(target);
  if (exists && !statSync(target).isDirectory()) return [target];
  const inFolder = exists ? specsIn(target) : [];
  if (inFolder.length > 0) return inFolder;
  const bundled = bundledSpecs();
  for (const file of [...bundled.values()].flat()) {
    const name = basename(file, extname(file));
    if (!bundled.has(name)) bundled.set(name, [file]);
  }
  const files = bundled.get(target);
  if (files) return files;
  if (exists)
    throw new InputError(`no spec in ${target}; expected a .yaml file with a variants key (schedlab init writes one)`);
  if (/[./\\]/.test(target) || packagedHint(target)) throw missingFile(target);
  throw new InputError(
    `no file, folder or bundled experiment is named "${target}"; ${suggest(target, [...bundled.keys()])}`,
  );
}

function specsIn(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  if (resolve(folder) === BUNDLED) entries.sort((a, b) => paperRank(a.name) - paperRank(b.name));
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.name.startsWith('.') || entry.name === 'node_modules') return [];
    if (entry.isDirectory()) return specsIn(path);
    return isSpecPath(path) && looksLikeSpec(path) ? [path] : [];
  });
}

// Task sets and other YAML live beside specs. Any one of these keys will do, so that a typo in another is reported.
function looksLikeSpec(file: string): boolean {
  return /^["']?(variants|generator|matrix|figures|claims|samples)["']?\s*:/m.test(readText(file));
}
