import { availableParallelism } from 'node:os';
import { InputError, type Problem } from '../../model/errors.ts';
import { shortPath } from '../../model/formats/text.ts';
import { produceOutputs } from '../campaign/outputs.ts';
import type { ClaimResult } from '../claims/judge.ts';
import type { Plan } from '../plan/plan.ts';
import { forecast, type VariantForecast } from '../plan/reasons.ts';
import { parseShard } from '../plan/shard.ts';
import { coverageOf, keysOf } from '../plan/stored-coverage.ts';
import type { Coverage } from '../plan/work.ts';
import { type Executed, execute } from '../run/execute.ts';
import { Pool } from '../run/pool.ts';
import type { SlurmOptions } from '../slurm/commands.ts';
import { findSpecs } from '../spec/find.ts';
import { loadSpec, type SpecChoices } from '../spec/load.ts';
import { earlierSelections } from '../store/catalog.ts';
import { hasStore, makeResultsFolder, readStore, updateStore } from '../store/database.ts';
import type { TrialCounts } from '../store/records.ts';
import { joinShards } from '../store/shards.ts';
import { type CommonOptions, DEFAULT_RESULTS, type Progress, type Warn, warnerOf } from '../system/options.ts';
import { overlapping } from '../system/overlap.ts';
import { checkedPlan } from './validate.ts';

const SLURM_OPTIONS = [
  'arraySize',
  'arrayLimit',
  'partition',
  'account',
  'time',
  'memory',
  'sbatch',
  'detach',
] as const;

const ROUND_PER_UPDATE = 20;
const LONGEST_ROUND_MS = 15_000;
/** Checking so many takes seconds. */
const MANY_SPECS = 10;

interface Ended {
  readonly plan: Plan;
  readonly executed: Executed;
}

export interface RunOptions extends SpecChoices, CommonOptions, SlurmOptions {
  /** The results folder; by default `results`. */
  readonly results?: string;
  /** Worker threads; by default, one per core. On a cluster, per array task, and by default 1. */
  readonly jobs?: number;
  readonly label?: string;
  /** Compute stored trials again. */
  readonly force?: boolean;
  /** `I/N`: runs only the Ith of N shares of the trials, for `merge`. */
  readonly shard?: string;
  readonly executor?: 'local' | 'slurm';
  /** Told of a long wait, and of what is submitted to a cluster. */
  readonly onNotice?: (message: string) => void;
  readonly onProgress?: (progress: Progress) => void;
  /** Called for each experiment, in order, once its figures and verdicts are there. */
  readonly onExperiment?: (result: ExperimentResult) => void;
  /** Stops the run, keeping what is finished. */
  readonly signal?: AbortSignal;
}

export interface ExperimentResult extends Executed {
  readonly experiment: string;
  readonly scale: string | null;
  /** The files of its figures and tables. */
  readonly files: readonly string[];
  readonly claims: readonly ClaimResult[];
}

export interface RunResult extends Readonly<TrialCounts> {
  readonly experiments: readonly ExperimentResult[];
}

export interface Forecast {
  readonly experiment: string;
  readonly scale: string | null;
  readonly points: number;
  readonly variants: readonly VariantForecast[];
}

/**
 * Runs spec files, folders or bundled experiments, then draws their figures and judges their claims.
 * A mistake that only the data reveal throws an InputError at the very end, when all results are stored.
 */
