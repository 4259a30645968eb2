import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import { InputError, type Warn } from '../../model/errors.ts';
import { blockMaxima, fitGev } from '../../stats/block-maxima.ts';
import { tailEstimate } from '../../stats/exponential-tail.ts';
import {
  analyzeTail,
  DEFAULT_PROBABILITY,
  HEAVIER_WARNING,
  type TailAnalysis,
  tailRefusal,
} from '../../stats/tail-analysis.ts';
import { pictureOf } from '../figures/pictures.ts';
import { toSvg } from '../figures/render.ts';
import { FIGURE_FORMATS } from '../spec/figure-formats.ts';
import { withViews } from '../store/with-views.ts';
import { DEFAULT_RESULTS, warnerOf } from '../system/options.ts';
import { tailChart } from '../tail/chart.ts';
import type { Column } from '../tail/column.ts';
import { fileColumn } from '../tail/file-column.ts';
import { storedColumn } from '../tail/stored-column.ts';
import type { TailOptions, TailResult } from '../tail/types.ts';

const PROBABILITIES = [1e-3, 1e-6, 1e-9, DEFAULT_PROBABILITY];
const BLOCKS = { runs: 50, fewest: 20, most: 1000 };

/** Tests a column of times for independence, fits its tail, and draws both. */
export async function tail(name: string, options: TailOptions = {}): Promise<TailResult> {
  const warnings = new Set<string>();
  const report = warnerOf(options);
  const warn: Warn = (message) => {
    warnings.add(message);
    report(message);
  };
  const { results = DEFAULT_RESULTS, probability: asked } = options;
  const file = options.output ?? join(results, '_tails', `${name.replace(/[^\w.]+/g, '-')}.svg`);
  const format = FIGURE_FORMATS.find((each) => extname(file).toLowerCase() === `.${each}`);
  if (!format) throw new InputError(`the figure's name must end in .svg, .png or .pdf, and is ${file}`);
  if (asked?.length === 0 || asked?.some((each) => !(each >= 1e-300 && each < 1)))
    throw new InputError('a probability must be a number between 0 and 1, such as 1e-9');
  const column = await readColumn(name, { ...options, onWarning: warn }, warn);
  const refusal = tailRefusal(column.values);
  if (refusal) throw new InputError(`${column.name}: ${refusal}`);
  const analysis = analyzeTail(column.values, options.ignoreTests);
  const estimates = estimatesOf(analysis, asked, warn);
  const isSound = analysis.independence.passed && analysis.sameDistribution.passed;
  if (analysis.tail && !isSound) warn('the runs are dependent or drift, so the probabilities do not hold for them');
  if (analysis.heavier) warn(HEAVIER_WARNING);
  else if (analysis.fit?.passed === false)
    warn('the largest values do not look exponential; compare them with the fit in the plot');
  const state = analysis.tail ? (isSound ? '' : '; they are dependent or drift') : `; no fit: ${analysis.status}`;
  const least = Math.min(...estimates.map(({ probability }) => probability), 1 / analysis.runs);
  const svg = await toSvg(tailChart(column, analysis, least, `${analysis.runs} runs${state}`, warn), warn);
  await mkdir(dirname(file), { recursive: true });
  await writeFile(file, await pictureOf(svg, format, warn));
  const about = { column: column.name, unit: column.unit ?? null };
  return { ...about, ...analysis, estimates, gev: gevOf(column.values), file, warnings: [...warnings] };
}

function readColumn(name: string, options: TailOptions, warn: Warn): Promise<Column> {
  const { file, from, where } = options;
  if (file === undefined)
    return withViews(`${from ?? 'trials'} ${where ?? ''}`, options, (connection, run, spec) =>
      storedColumn(connection, run, spec, name, options, warn),
    );
  const stray = (['experiment', 'scale', 'from'] as const).find((key) => options[key] !== undefined);
  if (stray) throw new InputError(`--${stray} is for stored results, and cannot go with --file`);
  return fileColumn(file, name, where, warn);
}

function estimatesOf(
  { tail, runs, maximum }: TailAnalysis,
  asked: TailOptions['probability'],
  warn: Warn,
): TailResult['estimates'] {
  if (!tail) return [];
  return (asked ?? PROBABILITIES).flatMap((probability) => {
    const value = tailEstimate(tail, probability);
    if (value === null && asked)
      throw new InputError(`probability ${probability} is outside the tail, which is ${tail.size} of ${runs} runs`);
    if (value !== null && value < maximum && probability * runs < 0.05)
      warn(`the estimate at ${probability.toExponential()} is below a value that was observed, so the fit is too low`);
    return value === null ? [] : [{ probability, value }];
  });
}

function gevOf(values: readonly number[]): TailResult['gev'] {
  const block = Math.max(BLOCKS.runs, Math.ceil(values.length / BLOCKS.most));
  const gev = values.length >= block * BLOCKS.fewest ? fitGev(blockMaxima(values, block)) : null;
  return gev && { ...gev, block };
}
