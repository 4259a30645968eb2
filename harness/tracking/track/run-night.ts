import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../../model/errors.ts';
import { planAll } from '../../campaign/checked-plan.ts';
import { checkRunOptions } from '../../campaign/options.ts';
import { runPlans } from '../../campaign/rounds.ts';
import { provenanceOf } from '../../run/provenance.ts';
import { findSpecs } from '../../spec/find.ts';
import type { Warn } from '../../system/options.ts';
import { commitNamed } from '../ancestry.ts';
import { isoDate } from '../import/imported.ts';
import { withTracked } from '../tracked.ts';
import { importNight } from './import-night.ts';
import { saveHistory } from './keep-history.ts';
import type { Night, TrackOptions } from './types.ts';

export async function runNight(spec: string, options: TrackOptions, warn: Warn): Promise<Night> {
  const { experiment, commit, branch, date } = options;
  if (options.better || options.factor)
    throw new InputError('--better and --factor are for a file of results; a spec says these itself');
  if (date !== undefined && !isoDate(date))
    throw new InputError(`--date: expected a date such as 2026-01-31 or 2026-01-31T02:00Z, got "${date}"`);
  if (experiment !== undefined && findSpecs([spec]).length > 1)
    throw new InputError(`${spec} is several specs, which cannot share a name; leave out --experiment`);
  const named =
    experiment === undefined
      ? options
      : { ...options, set: [...(options.set ?? []), `name=${JSON.stringify(experiment)}`] };
  const { gitCommit, gitBranch } = await provenanceOf(findSpecs([spec])[0]);
  const isHere = commit === undefined || (gitCommit !== null && (await commitNamed(commit)) === gitCommit);
  if (isHere && date === undefined && (branch ?? gitBranch) === gitBranch)
    return { ...(await measure(spec, named, warn)), branch: gitBranch };

  // A run records where and when it really ran, so one that is to stand elsewhere is made apart, and imported.
  const results = await mkdtemp(join(tmpdir(), 'schedlab-night-'));
  try {
    const night = await measure(spec, { ...named, results }, warn);
    const file = join(results, 'night.parquet');
    for (const name of night.experiments) {
      await withTracked({ results, experiment: name }, (connection, runs) => saveHistory(connection, runs, file));
      await importNight(file, { results: options.results, commit, branch, date }, warn);
    }
    return { ...night, branch: branch ?? gitBranch };
  } finally {
    await rm(results, { recursive: true, force: true });
  }
}

async function measure(spec: string, options: TrackOptions, warn: Warn): Promise<Omit<Night, 'branch'>> {
  checkRunOptions(options);
  const { experiments } = await runPlans(await planAll(spec, options, warn), options, undefined, warn);
  return {
    experiments: experiments.map(({ experiment }) => experiment),
    failedClaims: experiments.flatMap(({ claims }) => claims).filter(({ failed }) => failed).length,
  };
}
