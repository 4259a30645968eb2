import { resolve } from 'node:path';
import { parseWith } from '../../../model/checking/validate.ts';
import { InputError, within } from '../../../model/errors.ts';
import { readBytes, STANDARD_INPUT } from '../../../model/formats/text.ts';
import { experimentName } from '../../spec/schema.ts';
import { withScratchStore } from '../../store/database.ts';
import { canonical, hashBytes, hashValue } from '../../system/hash.ts';
import type { Warn } from '../../system/options.ts';
import { readHistory } from '../history-file.ts';
import { type ImportedRun, isoDate, type Origin } from './imported.ts';
import { readResults } from './read-results.ts';
import { type ImportedSegment, toSegment } from './to-segment.ts';
import type { ImportOptions } from './types.ts';

/** A segment for each run in the file. */
export async function segmentsOf(file: string, options: ImportOptions, warn: Warn): Promise<ImportedSegment[]> {
  const isHistory = file !== STANDARD_INPUT && readBytes(file).toString('latin1', 0, 4) === 'PAR1';
  const runs = isHistory
    ? await withScratchStore((connection) => readHistory(connection, resolve(file)))
    : readResults(file, options.factor ?? [], warn);
  return runs
    .filter(({ cases }) => cases.size > 0)
    .map((run): ImportedSegment => {
      if (options.better) pointAll(run, options.better);
      const origin = originOf(run, options, runs.length > 1);
      const dating = isHistory ? 'history' : options.date ? 'option' : origin.date ? 'file' : 'none';
      run.origin = origin;
      const isPlaced = origin.gitCommit || origin.date;
      // The same numbers under the same commit or date are the same run; without either they may be another night's.
      const content = hashValue([
        origin,
        [...run.cases.values()].map((each) => ({
          ...each,
          trials: each.trials.map((trial) => (trial instanceof Map ? [...trial] : trial)),
        })),
      ]);
      return toSegment(
        { run, dating },
        {
          path: resolve(file),
          hash: isPlaced ? content : hashBytes(canonical([content, Date.now()])),
        },
      );
    });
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
