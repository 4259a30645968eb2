import { identifier, select } from '../store/sql.ts';
import { factorValue } from '../store/view-sql.ts';
import { type Basis, rowsOf, trialsBehind } from './basis.ts';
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

async function pending({ evidence }: Basis, condition: string, found: readonly Tally[]): Promise<Tally[]> {
  const { connection, factorTypes, run, states } = evidence;
  if (states.every(({ planned, ok, failed, skipped }) => ok + failed + skipped >= planned)) return [];
  const factors = Object.entries(factorTypes).map(
    ([name, type]) => `, ${factorValue(name, type)} as ${identifier(name)}`,
  );
  const samples = condition.includes('"sample"')
    ? '1 as "#count", unnest(range(samples)) as sample'
    : 'samples as "#count"';
  const planned = await select<{ variant: string; count: number }>(
    connection,
    `select variant, sum("#count")::double as count
     from (select variant, ${samples}${factors.join('')} from store.selections where run = ${run.id})
     where ${condition} group by all order by all`,
  );
  return planned.map(({ variant, count }) => ({
    variant,
    status: 'pending',
    count: count - sum(found.filter((each) => each.variant === variant)),
  }));
}

function sum(tallies: readonly Tally[]): number {
  return tallies.reduce((total, { count }) => total + count, 0);
}
