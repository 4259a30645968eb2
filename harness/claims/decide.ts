import { suggest } from '../../model/checking/suggest.ts';
import { type Caveat, warningOf } from '../caveats/wording.ts';
import type { Claim, Verdict } from '../spec/schema.ts';
import type { VariantState } from '../store/runs.ts';
import { compare, type Observation } from './expectation.ts';
import type { Grounds } from './grounds.ts';
import { compareTools } from './tools.ts';

export interface Decision {
  readonly verdict: Verdict;
  readonly note: string | null;
  readonly failed: boolean;
}

export function decide(claim: Claim, observation: Observation, grounds: Grounds): Decision {
  const { reading, states, caveats, absences, noise, tools } = grounds;
  const names = states.map(({ variant }) => variant);
  const rested = claim.variants ?? reading.only;
  const absent = [...(rested ?? []), ...reading.named].find((name) => !names.includes(name));
  if (absent !== undefined)
    return { verdict: 'not-run', note: `no variant "${absent}" was run; ${suggest(absent, names)}`, failed: true };
  const used = states.filter(({ variant }) => rested?.includes(variant) ?? true);
  const found = verdictOn(claim, observation, caveats, used);
  const doubts = [...absences, ...(found.verdict === 'differs' && !claim.noise ? noise.disturbances : [])];
  const isDoubted = doubts.length > 0 && found.verdict !== 'not-run' && !caveats.some(({ verdict }) => verdict);
  const verdict = isDoubted ? 'inconclusive' : found.verdict;
  const notes = isDoubted ? [...doubts, ...caveats].map(warningOf) : [found.note];
  const decision = (failed: boolean, remark?: string): Decision => ({
    verdict,
    note: [...notes, remark].filter(Boolean).join('; ') || null,
    failed,
  });
  // A doubt takes a verdict away, and is not in itself a change of the result.
  if (verdict === claim.verdict || found.verdict === claim.verdict) return decision(false);

  const isExact = claim.noise === 'none' || (noise.isExact && (claim.basis === 'exact' || claim.tools !== undefined));
  const excuses = ({ measured, skipped }: VariantState): boolean =>
    (measured && !isExact) || (skipped > 0 && (!isExact || verdict === 'not-run'));
  const excuse = used.find(excuses);
  if (excuse) {
    const advice = `it fails no check, as it may rest on ${excuse.variant}; if it does not, list those it rests on under variants`;
    return decision(false, !rested && !used.every(excuses) ? advice : undefined);
  }
  const { changed, unknown } = compareTools(claim.tools ?? {}, tools);
  if (changed.length === 0) return decision(true, unknown.join('; '));
  return decision(false, `it fails no check, as ${claim.verdict} was recorded with ${changed.join(', and ')}`);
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
