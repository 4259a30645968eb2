import { type Basis, plannedTrials, rowsOf, trialsBehind } from './basis.ts';
import { type Caveat, counted, whose } from './wording.ts';

interface Tally {
  readonly variant: string;
  readonly status: string;
  readonly count: number;
}

const FATES = [
  { statuses: ['failed', 'timeout'], words: () => 'failed or timed out', verdict: 'inconclusive' },
  { statuses: ['skipped'], words: (one: boolean) => `${one ? 'was' : 'were'} skipped`, verdict: 'not-run' },
  { statuses: ['pending'], words: (one: boolean) => `${one ? 'has' : 'have'} not been run`, verdict: 'inconclusive' },
] as const;

/** Trials that failed, timed out, were skipped or are yet to run. The hard cases are the likeliest among them. */
export async function missingTrials(basis: Basis): Promise<Caveat[]> {
  const { evidence, scans, readsStatus } = basis;
  const past = scans.filter(({ view }) => view === 'history');
  const present = scans.filter((scan) => !past.includes(scan));
  const tallies: Tally[] = [];
  if (past.length > 0) tallies.push(...(await stored(basis, 'history', await trialsBehind(basis, past))));
  if (present.length > 0 && evidence.states.some(({ planned, ok }) => ok < planned)) {
    const condition = await trialsBehind(basis, present);
    const found = await stored(basis, 'trials', condition);
    tallies.push(...found, ...(await pending(basis, condition, found)));
  }
  const variants = (some: readonly Tally[]): string[] => some.map(({ variant }) => variant);
  return FATES.flatMap(({ statuses, words, verdict }): Caveat[] => {
    const lacking = tallies.filter(({ status, count }) => count > 0 && statuses.some((each) => each === status));
    if (lacking.length === 0 || (readsStatus && statuses[0] !== 'pending')) return [];
    const share = counted(sum(lacking), sum(tallies));
    return [
      { text: `${share} trials ${words(sum(lacking) === 1)}${whose(variants(lacking), variants(tallies))}`, verdict },
    ];
  });
}

async function stored(basis: Basis, view: string, condition: string): Promise<Tally[]> {
  const sql = `select variant, status, count(*) from ${view} where ${condition} group by all order by all`;
  return (await rowsOf(basis, sql)).map(([variant, status, count]) => ({
    variant: String(variant),
    status: String(status),
    count: Number(count),
  }));
}

async function pending(basis: Basis, condition: string, found: readonly Tally[]): Promise<Tally[]> {
  const { states } = basis.evidence;
  if (states.every(({ planned, ok, failed, skipped }) => ok + failed + skipped >= planned)) return [];
  const planned = await plannedTrials(basis, condition);
  return [...new Set(planned.map(({ variant }) => variant))].sort().map((variant) => {
    const own = (each: { readonly variant: string }): boolean => each.variant === variant;
    return { variant, status: 'pending', count: sum(planned.filter(own)) - sum(found.filter(own)) };
  });
}

function sum(tallies: readonly Pick<Tally, 'count'>[]): number {
  return tallies.reduce((total, { count }) => total + count, 0);
}
