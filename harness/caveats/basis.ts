import { cachedQuery } from '../store/query-cache.ts';
import { ROW_KINDS, type RowKind } from '../store/records.ts';
import { identifier, literal, select } from '../store/sql.ts';
import { userQuery } from '../store/user-query.ts';
import { factorValue, OWN_COLUMNS } from '../store/view-sql.ts';
import type { Cell } from '../text/table.ts';
import { type Evidence, namedEvidence, parsed, tableOf } from './evidence.ts';
import { type Lineage, lineageOf } from './lineage.ts';
import { namesIn } from './pivots.ts';
import { lower } from './relations.ts';
import type { Formula, Scan, Use } from './terms.ts';

/** What a query is asked for. */
export interface Subject {
  readonly sql: string;
  /** A table shows its nulls; a figure or a claim cannot. */
  readonly as: 'claim' | 'figure' | 'table';
  /** The columns of the result that are shown, if not all. */
  readonly columns?: readonly string[];
  /** Whether intervals are taken of the query's rows afterwards, as by a shorthand. */
  readonly hasIntervals?: boolean;
  /** The variants that a claim says it rests on. */
  readonly variants?: readonly string[];
}

/** The stored rows and columns that a claim, figure or table rests on. */
export interface Basis extends Lineage {
  readonly evidence: Evidence;
  readonly subject: Subject;
  /** The uses of `status` by which it deals with failed and skipped trials itself. */
  readonly statusUses: readonly Use[];
}

/** One for the query's own run, and one for each other experiment that it reads. */
export async function basesOf(evidence: Evidence, subject: Subject): Promise<Basis[]> {
  const bases = [await basisOf(evidence, subject)];
  for (const named of await namedEvidence(evidence, subject.sql))
    bases.push(await basisOf(named, { ...subject, variants: undefined }));
  // A claim that reads results in some other way rests on them all.
  if (subject.as === 'claim' && bases.every(({ scans }) => scans.length === 0))
    bases[0] = { ...bases[0], scans: [{ view: 'trials', conditions: [], links: [] }] };
  return bases;
}

async function basisOf(evidence: Evidence, subject: Subject): Promise<Basis> {
  const { query, catalog } = await parsed(evidence, subject.sql);
  const { scans, uses, demands } = lineageOf(query, catalog, subject.columns);
  const namesStatus = namesIn(query).includes('status');
  const statusUses = uses.filter(
    ({ column, nulls, guessed }) => column === 'status' && !guessed && (nulls === 'kept' || namesStatus),
  );
  return { evidence, subject, uses, statusUses, scans, demands };
}

/** Whether the query is sure to read a column, there or anywhere. */
export function reads({ uses }: Basis, column: string, scan?: Scan): boolean {
  return uses.some((use) => use.column === column && !use.guessed && use.scan === (scan ?? use.scan));
}

export function kindOf(view: string): RowKind {
  return ROW_KINDS.find((kind) => kind === view) ?? 'trials';
}

/** The variants that store a column of a view, or with no column, that feed the view. */
export function variantsWith({ layouts }: Evidence, view: string, column?: string): string[] {
  return layouts
    .filter(({ layout }) => layout[kindOf(view)]?.some(({ name }) => column === undefined || lower(name) === column))
    .map(({ variant }) => variant);
}

export function amongVariants({ subject }: Basis, variants: readonly string[]): string {
  const chosen = variants.filter((name) => subject.variants?.includes(name) ?? true);
  return chosen.length > 0 ? `variant in (${[...new Set(chosen)].map(literal)})` : 'false';
}

/** A condition on `view` that holds for every row that may meet the formulas. Those that need other rows are left out. */
export async function mayMeet({ evidence }: Basis, view: string, formulas: readonly Formula[]): Promise<string> {
  const usable = ['true'];
  for (const sql of new Set(formulas.map((formula) => `try(${formula.sql}) is not false`))) {
    const probe = `describe select 1 from ${tableOf(evidence, view)} where ${sql}`;
    const binds = (): Promise<boolean> => userQuery(evidence.connection, probe).then(Boolean, () => false);
    if (await evidence.once(probe, binds)) usable.push(sql);
  }
  return `(${usable.join(' and ')})`;
}

