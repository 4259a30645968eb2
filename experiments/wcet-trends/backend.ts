import { defineBackend, type ExecutionTimes, InputError, stats } from 'schedlab';
import { parameters } from './parameters.ts';
import { predict } from './predict.ts';
import { score } from './score.ts';

const UNSCORED = {
  mean_error: null,
  mean_absolute_error: null,
  invalid: null,
  true_positives: null,
  false_positives: null,
  false_negatives: null,
  penalty: null,
};

export default defineBackend({
  description:
    'Predicts when rising execution times will pass a bound, and scores that where the true trend is known (Dai and Burns 2017)',
  takes: 'execution-times',
  kind: 'computed',
  parameters,
  metrics: {
    predictions: { type: 'integer', description: 'One per window' },
    median_slope: { type: 'number', description: 'Growth per observation, over all windows' },
    predicted_failure: {
      type: 'number',
      sparse: true,
      description: "The observation at which the last window's line, if it rises, meets the bound",
    },
    actions: { type: 'integer', description: 'Predictions of a failure within `reaction`' },
    first_action: { type: 'integer', sparse: true, description: 'The observation at which the first was made' },
    over_bound: { type: 'integer', better: 'lower', description: 'Times that are already above the bound' },
    slopes: { type: 'distribution', optional: true, description: "Each window's slope, in order" },
    mean_error: {
      type: 'number',
      description: 'The true slope less the estimate. This and the rest need the true trend',
    },
    mean_absolute_error: { type: 'number', better: 'lower', description: 'The same without its sign' },
    invalid: { type: 'integer', better: 'lower', description: 'Predictions too far from the true failure' },
    true_positives: { type: 'integer', better: 'higher', description: 'Actions that were due' },
    false_positives: { type: 'integer', better: 'lower', description: 'Actions that were not due' },
    false_negatives: { type: 'integer', better: 'lower', description: 'Actions due and not taken' },
    penalty: { type: 'integer', better: 'lower', description: 'Up to 10 for each false positive or negative' },
  },
  run(series: ExecutionTimes, options) {
    const { times, trend } = series;
    if (trend && options.bound <= trend.intercept)
      throw new InputError(`expected more than the initial worst case, ${trend.intercept}`, ['bound']);
    const predictions = predict(series, options);
    const actions = predictions.filter(({ acts }) => acts);
    const slopes = predictions.map(({ slope }) => slope);
    const { failure } = predictions[predictions.length - 1];
    return {
      predictions: predictions.length,
      median_slope: stats.median(slopes),
      predicted_failure: Number.isFinite(failure) ? failure : null,
      actions: actions.length,
      first_action: actions[0]?.at ?? null,
      over_bound: times.filter((time) => time > options.bound).length,
      slopes,
      ...(trend ? score(predictions, trend, options) : UNSCORED),
    };
  },
});
