import { type ExecutionTimes, InputError } from 'schedlab';
import { gumbelMinimaLocation } from './gumbel-minima.ts';
import { type Line, leastSquares, type Points, supportVectorLine, theilSen } from './line-fits.ts';
import type { Parameters } from './parameters.ts';

export interface Prediction {
  /** The last observation that it saw, from 1. */
  readonly at: number;
  readonly slope: number;
  /** Where the line reaches the bound; infinite unless it rises. */
  readonly failure: number;
  readonly acts: boolean;
}

export function predict({ times, trend }: ExecutionTimes, options: Parameters): Prediction[] {
  const { window, step, bound, reaction } = options;
  if (times.length < window)
    throw new InputError(`the series has ${times.length} times, fewer than one window of ${window}`, ['window']);
  const estimate = estimatorOf(options, trend);
  const predictions: Prediction[] = [];
  for (let at = window; at <= times.length; at += step) {
    const { slope, intercept } = estimate(select(times, at, options), at);
    const failure = slope > 0 ? Math.floor((bound - intercept) / slope) : Number.POSITIVE_INFINITY;
    predictions.push({ at, slope, failure, acts: failure - at <= reaction });
  }
  return predictions;
}

/** The points of the window that ends at observation `end`. Each keeps its own time, and the earlier wins a tie. */
export function select(
  times: readonly number[],
  end: number,
  { selection, window, block, largest }: Parameters,
): Points {
  const [size, kept] = selection === 'raw' ? [1, 1] : [block, selection === 'r' ? largest : 1];
  const x: number[] = [];
  const y: number[] = [];
  for (let start = end - window; start < end; start += size) {
    const first = x.length;
    for (let index = start; index < start + size; index++) {
      let place = x.length;
      for (; place > first && y[place - 1] < times[index]; place--) {
        if (place === first + kept) continue;
        x[place] = x[place - 1];
        y[place] = y[place - 1];
      }
      if (place === first + kept) continue;
      x[place] = index + 1;
      y[place] = times[index];
    }
  }
  return { x, y };
}

function estimatorOf(options: Parameters, trend: Line | undefined): (points: Points, at: number) => Line {
  switch (options.estimator) {
    case 'olr':
      return leastSquares;
    case 'tse':
      return theilSen;
    case 'svr':
      return (points) => supportVectorLine(points, options.svr_cost, options.svr_epsilon);
    case 'evd': {
      let previous: number | undefined;
      return ({ y }, at) => {
        const location = gumbelMinimaLocation(y);
        const slope = (location - (previous ?? location)) / options.step;
        previous = location;
        return { slope, intercept: location - slope * (at - options.step / 2) };
      };
    }
    case 'none':
      return () => ({ slope: 0, intercept: 0 });
    case 'ideal':
      if (!trend)
        throw new InputError('ideal needs the true trend, which a measured series does not have', ['estimator']);
      return () => trend;
  }
}
