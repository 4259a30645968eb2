import { statSync } from 'node:fs';
import { InputError } from '../../model/errors.ts';
import { STANDARD_INPUT } from '../../model/formats/text.ts';
import { isSpecPath } from '../spec/find.ts';
import { DEFAULT_RESULTS, warnerOf } from '../system/options.ts';
import { checkPolicy } from '../tracking/policy.ts';
import { importNight } from '../tracking/track/import-night.ts';
import { saveAndJudge } from '../tracking/track/judge-night.ts';
import { checkHistory, restoreHistory } from '../tracking/track/keep-history.ts';
import { runNight } from '../tracking/track/run-night.ts';
import type { Tracked, TrackOptions } from '../tracking/track/types.ts';
import { withTracked } from '../tracking/tracked.ts';

/** One night: restores the history, runs a spec or imports a file of results, saves the history, and judges it. */
export async function track(source: string, options: TrackOptions): Promise<Tracked> {
  const { history, start = false, results = DEFAULT_RESULTS } = options;
  const warn = warnerOf(options);
  checkHistory(history, start);
  checkPolicy(options);
  const isResults =
    source === STANDARD_INPUT ||
    (!isSpecPath(source) && statSync(source, { throwIfNoEntry: false })?.isDirectory() === false);
  if (isResults && (options.scale ?? options.set) !== undefined)
    throw new InputError(`--scale and --set are for a spec, and ${source} is a file of results`);
  const restored = await restoreHistory(history, results, warn);
  const night = await (isResults ? importNight : runNight)(source, options, warn);
  for (const name of night.experiments)
    if (restored.size > 0 && !restored.has(name))
      warn(`${name} has no nights before this one; the history holds ${[...restored].join(', ')}`);
  return withTracked({ results, onWarning: warn }, (connection, runs) => {
    const kept = runs.filter(({ experiment }) => restored.has(experiment) || night.experiments.includes(experiment));
    return saveAndJudge(connection, kept, night, options, warn);
  });
}
