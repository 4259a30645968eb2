import { CAUSES, type Cause, VERDICTS, type Verdict } from '../spec/schema.ts';
import type { ClaimResult } from './judge.ts';

/** What documents say; the experimenter's own checks beside that; and all of an experiment that reproduces none. */
export type ClaimGroup = 'documents' | 'own' | 'uncited';

export interface Tally {
  readonly total: number;
  readonly verdicts: Readonly<Record<Verdict, number>>;
  /** Of those that differ. */
  readonly causes: Readonly<Record<Cause | 'unstated', number>>;
}

/** The headline is `documents`. A spec with no `basis` has none of those, so show whichever groups have claims. */
export function countClaims(claims: readonly ClaimResult[]): Record<ClaimGroup, Tally> {
  const reproducing = new Set(
    claims
      .filter(({ citation, source, basis }) => citation !== null || (source !== null && basis !== 'own'))
      .map(({ experiment }) => experiment),
  );
  const groupOf = ({ experiment, basis }: ClaimResult): ClaimGroup =>
    !reproducing.has(experiment) ? 'uncited' : basis === 'own' ? 'own' : 'documents';
  const of = (group: ClaimGroup): Tally => tally(claims.filter((claim) => groupOf(claim) === group));
  return { documents: of('documents'), own: of('own'), uncited: of('uncited') };
}

function tally(claims: readonly ClaimResult[]): Tally {
  const verdicts = claims.map(({ verdict }) => verdict);
  const causes = claims.filter(({ verdict }) => verdict === 'differs').map(({ cause }) => cause ?? 'unstated');
  return {
    total: claims.length,
    verdicts: occurrences(VERDICTS, verdicts),
    causes: occurrences([...CAUSES, 'unstated'], causes),
  };
}

function occurrences<K extends string>(keys: readonly K[], values: readonly K[]): Record<K, number> {
  const entries = keys.map((key) => [key, values.filter((value) => value === key).length]);
  return Object.fromEntries(entries);
}
