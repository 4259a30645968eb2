import { InputError } from '../../model/errors.ts';
import type { Settings } from '../../model/plug-ins/backend.ts';
import { TASK_SET } from '../../model/plug-ins/generator.ts';
import { type Prepared, prepareNamed } from '../modules/module-call.ts';
import { isPlugInPath } from '../modules/registry.ts';
import type { Pipeline } from '../modules/trial.ts';
import { storedBy } from '../plan/layout.ts';
import { collectSettings, type SettingOptions } from '../spec/settings.ts';

export function prepareTest(test: string, named: Settings, options: SettingOptions): Promise<Prepared<'backend'>> {
  return isPlugInPath(test)
    ? prepareBackend(test, named, options)
    : prepareBackend('analysis', { test, ...named }, options);
}

export async function prepareBackend(
  use: string,
  named: Settings,
  options: SettingOptions,
): Promise<Prepared<'backend'>> {
  const { settings, explain } = collectSettings(named, options);
  const backend = await prepareNamed('backend', use, settings, process.cwd()).catch((error: unknown) => {
    throw explain(error);
  });
  if (backend.module.takes !== TASK_SET) throw new InputError(`${use} takes "${backend.module.takes}", not task sets`);
  return backend;
}

/** A pipeline that reports all it can, with `extra` among the optional metrics. */
export function reporting(
  backend: Prepared<'backend'>,
  transforms: Pipeline['transforms'] = [],
  extra: readonly string[] = [],
): Pipeline {
  const task_results = backend.module.taskMetrics !== undefined;
  const usual = storedBy(backend.module, { task_results }).metrics;
  return { transforms, backend, stored: storedBy(backend.module, { task_results, metrics: [...extra, ...usual] }) };
}
