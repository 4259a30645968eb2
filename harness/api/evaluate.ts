import { InputError } from '../../model/errors.ts';
import { located } from '../../model/formats/yaml.ts';
import type { Settings } from '../../model/plug-ins/backend.ts';
import { TASK_SET } from '../../model/plug-ins/generator.ts';
import type { TaskSet } from '../../model/task-set/task-set.ts';
import { locatedSets, prepareTransforms, type TaskSetOptions, type TaskSets } from '../evaluate/task-sets.ts';
import { explainFailure } from '../modules/blame.ts';
import { type Prepared, prepareNamed, usesPlugIn } from '../modules/module-call.ts';
import { isPlugInPath } from '../modules/registry.ts';
import { type SetResult, setResult } from '../modules/set-result.ts';
import { streamOf } from '../modules/stream.ts';
import { type Pipeline, TrialRunner } from '../modules/trial.ts';
import { storedBy } from '../plan/layout.ts';
import { collectSettings, type SettingOptions } from '../spec/settings.ts';
import { warnerOf } from '../system/options.ts';
import { type TraceOptions, traceWriter } from '../trace/writer.ts';

interface EvaluateOptions extends SettingOptions, TaskSetOptions {
  /** Optional metrics to report as well. */
  readonly metric?: readonly string[];
}

export interface AnalyzeOptions extends EvaluateOptions {
  /** A built-in test, or the path of a plug-in. */
  readonly test: string;
  readonly protocol?: string;
}

export interface SimulateOptions extends EvaluateOptions, TraceOptions {
  /** `fp`, `edf`, or the path of a plug-in. */
  readonly policy?: string;
  readonly protocol?: string;
  readonly horizon?: number | string;
  /** The back end; by default `simulator`. */
  readonly on?: string;
}

export interface Evaluation {
  /** After any transforms. */
  readonly set: TaskSet;
  readonly result: SetResult;
}

export async function analyze(sets: TaskSets, options: AnalyzeOptions): Promise<SetResult[]> {
  return (await analyzeSets(sets, options)).map(({ result }) => result);
}

export async function simulate(sets: TaskSets, options: SimulateOptions): Promise<SetResult[]> {
  return (await simulateSets(sets, options)).map(({ result }) => result);
}

export async function analyzeSets(sets: TaskSets, options: AnalyzeOptions): Promise<Evaluation[]> {
  return evaluate(sets, await prepareTest(options.test, { protocol: options.protocol }, options), options);
}

export async function simulateSets(sets: TaskSets, options: SimulateOptions): Promise<Evaluation[]> {
  const { policy, protocol, horizon, on = 'simulator' } = options;
  return evaluate(sets, await prepareBackend(on, { policy, protocol, horizon }, options), options);
}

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

async function evaluate(
  sets: TaskSets,
  backend: Prepared<'backend'>,
  options: EvaluateOptions & TraceOptions,
): Promise<Evaluation[]> {
  const warn = warnerOf(options);
  const pipeline = reporting(backend, await prepareTransforms(options), options.metric);
  const runner = new TrialRunner(pipeline, streamOf(options.seed ?? 1));
  const sources = locatedSets(sets, options, warn);
  const writer = traceWriter(backend, options, warn);
  const evaluations: Evaluation[] = [];
  for (const [sample, source] of sources.entries()) {
    try {
      const outcome = await runner.run(source.set, sample, writer?.start);
      evaluations.push({ set: outcome.set ?? source.set, result: setResult(runner, outcome) });
      if (outcome.trace) await writer?.write(outcome.trace, sources.length > 1 ? `-${sample + 1}` : '');
    } catch (error) {
      const isOurs = error instanceof InputError || ![backend, ...pipeline.transforms].some(usesPlugIn);
      throw located(isOurs ? error : new InputError(`the plug-in failed: ${explainFailure(error)}`), source);
    }
  }
  return evaluations;
}
