import { InputError } from '../../model/errors.ts';
import type { ClaimResult } from '../claims/judge.ts';
import type { Executed } from '../run/execute.ts';
import type { SlurmOptions } from '../slurm/commands.ts';
import type { SpecChoices } from '../spec/load.ts';
import type { TrialCounts } from '../store/records.ts';
import type { CommonOptions, Progress } from '../system/options.ts';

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

export interface RunOptions extends SpecChoices, CommonOptions, SlurmOptions {
  /** The results folder; by default `results`. */
  readonly results?: string;
  /** Worker threads; by default, one per core. On a cluster, per array task, and by default 1. */
  readonly jobs?: number;
  readonly label?: string;
  /** Compute stored trials again. */
  readonly force?: boolean;
  /** Reuse trials that older code computed from the same seed, parameters and input files. */
  readonly keepStale?: boolean;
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
  /** With `keepStale`, how many of the reused trials older code computed. */
  readonly stale?: number;
}

export interface RunResult extends Readonly<TrialCounts> {
  readonly experiments: readonly ExperimentResult[];
}

export function checkRunOptions({ jobs = 1, executor = 'local', shard, force, ...options }: RunOptions): void {
  if (!Number.isInteger(jobs) || jobs < 1)
    throw new InputError(`jobs: expected a whole number of 1 or more, got ${jobs}`);
  if (executor !== 'local' && executor !== 'slurm')
    throw new InputError(`executor: expected local or slurm, got ${executor}`);
  if (executor === 'slurm' && (shard || force))
    throw new InputError(
      '--executor slurm makes its own shards and reuses what is stored; leave out --shard and --force',
    );
  if (options.keepStale && (force || shard || executor === 'slurm'))
    throw new InputError('--keep-stale does not go with --force, --shard or --executor slurm; leave one out');
  const stray = SLURM_OPTIONS.find((name) => options[name] !== undefined);
  if (executor === 'local' && stray)
    throw new InputError(`--${stray.replace(/[A-Z]/, '-$&').toLowerCase()} is for a cluster; add --executor slurm`);
}
