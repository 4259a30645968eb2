import { existsSync, readdirSync, statSync } from 'node:fs';
import { mkdir, open, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { hashValue } from '../system/hash.ts';
import { type Extent, PACK_EXTENSION, packedIn, packOf, readExtent } from './pack-file.ts';

// A segment is a file of its own or part of a pack, and keeps its name in both. A file is only removed once a pack
// with all its segments is on the disk, so a kill or another process can at worst leave a segment there twice.

const EXTENSION = '.segment';
/** A short run has no more, and is left as it is. */
const MOST_FILES_PER_RUN = 4;

/** Per folder, what its packs held when it was last listed. */
const lastPacked = new Map<string, Map<string, Extent>>();

/** No experiment can have this name. */
function segmentFolder(results: string): string {
  return resolve(results, '_segments');
}

export function segmentName(run: string, sequence: number): string {
  return `${run}-${String(sequence).padStart(8, '0')}${EXTENSION}`;
}

export function runOfSegment(name: string): string {
  return name.slice(0, name.lastIndexOf('-'));
}

/** By run, and then in the order they were written. */
export function listSegments(results: string): string[] {
  // In this order, a segment that is packed meanwhile is seen at least once.
  const loose = filesIn(results, EXTENSION);
  return [...new Set([...loose, ...listPacked(results).keys()])].sort();
}

/** Undefined if it is gone. */
export async function segmentBytes(results: string, name: string): Promise<Buffer | undefined> {
  const folder = segmentFolder(results);
  const loose = await readFile(join(folder, name)).catch(unlessGone);
  if (loose) return loose;
  let extent = lastPacked.get(folder)?.get(name) ?? listPacked(results).get(name);
  for (; extent; extent = listPacked(results).get(name)) {
    const bytes = await readExtent(extent).catch(unlessGone);
    if (bytes) return bytes;
  }
  return undefined;
}

/** The file appears whole or not at all. */
export async function place(results: string, name: string, bytes: Buffer | AsyncIterable<Buffer>): Promise<void> {
  const file = join(segmentFolder(results), name);
  const partial = `${file}.${process.pid}-${placed++}.partial`;
  await mkdir(segmentFolder(results), { recursive: true });
  const handle = await open(partial, 'w');
  try {
    await writeFile(handle, bytes);
    await handle.datasync();
  } catch (error) {
    await rm(partial, { force: true });
    throw error;
  } finally {
    await handle.close();
  }
  await rename(partial, file);
}

let placed = 0;

/** Leaves a run that has many files, with its array tasks, its first segment and one pack. */
export async function packSegments(results: string): Promise<void> {
  const byRun = new Map<string, string[]>();
  for (const name of filesIn(results, EXTENSION, PACK_EXTENSION)) {
    const run = runOfSegment(name).replace(/-part\d+-.*/, '');
    if (!byRun.has(run)) byRun.set(run, []);
    byRun.get(run)?.push(name);
  }
  for (const [run, names] of byRun) {
    if (names.length <= MOST_FILES_PER_RUN) continue;
    const files = names.filter((name) => name !== segmentName(run, 0));
    // A file is gone if another process is packing it.
    await repack(results, run, files, () => true).catch(unlessGone);
  }
}

/** A run's first segment goes last, so that a kill leaves no blocks without their run. */
export async function removeSegments(results: string, isDoomed: (name: string) => boolean): Promise<void> {
  for (const name of filesIn(results, PACK_EXTENSION)) {
    if (packedIn(join(segmentFolder(results), name))?.some((extent) => isDoomed(extent.name)))
      await repack(results, runOfSegment(name), [name], (each) => !isDoomed(each));
  }
  for (const name of filesIn(results, EXTENSION, PACK_EXTENSION).reverse())
    if (isDoomed(name)) await rm(join(segmentFolder(results), name), { force: true });
}

export async function setAside(results: string, name: string): Promise<void> {
  try {
    const bytes = await segmentBytes(results, name);
    if (bytes) await place(results, `${basename(name)}.damaged`, bytes);
    await removeSegments(results, (each) => each === name);
  } catch {
    // A folder that cannot be written is still read.
  }
}

/** Removes what killed writers left more than a day ago. */
export async function removeLitter(results: string): Promise<void> {
  for (const name of filesIn(results, '.partial')) {
    const file = join(segmentFolder(results), name);
    if (Date.now() - (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0) > 86_400_000)
      await rm(file, { force: true });
  }
}

/** Replaces these files by one pack of those of their segments that are to be kept. */
async function repack(
  results: string,
  run: string,
  names: readonly string[],
  isKept: (name: string) => boolean,
): Promise<void> {
  const folder = segmentFolder(results);
  const held = names.flatMap((name) => {
    const file = join(folder, name);
    return name.endsWith(EXTENSION) ? { name, file, start: 0, bytes: statSync(file).size } : (packedIn(file) ?? []);
  });
  const kept = [...new Map(held.filter(({ name }) => isKept(name)).map((each) => [each.name, each])).values()];
  kept.sort((a, b) => (a.name < b.name ? -1 : 1));
  const pack = `${run}-packed${hashValue(kept.map(({ name, bytes }) => [name, bytes])).slice(0, 16)}${PACK_EXTENSION}`;
  if (kept.length > 0) await place(results, pack, packOf(kept));
  await syncFolder(folder);
  for (const file of new Set(held.map((each) => each.file)))
    if (basename(file) !== pack) await rm(file, { force: true });
}

/** A power cut must not keep the removals and lose the pack. Not every system can do this. */
async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder, 'r').catch(() => undefined);
  await handle?.sync().catch(() => undefined);
  await handle?.close();
}

/** A pack whose list is damaged stands for itself, and so is set aside as a damaged segment is. */
function listPacked(results: string): Map<string, Extent> {
  const folder = segmentFolder(results);
  const packed = new Map<string, Extent>();
  for (const name of filesIn(results, PACK_EXTENSION)) {
    const file = join(folder, name);
    try {
      for (const extent of packedIn(file) ?? [{ name, file, start: 0, bytes: 0 }]) packed.set(extent.name, extent);
    } catch (error) {
      unlessGone(error);
      if (!filesIn(results, PACK_EXTENSION).includes(name)) return listPacked(results);
    }
  }
  lastPacked.set(folder, packed);
  return packed;
}

function filesIn(results: string, ...extensions: string[]): string[] {
  const folder = segmentFolder(results);
  const names = existsSync(folder) ? readdirSync(folder) : [];
  return names.filter((name) => extensions.some((extension) => name.endsWith(extension))).sort();
}

function unlessGone(error: unknown): undefined {
  if (!['ENOENT', 'ESTALE'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
  return undefined;
}
