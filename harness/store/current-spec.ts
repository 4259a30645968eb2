import { existsSync } from 'node:fs';
import { shortPath } from '../../model/formats/text.ts';
import { type LoadedSpec, loadSpec } from '../spec/load.ts';
import type { Spec } from '../spec/schema.ts';
import { canonical } from '../system/hash.ts';
import { changedFile } from '../system/watched-files.ts';
import { type StoredRun, storedSpec } from './runs.ts';
import type { Opened } from './stored.ts';

/** A run's spec with the figures, tables and claims that its file has now, so that editing them needs no run. */
export async function currentSpec({ connection, specFile, warn }: Opened, run: StoredRun): Promise<LoadedSpec> {
  const { file: ranFrom, overrides, spec, inputs } = await storedSpec(connection, run);
  const file = specFile ?? ranFrom;
  const current = existsSync(file) ? loadSpec(file, { scale: run.scale ?? undefined, set: overrides }) : undefined;
  if (current?.spec.name !== spec.name) {
    return {
      spec,
      file,
      scale: run.scale,
      set: overrides,
      locate: () => ({ origin: `the stored spec of ${spec.name}` }),
    };
  }
  if (canonical(whatRuns(current.spec)) !== canonical(whatRuns(spec))) {
    warn(`${shortPath(file)} asks for other trials than its last run; these are that run's results, so run it again`);
  }
  const changed = changedFile(inputs);
  if (changed)
    warn(`${shortPath(changed)} has changed since ${spec.name} was run; these are that run's results, so run it again`);
  return current;
}

function whatRuns({ seed, samples, matrix, derive, generator, variants }: Spec): Partial<Spec> {
  return { seed, samples, matrix, derive, generator, variants };
}
