import { type Basis, basisOf, type Subject } from './basis.ts';
import { doubtedTrials } from './doubted-trials.ts';
import { type Evidence, namedEvidence } from './evidence.ts';
import { missingTrials } from './missing-trials.ts';
import { missingValues } from './missing-values.ts';
import { repeatedSamples } from './repeated-samples.ts';
import { unfinishedJobs } from './unfinished-jobs.ts';
import type { Caveat } from './wording.ts';

/** Each kind looks at the rows behind a query, and says nothing where nothing is wrong. */
const KINDS: readonly ((basis: Basis) => Promise<Caveat[]>)[] = [
  missingTrials,
  missingValues,
  doubtedTrials,
  unfinishedJobs,
  repeatedSamples,
];

/** What the reader of a claim, figure or table must know of the rows behind it. */
export async function caveatsOf(evidence: Evidence, subject: Subject): Promise<Caveat[]> {
  const bases = [await basisOf(evidence, subject)];
  for (const named of await namedEvidence(evidence, subject.sql))
    bases.push(await basisOf(named, { ...subject, variants: undefined }));
  // A claim that reads results in some other way rests on them all.
  if (subject.as === 'claim' && bases.every(({ scans }) => scans.length === 0))
    bases[0] = { ...bases[0], scans: [{ view: 'trials', conditions: [], links: [] }] };
  const caveats: Caveat[] = [];
  for (const basis of bases) {
    const { prefix, run } = basis.evidence;
    for (const kind of KINDS)
      for (const caveat of await kind(basis))
        caveats.push(prefix ? { ...caveat, text: `in ${run.experiment}, ${caveat.text}` } : caveat);
  }
  return caveats;
}
