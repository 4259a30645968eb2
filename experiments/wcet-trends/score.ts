import { stats } from 'schedlab';
import type { Line } from './line-fits.ts';
import type { Parameters } from './parameters.ts';
import type { Prediction } from './predict.ts';

const FULL_PENALTY = 10;

/** Judges predictions against the true trend. */
export function score(predictions: readonly Prediction[], trend: Line, options: Parameters) {
  const failure =
    trend.slope > 0 ? Math.round((options.bound - trend.intercept) / trend.slope) : Number.POSITIVE_INFINITY;
  const isDue = ({ at }: Prediction): boolean => at >= failure - options.reaction;
  const errors = predictions.map(({ slope }) => trend.slope - slope);
  const wrong = predictions.filter((prediction) => prediction.acts !== isDue(prediction));
  return {
    mean_error: stats.mean(errors),
    mean_absolute_error: stats.mean(errors.map(Math.abs)),
    invalid: predictions.filter((prediction) => !isValid(prediction, failure, options)).length,
    true_positives: predictions.filter((prediction) => prediction.acts && isDue(prediction)).length,
    false_positives: wrong.filter(({ acts }) => acts).length,
    false_negatives: wrong.filter(({ acts }) => !acts).length,
    penalty: stats.sum(wrong.map(({ at }) => penalty(failure - at, options))),
  };
}

/** For a wrong decision with this long left until the failure. It is rounded, as in the authors' integer arithmetic. */
export function penalty(left: number, { reaction, deadline, earliness }: Parameters): number {
  const ramp = left > reaction ? (earliness - 1) * reaction : reaction - deadline;
  return Math.min(FULL_PENALTY, Math.round((FULL_PENALTY * Math.abs(left - reaction)) / ramp));
}

function isValid({ at, failure: predicted }: Prediction, failure: number, { horizon, tolerance }: Parameters): boolean {
  if (predicted === Number.POSITIVE_INFINITY) return failure === predicted;
  return predicted > at + horizon ? failure > at + horizon : Math.abs(failure - predicted) <= tolerance;
}
