import type { ReadChoices } from '../../model/formats/located-set.ts';
import type { Profile } from '../../model/overheads/profile.ts';
import { measureCosts } from '../evaluate/calibrate.ts';
import { prepareBackend } from '../evaluate/prepare.ts';
import { reviewedSets, type TaskSets } from '../evaluate/task-sets.ts';
import type { SettingOptions } from '../spec/settings.ts';
import { type CommonOptions, warnerOf } from '../system/options.ts';

export interface CalibrateOptions extends SettingOptions, CommonOptions, Pick<ReadChoices, 'priorityOrder'> {
  readonly policy?: string;
  /** The back end; by default `emulator`. */
  readonly on?: string;
}

/** Measures a kernel's costs on task sets, for the `profile` of the simulator and the analyses. */
export async function calibrate(sets: TaskSets, options: CalibrateOptions): Promise<Profile> {
  const kernel = await prepareBackend(options.on ?? 'emulator', { policy: options.policy }, options);
  return measureCosts(
    kernel,
    (await reviewedSets(sets, options, warnerOf(options))).map(({ set }) => set),
  );
}
