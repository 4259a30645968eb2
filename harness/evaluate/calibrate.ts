import { stringify } from 'yaml';
import { InputError } from '../../model/errors.ts';
import type { Profile } from '../../model/overheads/profile.ts';
import type { TaskSet } from '../../model/task-set/task-set.ts';
import type { Prepared } from '../modules/module-call.ts';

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
