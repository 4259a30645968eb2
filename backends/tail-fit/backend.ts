import { z } from 'zod';
import { InputError } from '../../model/errors.ts';
import { EXECUTION_TIMES, type ExecutionTimes } from '../../model/execution-times.ts';
import { defineBackend } from '../../model/plug-ins/backend.ts';
import type { Metric } from '../../model/plug-ins/metric.ts';
import { tailEstimate } from '../../stats/exponential-tail.ts';
import { analyzeTail, DEFAULT_PROBABILITY, HEAVIER_WARNING, tailRefusal } from '../../stats/tail-analysis.ts';

const TAIL_CAVEAT = {
  type: 'text',
  // The warning is a statistical test, which some of any large number of trials fail by chance. So it decides no claim.
  caveat: {
    affects: ['pwcet'],
    note: 'the tail looks heavier than its fit, so the estimate may be too low',
  },
  description: 'Says so if the tail looks heavier than the fit, whose estimate may then be too low; else null',
} as const satisfies Metric;

export default defineBackend({
  description: 'Tests execution times for independence and fits their tail (MBPTA-CV): an estimate, never a bound',
  takes: EXECUTION_TIMES,
  kind: 'computed',
  parameters: z.strictObject({
    probability: z
      .number()
      .min(1e-300)
      .lt(1)
      .default(DEFAULT_PROBABILITY)
      .describe('With which one run exceeds the estimate'),
    ignore_tests: z.boolean().default(false).describe('Fit even if the runs are dependent or drift'),
  }),
  metrics: {
    tail_status: { type: 'text', description: 'fitted, degenerate, dependent, drifting, heavy-tailed or discrete' },
    tail_runs: { type: 'integer', description: 'How many times there are' },
    moet: { type: 'number', description: 'The largest of them. Like all times here, it is in their unit' },
    pwcet: { type: 'number', description: 'The estimate at `probability`; null unless fitted' },
    independence_p: { type: 'number', description: 'Of the Ljung-Box test with 20 lags' },
    same_distribution_p: { type: 'number', description: 'Of the Kolmogorov-Smirnov test between the two halves' },
    tail_size: { type: 'integer', description: 'How many of the largest times the fit rests on' },
    tail_threshold: { type: 'number', description: 'The next time below those' },
    tail_scale: { type: 'number', description: 'Their mean excess over it' },
    tail_cv: { type: 'number', description: "The excesses' coefficient of variation" },
    tail_fits: { type: 'boolean', description: 'Whether the excesses pass a test for being exponential, at 5%' },
    tail_caveat: TAIL_CAVEAT,
  },
  run({ times }: ExecutionTimes, { probability, ignore_tests }) {
    if (!Array.isArray(times)) throw new InputError('expected a workload with times, a list of numbers');
    const refusal = tailRefusal(times);
    if (refusal) throw new InputError(refusal);
    const { status, runs, maximum, independence, sameDistribution, tail, heavier, fit } = analyzeTail(
      times,
      ignore_tests,
    );
    const pwcet = tail && tailEstimate(tail, probability);
    if (tail && pwcet === null)
      throw new InputError(`probability ${probability} is outside the tail, which is ${tail.size} of ${runs} runs`);
    return {
      tail_status: status,
      tail_runs: runs,
      moet: maximum,
      pwcet,
      independence_p: independence.p,
      same_distribution_p: sameDistribution.p,
      tail_size: tail?.size ?? null,
      tail_threshold: tail?.threshold ?? null,
      tail_scale: tail?.scale ?? null,
      tail_cv: tail?.cv ?? null,
      tail_fits: fit?.passed ?? null,
      tail_caveat: heavier ? HEAVIER_WARNING : null,
    };
  },
});
