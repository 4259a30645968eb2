import { resolve } from 'node:path';
import { parseWith } from '../../model/checking/validate.ts';
import { InputError, within } from '../../model/errors.ts';
import { readBytes, STANDARD_INPUT, shortPath } from '../../model/formats/text.ts';
import { experimentName } from '../spec/schema.ts';
import { hasStore, makeResultsFolder, readStore, updateStore, withScratchStore } from '../store/database.ts';
import { writeSegment } from '../store/segment-file.ts';
import { select } from '../store/sql.ts';
import { canonical, hashBytes, hashValue } from '../system/hash.ts';
import { type CommonOptions, DEFAULT_RESULTS, type Warn, warnerOf } from '../system/options.ts';
import { readHistory } from '../tracking/history-file.ts';
import { type ImportedRun, isoDate, type Origin } from '../tracking/import/imported.ts';
import { readResults } from '../tracking/import/read-results.ts';
import { toSegment } from '../tracking/import/to-segment.ts';

export interface ImportOptions extends CommonOptions {
  /** Required, except for a history file, whose runs name theirs. */
  readonly experiment?: string;
  readonly label?: string;
  readonly commit?: string;
  readonly branch?: string;
  /** ISO 8601; by default now. */
  readonly date?: string;
  /** The direction of every metric in the file. By default it follows each one's unit. */
  readonly better?: 'lower' | 'higher';
  /** Columns of a CSV file that hold parameters, although they are numbers. */
  readonly factor?: readonly string[];
  readonly results?: string;
}

export interface ImportResult {
  readonly runs: number;
  /** Runs that the store had already, and that were left as they are. */
  readonly known: number;
  readonly trials: number;
  readonly failed: number;
  readonly metrics: readonly string[];
}

/** Stores the results of another tool, or a history that `exportHistory` wrote, as runs. */
export async function importResults(file: string, options: ImportOptions = {}): Promise<ImportResult> {
  const { results = DEFAULT_RESULTS, better } = options;
  const warn = warnerOf(options);
  const isHistory = file !== STANDARD_INPUT && readBytes(file).toString('latin1', 0, 4) === 'PAR1';
  const runs = isHistory
    ? await withScratchStore((connection) => readHistory(connection, resolve(file)))
    : readResults(file, options.factor ?? [], warn);
  if (!isHistory && runs.every(({ cases }) => cases.size === 0))
    throw new InputError(`${shortPath(file)} holds no results`);
  const segments = runs
    .filter(({ cases }) => cases.size > 0)
    .map((run) => {
      if (better) pointAll(run, better);
      const origin = originOf(run, options, runs.length > 1);
      const isPlaced = origin.gitCommit || origin.date;
      // The same numbers under the same commit or date are the same run; without either they may be another night's.
      const content = hashValue([
        origin,
        [...run.cases.values()].map((each) => ({
          ...each,
          trials: each.trials.map((trial) => (trial instanceof Map ? [...trial] : trial)),
        })),
      ]);
      return toSegment(run, origin, {
        path: resolve(file),
        hash: isPlaced ? content : hashBytes(canonical([content, Date.now()])),
      });
    });
  makeResultsFolder(results);
  const stored = await storedRuns(results, warn);
  const added = segments.filter(({ run, started }) => !stored.has(run) && !stored.has(started.inputs[0].hash));
  for (const segment of added) await writeSegment(results, segment, 0);
  await updateStore(results, warn);
  const total = (count: 'computed' | 'failed' | 'skipped'): number =>
    added.reduce((sum, { finished }) => sum + (finished?.counts[count] ?? 0), 0);
  return {
    runs: added.length,
    known: segments.length - added.length,
    trials: total('computed') + total('failed') + total('skipped'),
    failed: total('failed'),
    metrics: [...new Set(added.flatMap(({ started }) => Object.values(started.metrics).flatMap(Object.keys)))],
  };
}

/** The options go before what the file says, but must not make one run of several. */
function originOf(
  { origin }: ImportedRun,
  { experiment, label, commit, branch, date }: ImportOptions,
  isOneOfMany: boolean,
): Origin {
  const when = date === undefined ? undefined : isoDate(date);
  if (date !== undefined && !when)
    throw new InputError(`--date: expected a date such as 2026-01-31 or 2026-01-31T02:00Z, got "${date}"`);
  if (isOneOfMany && ((commit && origin.gitCommit) || (date && origin.date)))
    throw new InputError('the file has several runs with their own commits or dates; leave out --commit and --date');
  const name = experiment ?? origin.experiment;
  if (name === undefined) throw new InputError('name the experiment that these results belong to, with --experiment');
  return {
    ...origin,
    experiment: within(['--experiment'], () => parseWith(experimentName, name)),
    label: (isOneOfMany && origin.label) || (label ?? origin.label),
    gitCommit: commit ?? origin.gitCommit,
    gitBranch: branch ?? origin.gitBranch,
    date: when ?? origin.date,
  };
}

function pointAll({ metrics }: ImportedRun, better: 'lower' | 'higher'): void {
  for (const declared of metrics.values())
    for (const [name, metric] of declared) if (metric.better) declared.set(name, { ...metric, better });
}

/** Their ids, and the hashes of what was imported. */
async function storedRuns(results: string, warn: Warn): Promise<Set<string>> {
  if (!hasStore(results)) return new Set();
  const sql = "select unnest([run_id, inputs->>'$[0].hash']) as name from store.runs";
  const rows = await readStore(results, warn, (connection) => select<{ name: string }>(connection, sql));
  return new Set(rows.map(({ name }) => name));
}
