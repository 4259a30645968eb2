import { existsSync, realpathSync } from 'node:fs';
import { InputError } from '../../model/errors.ts';
import type { Warn } from '../system/options.ts';
import { refuseConflicts } from './conflicts.ts';
import { hasStore, makeResultsFolder, updateStore } from './database.ts';
import { copySegment, readSegment } from './segment-file.ts';
import { listSegments, packSegments } from './segment-folder.ts';
import { joinShards, missingShards } from './shards.ts';

export interface Merged {
  /** Segment files that were copied, and that were there already. */
  readonly added: number;
  readonly known: number;
  readonly missing: readonly { readonly experiment: string; readonly shards: readonly number[]; readonly of: number }[];
}

export async function mergeInto(results: string, named: readonly string[], warn: Warn): Promise<Merged> {
  const empty = named.find((folder) => listSegments(folder).length === 0);
  if (empty !== undefined)
    throw new InputError(`${empty} has no results; name the folder that --results named, which has _segments in it`);
  const target = existsSync(results) ? realpathSync(results) : undefined;
  const sources = [...new Map(named.map((folder) => [realpathSync(folder), folder]))].flatMap(([real, folder]) =>
    real === target ? [] : folder,
  );
  await refuseConflicts([...(hasStore(results) ? [results] : []), ...sources], warn);

  const present = new Set(listSegments(results));
  const all = sources.flatMap((folder) => listSegments(folder).map((name) => ({ folder, name })));
  const added = [...new Map(all.filter(({ name }) => !present.has(name)).map((each) => [each.name, each])).values()];
  for (const { folder, name } of added) {
    if (!(await readSegment(folder, name)))
      throw new InputError(
        `${name} in ${folder} is damaged, so nothing was merged; copy it again, or delete the folder's database and run that shard again`,
      );
  }
  makeResultsFolder(results);
  for (const { folder, name } of added) await copySegment(folder, results, name);

  await packSegments(results);

  const sets = await joinShards(results, warn);
  await updateStore(results, warn);
  const latest = new Map(sets.map((set) => [JSON.stringify([set.experiment, set.scale]), set]));
  const incomplete = [...latest.values()].filter(({ missing }) => missing.length > 0);
  for (const set of incomplete) warn(missingShards(set));
  return {
    added: added.length,
    known: all.length - added.length,
    missing: incomplete.map(({ experiment, missing, count }) => ({ experiment, shards: missing, of: count })),
  };
}
