import { replayTrial } from '../replay/replay-trial.ts';
import type { Replay, ReplayOptions } from '../replay/types.ts';
import { placedSpec } from '../store/current-spec.ts';
import { findTrial } from '../store/find-trial.ts';
import { onlyRun, runById, withStored } from '../store/stored.ts';
import { warnerOf } from '../system/options.ts';

/** Brings back the workload of a stored trial, runs it again, and compares. */
export async function replay(experiment?: string, options: ReplayOptions = {}): Promise<Replay> {
  const warn = warnerOf(options);
  const { trial, spec, file } = await withStored(experiment, options, async (opened) => {
    const run = options.run ? await runById(opened.connection, options.run) : onlyRun(opened, experiment);
    return {
      ...(await placedSpec(opened, run)),
      trial: await findTrial(opened.connection, run, options, warn),
    };
  });
  return replayTrial(trial, spec, file, options, warn);
}
