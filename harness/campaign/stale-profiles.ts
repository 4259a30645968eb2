import { resolve } from 'node:path';
import { BrokenTool, SkipTrial } from '../../model/errors.ts';
import { shortPath } from '../../model/formats/text.ts';
import { kernelOf, type ProfileCosts } from '../../model/overheads/profile.ts';
import { prepare } from '../modules/module-call.ts';
import type { Plan } from '../plan/plan.ts';
import type { Warn } from '../system/options.ts';

/** Warns of each profile that was measured on none of the kernels that the plan runs. */
export async function warnOfStaleProfiles({ points, tools, loaded }: Plan, warn: Warn): Promise<void> {
  if (kernelOf(tools) === undefined) return;
  const calls = new Map(points.flatMap(({ series }) => series.map(({ job }) => [job.backend.settings, job.backend])));
  if (![...calls.keys()].some(({ profile }) => typeof profile === 'string')) return;
  const kernels = new Set<string | undefined>();
  const measuredOn = new Map<string, string>();
  for (const call of calls.values()) {
    const { module, parameters, settings, folder } = await prepare(call);
    const kernel = (parameters as { profile?: ProfileCosts<'mean'> } | undefined)?.profile?.kernel;
    if (kernel) measuredOn.set(resolve(folder, String(settings.profile)), kernel);
    try {
      if (module.calibrate) kernels.add(kernelOf(await module.environment?.(parameters)));
    } catch (error) {
      if (!(error instanceof SkipTrial || error instanceof BrokenTool)) throw error;
    }
  }
  for (const [file, kernel] of measuredOn) {
    if (kernels.size > 0 && !kernels.has(kernel))
      warn(
        `the profile ${shortPath(file)} was measured on another kernel than ${loaded.spec.name} runs, so its costs may not hold; measure it again with schedlab calibrate`,
      );
  }
}
