import { describeRepeats, type Repeat, repeatsOf } from '../store/repeats.ts';
import { select } from '../store/sql.ts';
import { mappingsIn } from '../system/tree.ts';
import { type Basis, plannedTrials, trialsBehind } from './basis.ts';
import { parsed, tableOf } from './evidence.ts';
import { lower } from './relations.ts';
import { type Caveat, whose } from './wording.ts';

/** How many trials a query reads of one variant at one point of a run. */
interface Read {
  readonly run: number;
  readonly variant: string;
  readonly factors: string;
  readonly count: number;
}

const INTERVAL = /_interval$|^(wilson|t95|sem)$/;

/** Trials that only repeat others. They leave a value as it is, and narrow its interval. */
export async function repeatedSamples(basis: Basis): Promise<Caveat[]> {
  const { connection, run, once } = basis.evidence;
  if (!(await takesInterval(basis))) return [];
  const read = [...(await readOfRun(basis)), ...(await readOfHistory(basis))];
  const met: Repeat[] = [];
  for (const id of new Set(read.map((each) => each.run))) {
    const own = read.filter((each) => each.run === id).sort((a, b) => a.count - b.count);
    const counts = new Map(own.map(({ variant, factors, count }) => [variant + factors, count]));
    const repeats = await once(`repeats ${id}`, () => repeatsOf(connection, { ...run, id }));
    // A query that picks no more samples than are distinct has dealt with them.
    met.push(...repeats.filter(({ variant, factors, distinct }) => (counts.get(variant + factors) ?? 0) > distinct));
  }
  met.sort((a, b) => a.distinct / a.samples - b.distinct / b.samples);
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

async function readOfRun(basis: Basis): Promise<Read[]> {
  const { connection, run, once } = basis.evidence;
  const scans = basis.scans.filter(({ view }) => view !== 'history');
  if (scans.length === 0 || (await once(`repeats ${run.id}`, () => repeatsOf(connection, run))).length === 0) return [];
  return (await plannedTrials(basis, await trialsBehind(basis, scans))).map((each) => ({ ...each, run: run.id }));
}

/** Each series is judged in the run that took the most samples of it. */
async function readOfHistory(basis: Basis): Promise<Read[]> {
  const scans = basis.scans.filter(({ view }) => view === 'history');
  if (scans.length === 0) return [];
  return select<Read>(
    basis.evidence.connection,
    `select arg_max(s.run, s.samples)::integer as run, s.variant, s.factors, h.count
     from (select variant, identity, count(*)::double as count from ${tableOf(basis.evidence, 'history')}
           where ${await trialsBehind(basis, scans)} group by all) h
     join store.series on series.key = h.identity join store.selections s on s.series = series.id and s.variant = h.variant
     group by s.series, s.variant, s.factors, h.count order by all`,
  );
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
