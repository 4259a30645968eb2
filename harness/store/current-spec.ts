import { shortPath } from '../../model/formats/text.ts';
import { type LoadedSpec, loadSpec } from '../spec/load.ts';
import type { Spec } from '../spec/schema.ts';
import { canonical } from '../system/hash.ts';
import type { Warn } from '../system/options.ts';
import { changedFile } from '../system/watched-files.ts';
import { warnOfOutdated } from './outdated.ts';
import { type StoredRun, type StoredSpec, storedSpec } from './runs.ts';
import type { Opened } from './stored.ts';
import { findSpecFile, formerPlace, inputsFrom } from './whereabouts.ts';

/**
 * A run's spec with the figures, tables and claims that its file has now, so that editing them needs no run.
 * `onOutdated` hears those of the warnings which mean that another run may give other results.
 */
export async function currentSpec(opened: Opened, run: StoredRun, onOutdated?: Warn): Promise<LoadedSpec> {
  const { connection, warn } = opened;
  const outdated: Warn = (message) => {
    warn(message);
    onOutdated?.(message);
  };
  await warnOfOutdated(connection, run, outdated);
  const { file, isThere, overrides, spec, inputs } = await placedSpec(opened, run);
  const current = isThere ? loadSpec(file, { scale: run.scale ?? undefined, set: overrides }) : undefined;
  if (current?.spec.name !== spec.name) {
    if (file !== '')
      warn(
        `the spec of ${spec.name} is not at ${shortPath(file)}, so its figures and claims are those of its last run; if it is elsewhere, name its file`,
      );
    return {
      spec,
      file,
      scale: run.scale,
      set: overrides,
      locate: () => ({ origin: `the stored spec of ${spec.name}` }),
    };
  }
  if (canonical(whatRuns(current.spec)) !== canonical(whatRuns(spec))) {
    outdated(
      `${shortPath(file)} asks for other trials than its last run; these are that run's results, so run it again`,
    );
  }
  const changed = changedFile(inputs);
  if (changed)
    outdated(
      `${shortPath(changed)} has changed since ${spec.name} was run; these are that run's results, so run it again`,
    );
  return current;
}

/** A run's spec as it ran, with the places that its files have today. */
export async function placedSpec(
  { connection, specFile, results }: Opened,
  run: StoredRun,
): Promise<StoredSpec & { readonly isThere: boolean }> {
  const stored = await storedSpec(connection, run);
  const found = specFile ?? findSpecFile(stored, results);
  const file = found ?? (stored.file && formerPlace(stored, results));
  return { ...stored, file, inputs: inputsFrom(stored, file), isThere: found !== undefined };
}

function whatRuns({ seed, samples, matrix, derive, generator, variants }: Spec): Partial<Spec> {
  return { seed, samples, matrix, derive, generator, variants };
}
