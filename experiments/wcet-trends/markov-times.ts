import { defineGenerator, type ExecutionTimes, InputError, type Random, stats, z } from 'schedlab';

const parameters = z.strictObject({
  observations: z.int().min(2).max(10_000_000).describe('The length of the series'),
  trend: z.number().min(0).default(0).describe('What the costliest path gains per observation, in units of time'),
  costs: z
    .array(z.number().min(0))
    .min(1)
    .default([20, 100, 140, 150])
    .describe('Per path. The chain starts in the first'),
  transitions: z
    .array(z.array(z.number().min(0)))
    .default([
      [0.9, 0.1, 0, 0],
      [0.8, 0.2, 0.15, 0.05],
      [0.3, 0.05, 0.8, 0.05],
      [0.2, 0, 0, 0.8],
    ])
    .describe('Per path, the weight of each next path. Rows are normalised'),
  steps: z.int().min(1).max(10_000).default(10).describe('An observation is the largest cost in this many steps'),
  noise_variance: z.number().min(0).default(10).describe('Of the Gaussian noise on each observation'),
});

export default defineGenerator({
  description: 'Execution times from a Markov chain of paths, of which the costliest drifts (Dai and Burns 2017)',
  makes: 'execution-times',
  parameters,
  review({ costs, transitions }) {
    if (transitions.length !== costs.length || transitions.some((row) => row.length !== costs.length))
      throw new InputError(`expected ${costs.length} rows of ${costs.length}, as there are that many costs`, [
        'transitions',
      ]);
    const stuck = transitions.findIndex((row) => stats.sum(row) === 0);
    if (stuck >= 0) throw new InputError('expected a weight above 0 in this row', ['transitions', stuck]);
  },
  generate({ observations, trend, costs, transitions, steps, noise_variance }, { random }): ExecutionTimes {
    const worst = Math.max(...costs);
    let path = 0;
    const times = noise(observations, noise_variance, random).map((error, index) => {
      let largest = 0;
      for (let step = 0; step < steps; step++) {
        path = random.weighted(transitions[path]);
        largest = Math.max(largest, costs[path] === worst ? worst + trend * (index + 1) : costs[path]);
      }
      if (largest + error < 0) throw new InputError('the noise made a time negative; lower it', ['noise_variance']);
      return largest + error;
    });
    return { times, trend: { slope: trend, intercept: worst } };
  },
});

/** Rescaled to exactly mean 0 and this variance, as the authors' was. */
function noise(length: number, variance: number, random: Random): number[] {
  const draws = Array.from({ length }, () => random.normal(0, 1));
  const centre = stats.mean(draws);
  const factor = Math.sqrt((variance * (length - 1)) / stats.squares(draws));
  return draws.map((draw) => (draw - centre) * factor);
}
