import type { DuckDBConnection } from '@duckdb/node-api';
import { suggest } from '../../model/checking/suggest.ts';
import { InputError, messageOf } from '../../model/errors.ts';
import { TaskSet } from '../../model/task-set/task-set.ts';
import { toTaskSetInput } from '../../model/task-set/task-set-output.ts';
import { named, type Value } from '../modules/metric-values.ts';
import { type Prepared, prepare, prepareNamed } from '../modules/module-call.ts';
import { byName } from '../modules/set-result.ts';
import { type Outcome, TrialRunner, transformer, workloadSource } from '../modules/trial.ts';
import { makePlan } from '../plan/plan.ts';
import { changesBetween } from '../plan/reasons.ts';
import { pipelineOf } from '../run/job-pipeline.ts';
import type { Factors } from '../spec/references.ts';
import { findTrial, type StoredTrial, type TrialChoice } from '../store/find-trial.ts';
import { listRuns, type StoredRun, storedSpec } from '../store/runs.ts';
import { onlyRun, type StoredOptions, withStored } from '../store/stored.ts';
import { type Warn, warnerOf } from '../system/options.ts';
import type { Cell } from '../text/table.ts';
import { type TraceOptions, traceWriter } from '../trace/writer.ts';
import { reporting } from './evaluate.ts';

export interface ReplayOptions extends StoredOptions, TrialChoice, TraceOptions {
  /** A `run_id`; by default, the experiment's last run. */
  readonly run?: string;
  /** For the trace of an analysis trial: how long to simulate. */
  readonly horizon?: number | string;
}

export interface Replay {
  readonly experiment: string;
  readonly factors: Factors;
  readonly sample: number;
  readonly variant: string;
  readonly status: string;
  /** As the back end saw it; a task set is as in a file. */
  readonly workload: unknown;
  readonly stored: Readonly<Record<string, Cell>>;
  /** Null if the trial was not run again: it is measured, or has no stored result. */
  readonly replayed: Readonly<Record<string, Value>> | null;
  /** The metrics whose replayed value is not the stored one. */
  readonly differing: readonly string[];
}

/** Brings back the workload of a stored trial, runs it again, and compares. */
export async function replay(experiment?: string, options: ReplayOptions = {}): Promise<Replay> {
  const warn = warnerOf(options);
  const { trial, spec, file } = await withStored(experiment, options, async (opened) => {
    const run = options.run ? await runById(opened.connection, options.run) : onlyRun(opened, experiment);
    return {
      ...(await storedSpec(opened.connection, run)),
      trial: await findTrial(opened.connection, run, options, warn),
    };
  });
  const { factors, sample, variant, row } = trial;
  const origin = { origin: `the stored spec of ${spec.name}` };
  const loaded = {
    spec: { ...spec, variants: { [variant]: spec.variants[variant] } },
    file,
    scale: null,
    set: [],
    locate: () => origin,
  };
  const [
    {
      workload: job,
      series: [series],
    },
  ] = (await makePlan(loaded, warn, [factors])).points;
  if (series.identity.generatorParameters !== trial.identity.generatorParameters) {
    throw new InputError(
      `the generator's input has changed since this trial ran, so its workload is gone; restore it (the run's commit is in the view runs)`,
    );
  }
  for (const change of changesBetween(trial.identity, series.identity))
    warn(`${change} since this trial ran, so the replay may differ`);

  const generator = job.generator && (await prepare(job.generator));
  const pipeline = await pipelineOf(series.job);
  const { workload, facts } = attempt('the generator', () => workloadSource(generator, job.stream)(sample));
  const seen =
    workload instanceof TaskSet
      ? attempt('a transform', () => transformer(pipeline.transforms, job.stream)(workload, sample, []))
      : workload;
  const runner = new TrialRunner(pipeline, job.stream);
  const ownWriter = pipeline.backend.module.traces ? traceWriter(pipeline.backend, options, warn) : undefined;
  const isRepeatable = row.status === 'ok' && !series.measured;
  const outcome = isRepeatable || ownWriter ? await runner.run(workload, sample, ownWriter?.start) : undefined;
  if (outcome?.trace) await ownWriter?.write(outcome.trace);
  else if (options.trace) await traceWitness(pipeline.backend, seen, job.stream, sample, options, warn);

  const replayed =
    isRepeatable && outcome
      ? { ...byName(named(generator?.module.metrics), facts), ...byName(runner.metrics, outcome.values) }
      : null;
  return {
    ...{ experiment: spec.name, factors, sample, variant, status: String(row.status) },
    workload: seen instanceof TaskSet ? toTaskSetInput(seen) : (seen ?? null),
    stored: Object.fromEntries(
      [...series.layout.trials.map(({ name }) => name), 'message'].map((name) => [name, row[name] ?? null]),
    ),
    replayed,
    differing: differences(trial, replayed),
  };
}

/** A test has no schedule, so this simulates what it analyses. */
async function traceWitness(
  test: Prepared<'backend'>,
  set: unknown,
  stream: string,
  sample: number,
  options: ReplayOptions,
  warn: Warn,
): Promise<void> {
  const witness = test.module.witness?.(test.settings);
  if (!witness)
    throw new InputError(
      `${test.ref.use} has no schedule to trace; pipe the replayed set into schedlab simulate - --trace`,
    );
  const longest = (set as TaskSet).tasks.reduce(
    (most, { period, deadline, offset }) => Math.max(most, offset + Math.max(period, deadline)),
    0,
  );
  const { horizon = (set as TaskSet).inUnit(2 * longest) } = options;
  warn(
    `the trial is an analysis, so the trace is of one simulated schedule, with ${JSON.stringify(witness.simulator)}`,
  );
  const simulator = await prepareNamed('backend', 'simulator', { ...witness.simulator, horizon }, process.cwd());
  const writer = traceWriter(simulator, options, warn);
  const { trace }: Outcome = await new TrialRunner(reporting(simulator), stream).run(set, sample, writer?.start);
  if (trace) await writer?.write(trace);
}

function differences({ row }: StoredTrial, replayed: Replay['replayed']): string[] {
  const asStored = (value: Value): Value =>
    Array.isArray(value)
      ? value.length > 0
        ? value.reduce((sum, item) => sum + item, 0) / value.length
        : null
      : value;
  return Object.entries(replayed ?? {}).flatMap(([name, value]) => (asStored(value) === row[name] ? [] : [name]));
}

async function runById(connection: DuckDBConnection, id: string): Promise<StoredRun> {
  const runs = await listRuns(connection);
  const run = runs.find(({ runId }) => runId === id);
  if (run) return run;
  throw new InputError(`no run has the id ${id}; ${suggest(id, runs.map(({ runId }) => runId).reverse())}`);
}

function attempt<T>(who: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new InputError(`${who} fails on this sample: ${messageOf(error)}`);
  }
}
