import { stats, z } from 'schedlab';
import { geometryParameter, lineParameter } from '../common/caches/cache.ts';

export const parameters = z
  .strictObject({
    side: z.enum(['instructions', 'data']).describe('Which accesses the cache serves'),
    search: z.enum(['tac', 'revs']).default('tac').describe('Simulate the groups that guilt ranks highest, or all'),
    hottest: z.int().min(1).optional().describe('Keep only so many of the most used lines'),
    line: lineParameter,
    cache: geometryParameter(64, 2).describe('Its sets and ways'),
    top: z.int().min(1).max(1000).default(20).describe('How many groups of each size TAC keeps'),
    group_runs: z.int().min(1).default(1000).describe('Simulations of each group'),
    relevant: z.number().min(1e-30).lt(1).default(1e-9).describe('Less likely conflicts are ignored'),
    first_runs: z
      .int()
      .min(stats.FEWEST_RUNS, `too few samples for a tail fit: it needs at least ${stats.FEWEST_RUNS} runs`)
      .default(300)
      .describe('The runs of the first fit'),
    most_runs: z.int().max(1e7).default(200_000).describe('Where the search for enough runs gives up'),
    curve: z
      .enum(['per-tail-run', 'per-run'])
      .default('per-tail-run')
      .describe(
        'Whether the fitted probability is that of a run in the tail, which gives a higher curve, or of any run',
      ),
  })
  .refine(({ cache }) => cache.sets > 1, 'random placement needs at least 2 sets')
  .refine(({ first_runs, most_runs }) => first_runs <= most_runs, 'most_runs must be at least first_runs');

export type Settings = z.output<typeof parameters>;