export async function run(specs: string | readonly string[], options: RunOptions = {}): Promise<RunResult> {
  const { results = DEFAULT_RESULTS, jobs = availableParallelism(), force = false, onProgress, signal } = options;
  if (!Number.isInteger(jobs) || jobs < 1)
    throw new InputError(`jobs: expected a whole number of 1 or more, got ${jobs}`);
  const warn = warnerOf(options);
  checkExecutor(options);
  const { onNotice = () => undefined } = options;
  const shard = options.shard === undefined ? undefined : parseShard(options.shard);
  const plans = await planAll(specs, options, warn);
  makeResultsFolder(results);
  const pool = new Pool(jobs);
  const experiments: ExperimentResult[] = [];
  const problems: Problem[] = [];
  const execution = { results, label: options.label ?? null, force, pool, warn, onProgress, signal, shard };
  const perform = async (plan: Plan, stored: Coverage): Promise<Ended | undefined> => {
    if (options.executor !== 'slurm') return { plan, executed: await execute(plan, stored, execution) };
    const { executeOnSlurm } = await import('../slurm/execute.ts');
    return executeOnSlurm(plan, { ...options, ...execution, cpus: options.jobs ?? 1, onNotice });
  };
  try {
    // A large store is slow to open, so short experiments run in rounds that open it together.
    for (let roundMs = 0; plans.length > 0; ) {
      // Read even when forced: a store that cannot be opened must be refused before anything is written to it.
      const stored = await coverageOf(plans, results, warn);
      const round = await runRound(plans, roundMs, (plan) => perform(plan, force ? new Map() : stored));
      if (round.length === 0) continue;
      if (shard) await joinShards(results, warn);
      const began = performance.now();
      await updateStore(results, warn, { hasty: plans.length > 0 && !shard });
      roundMs = Math.min(LONGEST_ROUND_MS, ROUND_PER_UPDATE * (performance.now() - began));
      // A shard has too few of the results for figures and verdicts.
      const whole = shard && shard.count > 1 ? [] : round.map(({ plan }) => plan);
      const outputs = whole.length > 0 ? await produceOutputs(whole, results, warn) : [];
      for (const [index, { plan, executed }] of round.entries()) {
        const { files = [], claims = [], problems: found = [] } = outputs.at(index) ?? {};
        const result = { experiment: plan.loaded.spec.name, scale: plan.loaded.scale, ...executed, files, claims };
        problems.push(...found);
        experiments.push(result);
        options.onExperiment?.(result);
      }
    }
  } finally {
    await pool.close();
  }
  if (problems.length > 0) {
    throw new InputError([
      ...problems,
      { message: 'the results are stored: mend the spec, then use plot and check, or run again' },
    ]);
  }
  const total = (count: keyof TrialCounts): number => experiments.reduce((sum, { counts }) => sum + counts[count], 0);
  return {
    computed: total('computed'),
    reused: total('reused'),
    failed: total('failed'),
    skipped: total('skipped'),
    experiments,
  };
}

/** What `run` would compute, and why. Nothing is run. */
export async function dryRun(specs: string | readonly string[], options: RunOptions = {}): Promise<Forecast[]> {
  const { results = DEFAULT_RESULTS, force = false } = options;
  const warn = warnerOf(options);
  if (options.shard !== undefined) warn('a dry run counts the trials of all shards together');
  const forecasts: Forecast[] = [];
  for (const plan of await planAll(specs, options, warn)) {
    const { spec, scale } = plan.loaded;
    const stored = force ? new Map() : await coverageOf([plan], results, warn);
    const earlier = hasStore(results)
      ? await readStore(results, warn, (connection) => earlierSelections(connection, spec.name))
      : [];
    forecasts.push({
      experiment: spec.name,
      scale,
      points: plan.points.length,
      variants: forecast(plan, stored, earlier, force),
    });
  }
  return forecasts;
}

/** Takes plans off the list and runs them, until the time is up or the next could reuse a trial of this round. */
async function runRound(
  plans: Plan[],
  milliseconds: number,
  perform: (plan: Plan) => Promise<Ended | undefined>,
): Promise<Ended[]> {
  const round: Ended[] = [];
  const keys = new Set<string>();
  const end = performance.now() + milliseconds;
  do {
    const plan = plans.shift() as Plan;
    const ended = await perform(plan);
    if (ended) round.push(ended);
    for (const key of keysOf(plan)) keys.add(key);
  } while (plans.length > 0 && performance.now() < end && !keysOf(plans[0]).some((key) => keys.has(key)));
  return round;
}

async function planAll(specs: string | readonly string[], options: RunOptions, warn: Warn): Promise<Plan[]> {
  const all = findSpecs([specs].flat()).map((file) => loadSpec(file, options));
  for (const loaded of all) {
    const first = all.find(({ spec }) => spec.name === loaded.spec.name) ?? loaded;
    if (first === loaded) continue;
    const message = `${shortPath(first.file)} has this name too, and one would hide the other's results; rename one`;
    throw new InputError([{ place: loaded.locate(['name']), path: ['name'], message }]);
  }
  if (all.length >= MANY_SPECS) options.onNotice?.(`checking ${all.length} specs before running any`);
  return overlapping(all, (loaded) => checkedPlan(loaded, warn));
}

function checkExecutor({ executor = 'local', shard, force, ...options }: RunOptions): void {
  if (executor !== 'local' && executor !== 'slurm')
    throw new InputError(`executor: expected local or slurm, got ${executor}`);
  if (executor === 'slurm' && (shard || force))
    throw new InputError(
      '--executor slurm makes its own shards and reuses what is stored; leave out --shard and --force',
    );
  const stray = SLURM_OPTIONS.find((name) => options[name] !== undefined);
  if (executor === 'local' && stray)
    throw new InputError(`--${stray.replace(/[A-Z]/, '-$&').toLowerCase()} is for a cluster; add --executor slurm`);
}
