import { cvLimit, FIT_LIMIT } from '../../stats/exponential-tail.ts';
import { HEAVIER_WARNING, LAGS, LEVEL, type TailStatus } from '../../stats/tail-analysis.ts';
import { formatTable } from '../text/table-formats.ts';
import type { TailResult } from './types.ts';

const NO_ESTIMATE: Record<Exclude<TailStatus, 'fitted'>, string> = {
  dependent: 'the runs are not independent. Remove the cause, such as warm-up or other load, and measure again',
  drifting: 'the two halves of the runs differ. Remove the cause, such as warm-up or other load, and measure again',
  'heavy-tailed': 'the largest values are heavier than an exponential tail. Take more runs',
  discrete:
    'the largest values are too discrete to show a tail, as from a coarse clock. Use a finer clock, or time longer runs',
  degenerate: 'the largest values are all equal, so there is no tail to fit, only the maximum',
};

const figure = (value: number, digits = 3): string => String(Number(value.toPrecision(digits)));
const verdict = (passed: boolean): string => (passed ? 'passed' : 'failed');

export function tailText(result: TailResult): string {
  const { column, unit, runs, maximum, status, independence, sameDistribution, tail, fit, estimates, gev } = result;
  const amount = (value: number): string => `${figure(value, 8)}${unit ? ` ${unit}` : ''}`;
  const byP = (name: string, { statistic, p, passed }: typeof independence): string[] => [
    name,
    figure(statistic),
    `p >= ${LEVEL}; it is ${p < 1e-6 ? 'under 1e-6' : figure(p)}`,
    verdict(passed),
  ];
  const tests = [
    byP(`Independence (Ljung-Box, ${LAGS} lags)`, independence),
    byP('Like halves (Kolmogorov-Smirnov)', sameDistribution),
  ];
  if (tail?.cv != null)
    tests.push(['Tail not heavy (CV)', figure(tail.cv), `at most ${figure(cvLimit(tail.size))}`, 'passed']);
  if (result.heavier) tests.push(['Longer tails not heavy (CV)', '', 'within the limit of each', 'failed']);
  if (fit)
    tests.push(['Exponential excesses (Stephens)', figure(fit.statistic), `at most ${FIT_LIMIT}`, verdict(fit.passed)]);
  const parts = [
    `${column}: ${runs} runs, the largest ${amount(maximum)}`,
    formatTable({ columns: ['test', 'statistic', 'needs', 'result'], rows: tests }, 'table'),
  ];
  if (status !== 'fitted') parts.push(`No estimate: ${NO_ESTIMATE[status]}.`);
  if (tail) {
    const rows = estimates.map(({ probability, value }) => [probability.toExponential(), amount(value)]);
    parts.push(
      `The tail is the ${tail.size} largest values, with a mean excess of ${amount(tail.scale)} over ${amount(tail.threshold)}.`,
      formatTable({ columns: ['probability per run', 'estimate'], rows }, 'table'),
      ...(result.tiesSpread ? ['Equal values were spread evenly over the step of the clock.'] : []),
      ...(result.heavier ? [`Do not rely on these: ${HEAVIER_WARNING}.`] : []),
      'These are extrapolations from the runs that were seen, not guaranteed bounds.',
    );
  }
  if (gev)
    parts.push(
      `The maxima of blocks of ${gev.block} runs have a GEV shape of ${figure(gev.shape, 2)}; an exponential tail has 0, and a heavier one more.`,
    );
  return [...parts, `The plot is in ${result.file}.`].map((part) => part.trimEnd()).join('\n\n');
}
