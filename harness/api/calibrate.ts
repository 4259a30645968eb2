import { stringify } from 'yaml';
import { InputError } from '../../model/errors.ts';
import type { Profile } from '../../model/overheads/profile.ts';
import type { TaskSet } from '../../model/task-set/task-set.ts';
import { locatedSets, type TaskSets } from '../evaluate/task-sets.ts';
import type { Prepared } from '../modules/module-call.ts';
import type { SettingOptions } from '../spec/settings.ts';
import { type CommonOptions, warnerOf } from '../system/options.ts';
import { prepareBackend } from './evaluate.ts';

export interface CalibrateOptions extends SettingOptions, CommonOptions {
  readonly policy?: string;
  /** The back end; by default `emulator`. */
  readonly on?: string;
}

/** Measures a kernel's costs on task sets, for the `profile` of the simulator and the analyses. */
export async function calibrate(sets: TaskSets, options: CalibrateOptions): Promise<Profile> {
  const kernel = await prepareBackend(options.on ?? 'emulator', { policy: options.policy }, options);
  return measureCosts(
    kernel,
    locatedSets(sets, {}, warnerOf(options)).map(({ set }) => set),
  );
}

export function measureCosts(
  { module, parameters, ref }: Prepared<'backend'>,
  sets: readonly TaskSet[],
): Promise<Profile> {
  if (!module.calibrate) throw new InputError(`${ref.use} has no kernel to measure; use --on emulator`);
  return module.calibrate(sets, parameters);
}

export function profileText(profile: Profile): string {
  return `# A kernel's measured costs, in ticks. The emulator's come from instructions, not cycles.\n${stringify(profile)}`;
}
