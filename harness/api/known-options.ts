import { closest, suggest } from '../../model/checking/suggest.ts';
import type { RunOptions } from '../campaign/options.ts';
import type { CrosscheckOptions } from '../crosscheck/types.ts';
import type { AnalyzeOptions, SimulateOptions } from '../evaluate/evaluate.ts';
import type { GenerateOptions } from '../evaluate/generate.ts';
import type { ReplayOptions } from '../replay/types.ts';
import type { NotebookOptions, ReportOptions } from '../report/options.ts';
import type { StoredOptions } from '../store/stored.ts';
import type { QueryOptions } from '../store/with-views.ts';
import { type CommonOptions, warnerOf } from '../system/options.ts';
import type { TailOptions } from '../tail/types.ts';
import type { BisectOptions } from '../tracking/bisect/types.ts';
import type { CompareOptions } from '../tracking/comparison.ts';
import type { ChangesOptions } from '../tracking/find-changes.ts';
import type { ImportOptions } from '../tracking/import/types.ts';
import type { PruneOptions } from '../tracking/prune.ts';
import type { TrackOptions } from '../tracking/track/types.ts';
import type { CalibrateOptions } from './calibrate.ts';
import type { ConvertOptions } from './convert.ts';
import type { ExportOptions } from './export.ts';
import type { MergeOptions } from './merge.ts';
import type { PlotOptions } from './plot.ts';
import type { SetupOptions } from './setup.ts';
import type { ValidateOptions } from './validate.ts';

/** Programs hand one object with these to every function, and one that has no use for them answers no differently. */
const SHARED = ['results', 'jobs', 'signal', 'onWarning', 'onProgress', 'onNotice', 'onExperiment'] as const;

type Own<Options> = Exclude<keyof Options, (typeof SHARED)[number]> & string;

/** It compiles only if the names are exactly those of the type. */
const namesOf =
  <Options>() =>
  <Name extends Own<Options>>(...names: Name[] & ([Own<Options>] extends [Name] ? unknown : never)): string[] =>
    names;

const SETTINGS = ['with', 'set'] as const;
const SETS = ['transform', 'seed', 'cpus', 'priorityOrder', 'allowPartial'] as const;
const TRACE = ['trace', 'from', 'to', 'chain'] as const;
const STORED = ['experiment', 'scale'] as const;
const POLICY = ['threshold', 'gate', 'ignore', 'rename', 'accepted'] as const;
const IMPORT = ['experiment', 'label', 'commit', 'branch', 'date', 'better', 'factor'] as const;
const SLURM = ['arraySize', 'arrayLimit', 'partition', 'account', 'time', 'memory', 'sbatch', 'detach'] as const;
const SEARCH = ['generator', 'generatorSet', 'count', 'schedules', 'seconds', 'time'] as const;
const WITNESS = ['policy', 'protocol', 'on', 'onSet', 'simulatorSet'] as const;
const RUN = namesOf<RunOptions>()('scale', 'set', 'label', 'force', 'keepStale', 'shard', 'executor', ...SLURM);

const KNOWN = {
  analyze: namesOf<AnalyzeOptions>()('test', 'protocol', 'metric', ...SETTINGS, ...SETS),
  bisect: namesOf<BisectOptions>()('build', 'scale', 'set', ...POLICY),
  calibrate: namesOf<CalibrateOptions>()('policy', 'on', 'priorityOrder', ...SETTINGS),
  changes: namesOf<ChangesOptions>()('branch', 'since', 'accept', 'reason', ...STORED, ...POLICY),
  check: namesOf<StoredOptions>()('scale'),
  compare: namesOf<CompareOptions>()(...STORED, ...POLICY),
  convert: namesOf<ConvertOptions>()('to', ...SETS),
  crosscheck: namesOf<CrosscheckOptions>()('test', 'sets', ...WITNESS, ...SEARCH, ...SETTINGS, ...SETS),
  dryRun: RUN,
  exportHistory: namesOf<ExportOptions>()(...STORED),
  generate: namesOf<GenerateOptions>()('count', 'seed', ...SETTINGS),
  importResults: namesOf<ImportOptions>()(...IMPORT),
  merge: namesOf<MergeOptions>()(),
  plot: namesOf<PlotOptions>()('format', 'preset', 'scale'),
  prune: namesOf<PruneOptions>()('keep', 'before', 'run', 'history', 'dryRun', ...STORED),
  query: namesOf<QueryOptions>()(...STORED),
  renderNotebook: namesOf<NotebookOptions>()('format', 'output', 'scale'),
  replay: namesOf<ReplayOptions>()('variant', 'sample', 'where', 'run', 'horizon', 'scale', ...TRACE),
  report: namesOf<ReportOptions>()('scale'),
  run: RUN,
  seriesChanges: namesOf<CommonOptions>()(),
  setup: namesOf<SetupOptions>()('force', 'onMessage'),
  simulate: namesOf<SimulateOptions>()('policy', 'protocol', 'horizon', 'on', 'metric', ...SETTINGS, ...SETS, ...TRACE),
  tail: namesOf<TailOptions>()('from', 'where', 'file', 'probability', 'ignoreTests', 'output', ...STORED),
  track: namesOf<TrackOptions>()('history', 'start', 'main', 'since', 'scale', 'set', ...IMPORT, ...POLICY),
  validate: namesOf<ValidateOptions>()('scale', 'set'),
};

/** Warns of each option that the function does not have, and returns them all. An error would break released programs. */
export function reviewed<Options extends object | undefined>(name: keyof typeof KNOWN, options: Options): Options {
  const own = KNOWN[name];
  const known = [...own, ...SHARED];
  for (const [key, value] of Object.entries(options ?? {})) {
    if (value === undefined || known.includes(key)) continue;
    const isNear = closest(key, known) !== undefined;
    const advice = suggest(key, isNear || own.length === 0 ? known : own);
    const parameters = !isNear && own.includes('with') ? `. A parameter goes under with: { ${key}: ... }` : '';
    warnerOf(options ?? {})(`${name} has no option "${key}", and ignores it; ${advice}${parameters}`);
  }
  return options;
}
