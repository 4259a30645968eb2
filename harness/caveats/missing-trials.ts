import { identifier } from '../store/sql.ts';
import { type Basis, kindOf, onKeys, plannedTrials, rowsOf, trialKeys, trialsBehind, variantsWith } from './basis.ts';
import { tableOf } from './evidence.ts';
import type { Link, Scan, Use } from './terms.ts';
import { type Caveat, counted, whose } from './wording.ts';

interface Tally {
  readonly variant: string;
  readonly status: string;
  readonly count: number;
  /** Whether the query would lose something by them, and does not deal with that. */
  readonly matters: boolean;
}

const FATES = [
  { statuses: ['failed', 'timeout'], words: () => 'failed or timed out', verdict: 'inconclusive' },
  { statuses: ['skipped'], words: (one: boolean) => `${one ? 'was' : 'were'} skipped`, verdict: 'not-run' },
  { statuses: ['pending'], words: (one: boolean) => `${one ? 'has' : 'have'} not been run`, verdict: 'inconclusive' },
] as const;

/** Trials that failed, timed out, were skipped or are yet to run. The hard cases are the likeliest among them. */
export async function missingTrials(basis: Basis): Promise<Caveat[]> {
  const { evidence, scans } = basis;
  const past = scans.filter(({ view }) => view === 'history');
  const present = scans.filter((scan) => !past.includes(scan));
  const tallies: Tally[] = [];
  if (past.length > 0) tallies.push(...(await stored(basis, 'history', past)));
  if (present.length > 0 && evidence.states.some(({ planned, ok }) => ok < planned)) {
    const found = await stored(basis, 'trials', present);
    tallies.push(...found, ...(await pending(basis, await trialsBehind(basis, present), found)));
  }
  const variants = (some: readonly Tally[]): string[] => some.map(({ variant }) => variant);
  return FATES.flatMap(({ statuses, words, verdict }): Caveat[] => {
    const lacking = tallies.filter(
      ({ status, count, matters }) => matters && count > 0 && statuses.some((each) => each === status),
    );
    if (lacking.length === 0) return [];
    const share = counted(sum(lacking), sum(tallies));
    return [
      { text: `${share} trials ${words(sum(lacking) === 1)}${whose(variants(lacking), variants(tallies))}`, verdict },
    ];
  });
}

/** A condition for the trials of a scan whose values the query reads, and whose status it does not. */
async function unheeded(basis: Basis, scan: Scan): Promise<string> {
  const { evidence, uses, statusUses } = basis;
  const reaching = async (some: readonly Use[]): Promise<string> => {
    const arms = new Set(['false']);
    for (const { guards } of some) arms.add(await onKeys(basis, scan.view, guards));
    return `(${[...arms].join(' or ')})`;
  };
  const hasStatus = kindOf(scan.view) === 'trials';
  const values = uses.filter((use) => use.scan === scan && variantsWith(evidence, scan.view, use.column).length > 0);
  // A trial with no result still has its row here, so a count of rows beside a count by status is whole.
  if (hasStatus && values.length === 0 && statusUses.length > 0) return 'false';
  const isSameTrial = ({ keys }: Link): boolean =>
    (hasStatus ? trialKeys(evidence) : ['variant']).every((key) =>
      keys.some(({ own, theirs }) => theirs === key && own.sql === identifier(key)),
    );
  const same = [scan, ...scan.links.filter(isSameTrial).map(({ partner }) => partner)];
  const heeded = await reaching(statusUses.filter((use) => same.includes(use.scan)));
  const read = hasStatus && values.length > 0 ? await reaching(values) : 'true';
  return `${await trialsBehind(basis, [scan])} and ${read} and not ${heeded}`;
}

async function stored(basis: Basis, view: string, scans: readonly Scan[]): Promise<Tally[]> {
  const arms = new Set<string>();
  for (const scan of scans) arms.add(await unheeded(basis, scan));
  const sql = `select variant, status, count(*), ${[...arms].join(' or ')} from ${tableOf(basis.evidence, view)}
    where ${await trialsBehind(basis, scans)} group by 1, 2, 4 order by all`;
  return (await rowsOf(basis, sql)).map(([variant, status, count, matters]) => ({
    matters: matters !== false,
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
    return { variant, status: 'pending', matters: true, count: sum(planned.filter(own)) - sum(found.filter(own)) };
  });
}

function sum(tallies: readonly Pick<Tally, 'count'>[]): number {
  return tallies.reduce((total, { count }) => total + count, 0);
}
