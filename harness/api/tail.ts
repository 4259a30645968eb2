import type { Warn } from '../../model/errors.ts';
import { warnerOf } from '../system/options.ts';
import { drawTail, figureFileOf } from '../tail/figure.ts';
import { checkProbabilities, fitColumn, gevOf } from '../tail/fit.ts';
import { readColumn } from '../tail/read-column.ts';
import type { TailOptions, TailResult } from '../tail/types.ts';

/** Tests a column of times for independence, fits its tail, and draws both. */
export async function tail(name: string, options: TailOptions = {}): Promise<TailResult> {
  const warnings = new Set<string>();
  const report = warnerOf(options);
  const warn: Warn = (message) => {
    warnings.add(message);
    report(message);
  };
  const figure = figureFileOf(name, options);
  checkProbabilities(options.probability);
  const column = await readColumn(name, { ...options, onWarning: warn }, warn);
  const { analysis, estimates } = fitColumn(column, options, warn);
  await drawTail(column, analysis, estimates, figure, warn);
  const about = { column: column.name, unit: column.unit ?? null };
  return { ...about, ...analysis, estimates, gev: gevOf(column.values), file: figure.file, warnings: [...warnings] };
}
