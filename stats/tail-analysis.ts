import { FEWEST_RUNS, FIT_LIMIT, fitDistance, fitTail, type Tail } from './exponential-tail.ts';
import { kolmogorovSmirnov, ljungBox, type TestResult } from './independence.ts';
import { isTooDiscrete, looksHeavier, spreadTies } from './tail-shape.ts';

export const LAGS = 20;
export const LEVEL = 0.05;
export const DEFAULT_PROBABILITY = 1e-12;

export const HEAVIER_WARNING = 'the tail looks heavier than exponential, so the estimates may be far too low';

export type TailStatus = 'fitted' | 'degenerate' | 'dependent' | 'drifting' | 'heavy-tailed' | 'discrete';

export interface TailAnalysis {
  /** `fitted`, or else the first obstacle to an estimate. */
  readonly status: TailStatus;
  readonly runs: number;
  readonly maximum: number;
  readonly independence: TestResult & { readonly passed: boolean };
  readonly sameDistribution: TestResult & { readonly passed: boolean };
  /** Null unless the status is `fitted`. */
  readonly tail: Tail | null;
  /** Whether the values look heavier than the fitted tail, so that its estimates may be far too low. */
  readonly heavier: boolean;
  /** Whether the fit is to equal values spread over the step of the clock. */
  readonly tiesSpread: boolean;
  /** Whether the excesses look exponential. It decides nothing: the method accepts a lighter tail on purpose. */
  readonly fit: { readonly statistic: number; readonly passed: boolean } | null;
}

/** Why these values are outside the method, if they are. */
export function tailRefusal(values: readonly number[]): string | undefined {
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) return `a tail fit needs finite numbers, and value ${bad + 1} is ${values[bad]}`;
  if (values.length >= FEWEST_RUNS) return undefined;
  return `too few samples for a tail fit: it needs at least ${FEWEST_RUNS}, and has ${values.length}`;
}

/** Tests values in the order of their runs, and fits their tail. With `ignoreTests`, a failed test does not stop the fit. */
export function analyzeTail(values: readonly number[], ignoreTests = false): TailAnalysis {
  const refusal = tailRefusal(values);
  if (refusal) throw new RangeError(refusal);
  const judged = (test: TestResult): TailAnalysis['independence'] => ({ ...test, passed: test.p >= LEVEL });
  const half = values.length >> 1;
  const independence = judged(ljungBox(values, LAGS));
  const sameDistribution = judged(kolmogorovSmirnov(values.slice(0, half), values.slice(half)));
  const descending = Float64Array.from(values).sort().reverse();
  const found = { runs: values.length, maximum: descending[0], independence, sameDistribution };
  const without = (status: TailStatus): TailAnalysis => ({
    status,
    ...found,
    tail: null,
    heavier: false,
    tiesSpread: false,
    fit: null,
  });
  if (!ignoreTests && !independence.passed) return without('dependent');
  if (!ignoreTests && !sameDistribution.passed) return without('drifting');
  const plain = fitTail(descending);
  if (plain?.scale === 0) return without('degenerate');
  if (isTooDiscrete(descending)) return without('discrete');
  const spread = spreadTies(descending);
  const heavier = looksHeavier(spread);
  // Ties are blamed for a failed fit only where nothing else looks heavy.
  const tail = plain ?? (heavier ? null : fitTail(spread));
  if (!tail) return without('heavy-tailed');
  const statistic = fitDistance(plain ? descending : spread, tail);
  return {
    status: 'fitted',
    ...found,
    tail,
    heavier,
    tiesSpread: !plain,
    fit: { statistic, passed: statistic <= FIT_LIMIT },
  };
}
