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
import type { Column } from './column.ts';
import type { TailOptions, TailResult } from './types.ts';

const PROBABILITIES = [1e-3, 1e-6, 1e-9, DEFAULT_PROBABILITY];

const BLOCKS = { runs: 50, fewest: 20, most: 1000 };

export function checkProbabilities(asked: TailOptions['probability']): void {
  if (asked?.length === 0 || asked?.some((each) => !(each >= 1e-300 && each < 1)))
    throw new InputError('a probability must be a number between 0 and 1, such as 1e-9');
}

/** Warns of every reason to doubt the fit. */
export function fitColumn(
  column: Column,
  options: TailOptions,
  warn: Warn,
): { analysis: TailAnalysis; estimates: TailResult['estimates'] } {
  const refusal = tailRefusal(column.values);
  if (refusal) throw new InputError(`${column.name}: ${refusal}`);
  const analysis = analyzeTail(column.values, options.ignoreTests);
  const estimates = estimatesOf(analysis, options.probability, warn);
  if (analysis.tail && !isSound(analysis))
    warn('the runs are dependent or drift, so the probabilities do not hold for them');
  if (analysis.heavier) warn(HEAVIER_WARNING);
  else if (analysis.fit?.passed === false)
    warn('the largest values do not look exponential; compare them with the fit in the plot');
  return { analysis, estimates };
}

export function isSound(analysis: TailAnalysis): boolean {
  return analysis.independence.passed && analysis.sameDistribution.passed;
}

export function gevOf(values: readonly number[]): TailResult['gev'] {
  const block = Math.max(BLOCKS.runs, Math.ceil(values.length / BLOCKS.most));
  const gev = values.length >= block * BLOCKS.fewest ? fitGev(blockMaxima(values, block)) : null;
  return gev && { ...gev, block };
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
