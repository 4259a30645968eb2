import { z } from 'schedlab';

/** Theil-Sen holds a slope for every pair: 100 MB at this size. */
const MOST_PAIRED_POINTS = 5000;

const observations = (usual: number, meaning: string) => z.int().min(1).default(usual).describe(meaning);

export const parameters = z
  .strictObject({
    bound: z.number().positive().describe("The execution time that must not be passed, in the series' unit"),
    estimator: z
      .enum(['olr', 'tse', 'svr', 'evd', 'ideal', 'none'])
      .default('tse')
      .describe('Least squares, Theil-Sen, support vectors, Gumbel locations; the true trend; or never a trend'),
    selection: z
      .enum(['raw', 'max', 'r'])
      .default('max')
      .describe('Fit every time, the largest of each block, or the `largest` of each block'),
    window: observations(400, 'Observations behind each prediction'),
    step: observations(40, 'Observations between predictions'),
    block: observations(20, 'Observations in a block'),
    largest: observations(3, 'How many of a block the selection `r` keeps'),
    reaction: observations(400, 'Act when the failure is predicted within this many observations'),
    deadline: observations(200, 'A missed action has its full penalty from this long before the failure'),
    earliness: z.number().gt(1).default(3).describe('An early action has it until this many times `reaction` before'),
    tolerance: observations(800, 'A prediction this close to the failure is valid'),
    horizon: observations(4000, 'A prediction beyond this is valid if the failure is beyond it too'),
    svr_cost: z.number().positive().max(1e12).default(1).describe('The weight C of the loss'),
    svr_epsilon: z.number().min(0).default(0.1).describe("Residuals up to this cost nothing; in the series' unit"),
  })
  .superRefine(({ estimator, selection, window, block, largest, reaction, deadline }, context) => {
    const refuse = (key: string, message: string): void => context.addIssue({ code: 'custom', path: [key], message });
    const points = selection === 'raw' ? window : (window / block) * (selection === 'r' ? largest : 1);
    if (selection !== 'raw' && window % block !== 0) refuse('window', `expected a multiple of the block, ${block}`);
    else if (points < 2) refuse('window', 'a line needs 2 points, and this window gives 1');
    else if (estimator === 'tse' && points > MOST_PAIRED_POINTS)
      refuse(
        'window',
        `tse takes up to ${MOST_PAIRED_POINTS} points, and this window gives ${points}; use larger blocks`,
      );
    if (selection === 'r' && largest > block) refuse('largest', `expected at most the block, ${block}`);
    if (deadline >= reaction) refuse('deadline', `expected less than reaction (${reaction}), got ${deadline}`);
  });

export type Parameters = z.output<typeof parameters>;
