import { absentRows } from '../caveats/absent-rows.ts';
import { basesOf } from '../caveats/basis.ts';
import { caveatsOn } from '../caveats/caveats.ts';
import type { Evidence } from '../caveats/evidence.ts';
import { disturbedRun, readsNoise } from '../caveats/noise.ts';
import type { Caveat } from '../caveats/wording.ts';
import type { Claim } from '../spec/schema.ts';
import type { VariantState } from '../store/runs.ts';
import { type Reading, readingOf } from './variants-read.ts';

/** All that a verdict depends on, beside the value. */
export interface Grounds {
  readonly reading: Reading;
  readonly states: readonly VariantState[];
  readonly caveats: readonly Caveat[];
  readonly absences: readonly Caveat[];
  readonly noise: { readonly isExact: boolean; readonly disturbances: readonly Caveat[] };
  readonly tools: Evidence['tools'];
}

export async function groundsOf(evidence: Evidence, { variants }: Claim, sql: string): Promise<Grounds> {
  const bases = await basesOf(evidence, { sql, as: 'claim', variants });
  return {
    reading: await readingOf(evidence.connection, sql),
    states: evidence.states,
    caveats: await caveatsOn(bases),
    absences: await caveatsOn(bases, [absentRows]),
    noise: { isExact: !(await readsNoise(bases[0])), disturbances: await caveatsOn(bases.slice(0, 1), [disturbedRun]) },
    tools: evidence.tools,
  };
}
