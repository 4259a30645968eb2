import { InputError } from '../../model/errors.ts';
import type { Settings } from '../../model/plug-ins/backend.ts';
import { TASK_SET } from '../../model/plug-ins/generator.ts';
import { toTaskSetInput } from '../../model/task-set/task-set-output.ts';
import { prepareTransforms, reviewedSets } from '../evaluate/task-sets.ts';
import { callOf } from '../modules/module-call.ts';
import { ModuleUses } from '../modules/module-uses.ts';
import { streamOf } from '../modules/stream.ts';
import { collectSettings } from '../spec/settings.ts';
import type { Warn } from '../system/options.ts';
import type { Domain } from './domain.ts';
import type { Pairing } from './examiner.ts';
import type { JobOf } from './job.ts';
import type { Covered } from './pair.ts';
import type { CrosscheckOptions } from './types.ts';

export async function jobsOf(
  options: CrosscheckOptions,
  pairing: Pairing,
  { workloads, dense }: Covered,
  warn: Warn,
): Promise<{ count: number; jobOf: JobOf }> {
  const { sets, seed = 1, generator = 'stress', schedules = sets ? 1000 : 100, cpus } = options;
  const common = { ...pairing, transforms: (await prepareTransforms(options)).map(callOf), schedules };
  if (sets) {
    if (options.generator || options.generatorSet || options.count)
      throw new InputError('give task sets or the options of a generator, not both');
    const given = (await reviewedSets(sets, options, warn)).map(({ set }) => toTaskSetInput(set));
    return {
      count: given.length,
      jobOf: (first, end) => ({
        ...common,
        domain: { freedom: 'schedule', workloads: {}, dense },
        source: given.slice(first, end),
        stream: streamOf(seed),
        first,
        end,
      }),
    };
  }
  const { settings, explain } = collectSettings(
    { cpus },
    { with: generator === 'stress' ? workloads : {}, set: options.generatorSet },
  );
  const use = await new ModuleUses(process.cwd(), warn)
    .get('generator', generator, settings)
    .catch((error: unknown) => {
      throw explain(error);
    });
  if (use.module.makes !== TASK_SET) throw new InputError(`${generator} makes "${use.module.makes}", not task sets`);
  const count = options.count ?? use.module.count?.(use.parameters) ?? 1000;
  // Of another generator's sets, all that is known to be free is how heavy they are.
  const domain: Domain =
    generator === 'stress'
      ? { freedom: 'shape', workloads: use.parameters as Settings, dense }
      : { freedom: generator === 'file' || generator === 'inline' ? 'schedule' : 'work', workloads: {}, dense };
  return {
    count,
    jobOf: (first, end) => ({ ...common, domain, source: callOf(use), stream: streamOf(seed, use), first, end }),
  };
}

export function kernelDefaults({ sets, generator }: CrosscheckOptions): Partial<CrosscheckOptions> {
  return sets ? { schedules: 20 } : { schedules: 2, ...(generator !== 'file' && { count: 200 }) };
}
