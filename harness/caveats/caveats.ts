import { type Basis, basisOf, type Subject } from './basis.ts';
import { doubtedTrials } from './doubted-trials.ts';
import type { Evidence } from './evidence.ts';
import { missingTrials } from './missing-trials.ts';
import { missingValues } from './missing-values.ts';
import { repeatedSamples } from './repeated-samples.ts';
import type { Caveat } from './wording.ts';

/** Each kind looks at the rows behind a query, and says nothing where nothing is wrong. */
const KINDS: readonly ((basis: Basis) => Promise<Caveat[]>)[] = [
  missingTrials,
  missingValues,
  doubtedTrials,
  repeatedSamples,
];

/** What the reader of a claim, figure or table must know of the rows behind it. */
export async function caveatsOf(evidence: Evidence, subject: Subject): Promise<Caveat[]> {
  const basis = await basisOf(evidence, subject);
  const caveats: Caveat[] = [];
  for (const kind of KINDS) caveats.push(...(await kind(basis)));
  return caveats;
}
