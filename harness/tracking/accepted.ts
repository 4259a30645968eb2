import { z } from 'zod';
import type { Factors } from '../spec/references.ts';
import { canonical } from '../system/hash.ts';
import { isAtCommit, type RunName } from './runs.ts';

export const acceptance = z.strictObject({
  at: z.string().min(1),
  experiment: z.string().optional(),
  variant: z.string().optional(),
  factors: z.record(z.string(), z.unknown()).optional(),
  metric: z.string().optional(),
  reason: z.string().optional(),
});

/** A known change, at a commit or run. What it does not name, it covers all of. */
export type Acceptance = z.output<typeof acceptance>;

export function covers(
  { at, factors = {}, reason: _, ...names }: Acceptance,
  where: { experiment: string; variant: string; metric: string; factors: Factors },
  runs: readonly RunName[],
): boolean {
  return (
    runs.some((run) => run.run_id === at || isAtCommit(run, at)) &&
    Object.entries(names).every(([key, name]) => where[key as keyof typeof names] === name) &&
    Object.entries(factors).every(([name, value]) => canonical(where.factors[name]) === canonical(value))
  );
}
