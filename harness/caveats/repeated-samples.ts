import { describeRepeats, repeatsOf } from '../store/repeats.ts';
import { mappingsIn } from '../system/tree.ts';
import { type Basis, plannedTrials, trialsBehind } from './basis.ts';
import { parsed } from './evidence.ts';
import { lower } from './relations.ts';
import { type Caveat, whose } from './wording.ts';

const INTERVAL = /_interval$|^(wilson|t95|sem)$/;

/** Trials that only repeat others. They leave a value as it is, and narrow its interval. */
export async function repeatedSamples(basis: Basis): Promise<Caveat[]> {
  const { connection, run, once } = basis.evidence;
  const scans = basis.scans.filter(({ view }) => view !== 'history');
  const repeats = await once('repeats', () => repeatsOf(connection, run));
  if (repeats.length === 0 || scans.length === 0 || !(await takesInterval(basis))) return [];
  const read = await plannedTrials(basis, await trialsBehind(basis, scans));
  const counts = new Map(read.map(({ variant, factors, count }) => [variant + factors, count]));
  // A query that picks no more samples than are distinct has dealt with them.
  const met = repeats.filter(({ variant, factors, distinct }) => (counts.get(variant + factors) ?? 0) > distinct);
  if (met.length === 0) return [];
  const [affected, all] = [met, read].map((some) => some.map(({ variant }) => variant));
  return [
    {
      text: `the samples repeat${whose(affected, all)}, so intervals are too narrow: ${describeRepeats(met)}`,
      advice: 'take one sample of each workload, or give more workloads',
      verdict: 'inconclusive',
    },
  ];
}

/** One that is written by hand divides by the root of a count. */
async function takesInterval({ evidence, subject }: Basis): Promise<boolean> {
  if (subject.hasIntervals) return true;
  const { query, catalog } = await parsed(evidence, subject.sql);
  const called = mappingsIn([query, ...catalog.values()]).map(({ function_name }) => lower(function_name));
  return (
    called.some((name) => INTERVAL.test(name)) ||
    (called.includes('sqrt') && called.some((name) => /^count(_star)?$/.test(name)))
  );
}
