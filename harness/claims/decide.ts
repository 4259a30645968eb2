import { suggest } from '../../model/checking/suggest.ts';
import { type Caveat, warningOf } from '../caveats/wording.ts';
import type { Claim, Verdict } from '../spec/schema.ts';
import type { VariantState } from '../store/runs.ts';
import { compare, type Observation } from './expectation.ts';
import type { Reading } from './variants-read.ts';

export interface Decision {
  readonly verdict: Verdict;
  readonly note: string | null;
  readonly failed: boolean;
}

export function decide(
  claim: Claim,
  observation: Observation,
  reading: Reading,
  states: readonly VariantState[],
  caveats: readonly Caveat[],
): Decision {
  const names = states.map(({ variant }) => variant);
  const rested = claim.variants ?? reading.only;
  const absent = [...(rested ?? []), ...reading.named].find((name) => !names.includes(name));
  if (absent !== undefined)
    return { verdict: 'not-run', note: `no variant "${absent}" was run; ${suggest(absent, names)}`, failed: true };
  const used = states.filter(({ variant }) => rested?.includes(variant) ?? true);
  const { verdict, note = null } = verdictOn(claim, observation, caveats, used);
  const excuse = used.find(({ measured, skipped }) => measured || skipped > 0);
  if (verdict === claim.verdict || !excuse) return { verdict, note, failed: verdict !== claim.verdict };
  const isDoubtful = !rested && used.some(({ measured, skipped }) => !measured && skipped === 0);
  const advice = `it fails no check, as it may rest on ${excuse.variant}; if it does not, list those it rests on under variants`;
  return { verdict, note: isDoubtful ? [note, advice].filter(Boolean).join('; ') : note, failed: false };
}

// "No trial missed a deadline" is true of no trials at all, so a claim is decided only on whole data.
function verdictOn(
  claim: Claim,
  observation: Observation,
  caveats: readonly Caveat[],
  used: readonly VariantState[],
): { verdict: Verdict; note?: string } {
  const planned = used.reduce((sum, state) => sum + state.planned, 0);
  if (used.every(({ ok }) => ok === 0))
    return { verdict: 'not-run', note: `${planned} of its ${planned} trials have no result` };
  const note = caveats.map(warningOf).join('; ') || undefined;
  const forced = (['not-run', 'inconclusive'] as const).find((each) => caveats.some(({ verdict }) => verdict === each));
  if (forced) return { verdict: forced, note };
  if (observation.value === null)
    return {
      verdict: 'inconclusive',
      note: 'the query gave no value: it has too few samples, or no trial meets its conditions',
    };
  return { verdict: compare(observation, claim.expect ?? {}), note };
}