/**
 * A condition for the rows that may reach a use. A condition on one of the `doubted` columns may be the very thing
 * that drops a row, so it is left out.
 */
export async function rowsBehind(basis: Basis, { scan, guards }: Use, doubted: readonly string[]): Promise<string> {
  const isSound = ({ columns }: Formula): boolean => !columns.some((each) => doubted.includes(each));
  const parts = [await mayMeet(basis, scan.view, [...scan.conditions, ...guards].filter(isSound))];
  for (const { partner, keys } of scan.links) {
    const conditions = partner.conditions.filter(isSound);
    const plain = keys.filter(({ own }) => isSound(own) && own.sql === identifier(own.columns[0] ?? ''));
    if (conditions.length === 0 || plain.length === 0) continue;
    const theirs = plain.map(({ theirs }, at) => `${identifier(theirs)} as "#${at}"`);
    const rows = `from ${tableOf(basis.evidence, partner.view)} where ${await mayMeet(basis, partner.view, conditions)}`;
    const equal = plain.map(({ own }, at) => `"#${at}" = ${own.sql}`).join(' and ');
    parts.push(`exists (select 1 from (select ${theirs} ${rows}) where ${equal})`);
  }
  return `(${parts.join(' and ')})`;
}

/** The columns that tell one trial from another. */
export function trialKeys({ factorTypes }: Evidence): string[] {
  return [...Object.keys(factorTypes).map(lower), 'variant', 'sample'];
}

/** `mayMeet` for the trials behind a view, by only those formulas that do not depend on what became of them. */
export function onKeys(basis: Basis, view: string, formulas: readonly Formula[]): Promise<string> {
  const own = OWN_COLUMNS[kindOf(view)].map(({ name }) => name);
  const isKey = (column: string): boolean =>
    view === 'history'
      ? variantsWith(basis.evidence, view, column).length === 0
      : trialKeys(basis.evidence).includes(column) && !own.includes(column);
  const kept = formulas.filter(({ columns }) => columns.every(isKey));
  return mayMeet(basis, view === 'history' ? view : 'trials', kept);
}

/**
 * A condition that picks the trials behind some scans, whatever became of them. It reads only factors, `variant`
 * and `sample`, and for `history` where a trial came from.
 */
export async function trialsBehind(basis: Basis, scans: readonly Scan[]): Promise<string> {
  const { evidence, uses } = basis;
  const arms = ['false'];
  for (const scan of scans) {
    const { view, conditions, links } = scan;
    const read = uses.filter((use) => use.scan === scan).flatMap(({ column }) => variantsWith(evidence, view, column));
    const all = view === 'trials' ? evidence.states.map(({ variant }) => variant) : variantsWith(evidence, view);
    const feeders = links
      .filter(({ partner }) => kindOf(partner.view) !== 'trials')
      .filter(({ keys }) => keys.some(({ own, theirs }) => theirs === 'variant' && own.sql === identifier(theirs)))
      .map(({ partner }) => variantsWith(evidence, partner.view));
    const joining = (read.length > 0 ? read : all).filter((name) => feeders.every((each) => each.includes(name)));
    const variants = view === 'history' ? 'true' : amongVariants(basis, joining);
    arms.push(`${variants} and ${await onKeys(basis, view, conditions)}`);
  }
  return `(${[...new Set(arms)].join(' or ')})`;
}

/** How many trials of each variant and point meet a condition from `trialsBehind`, whether they have run or not. */
export function plannedTrials(
  { evidence: { connection, factorTypes, run } }: Basis,
  condition: string,
): Promise<{ variant: string; factors: string; count: number }[]> {
  const factors = Object.entries(factorTypes).map(
    ([name, type]) => `, ${factorValue(name, type)} as ${identifier(name)}`,
  );
  const samples = condition.includes('"sample"')
    ? '1 as "#count", unnest(range(samples)) as sample'
    : 'samples as "#count"';
  return select(
    connection,
    `select variant, "#factors" as factors, sum("#count")::double as count
     from (select variant, factors as "#factors", ${samples}${factors.join('')} from store.selections where run = ${run.id})
     where ${condition} group by all`,
  );
}

export async function rowsOf({ evidence }: Basis, sql: string): Promise<readonly (readonly Cell[])[]> {
  return (await evidence.once(sql, () => cachedQuery(evidence.connection, sql))).rows;
}
