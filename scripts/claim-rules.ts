import type { DuckDBConnection } from '@duckdb/node-api';
import type { Evidence } from '../harness/caveats/evidence.ts';
import type { Claim, Verdict } from '../harness/spec/schema.ts';
import type { StoredOptions } from '../harness/store/stored.ts';
import { built } from './built.ts';
import { changesFor, withPlanted } from './planted-changes.ts';

const { basesOf } = await built<typeof import('../harness/caveats/basis.ts')>('harness/caveats/basis.js');
const { evidenceOf } = await built<typeof import('../harness/caveats/evidence.ts')>('harness/caveats/evidence.js');
const { compare } = await built<typeof import('../harness/claims/expectation.ts')>('harness/claims/expectation.js');
const { observe } = await built<typeof import('../harness/claims/judge.ts')>('harness/claims/judge.js');
const { readingOf } = await built<typeof import('../harness/claims/variants-read.ts')>(
  'harness/claims/variants-read.js',
);
const { useSpec } = await built<typeof import('../harness/figures/spec-views.ts')>('harness/figures/spec-views.js');
const { currentSpec } = await built<typeof import('../harness/store/current-spec.ts')>('harness/store/current-spec.js');
const { beside } = await built<typeof import('../harness/store/database.ts')>('harness/store/database.js');
const { withStored } = await built<typeof import('../harness/store/stored.ts')>('harness/store/stored.js');
const { InputError } = await built<typeof import('../model/errors.ts')>('model/errors.js');

// What is asked of a bundled claim that is credited to a document. Users' claims need none of it.

export interface Audit {
  readonly experiment: string;
  readonly claim: string;
  readonly faults: readonly string[];
  /** The planted change that makes it differ, if it holds. */
  readonly turnedBy?: string;
}

const NUMBERED =
  /\b(sections?|chapters?|clauses?|tables?|fig(s?\.|ures?)|eq(s?\.|uations?)|listings?|algorithms?|theorems?|lemmas?|corollary|definitions?|examples?|observations?|property|assumptions?|appendix|annex|paragraphs?|rules?|slides?|pages?|pp?\.)\s+([A-Z]?\.?\d|[IVX]+\b|[A-Z]\b)|§ ?\d|, ([A-Z]|\d+)(\.\d+)+/i;
/** This catalogue has no numbers, so the name of an entry serves. */
const CIFO_ENTRY = /(CIFO|Catalogue|ARTEWG).*, [A-Z][a-z]+/;

/** Those that show without results. */
export function faultsAsWritten({ basis, source = '', verdict, cause }: Claim): string[] {
  if (basis === 'own') return [];
  const place = source.replace(/"[^"]*"|“[^”]*”/g, '');
  return [
    ...(NUMBERED.test(place) || CIFO_ENTRY.test(place) ? [] : ['its source names no numbered place']),
    ...(verdict === 'differs' && !cause ? ['it is recorded as differing, and has no cause'] : []),
  ];
}

/** Every claim whose basis is not `own`, or with `own`, those too. */
export function auditClaims(name: string | undefined, options: StoredOptions & { own?: boolean }): Promise<Audit[]> {
  return withStored(name, options, async (opened) => {
    const audits: Audit[] = [];
    for (const run of opened.runs) {
      const loaded = await currentSpec(opened, run);
      const claims = Object.entries(loaded.spec.claims).filter(([, { basis }]) => options.own || basis !== 'own');
      if (claims.length === 0) continue;
      await beside(opened.connection, async (connection) => {
        // Without the results folder, no answer is cached, or taken from the cache.
        await useSpec(connection, run, loaded);
        const evidence = await evidenceOf(connection, run, loaded.spec);
        for (const [name, claim] of claims)
          audits.push({ experiment: run.experiment, claim: name, ...(await audit(evidence, claim)) });
      });
    }
    return audits;
  });
}

async function audit(evidence: Evidence, claim: Claim): Promise<Pick<Audit, 'faults' | 'turnedBy'>> {
  const { connection, states } = evidence;
  const { sql, basis, cause, variants } = claim;
  const faults = faultsAsWritten(claim);
  if (!sql) return { faults };
  const rested = variants ?? (await readingOf(connection, sql)).only;
  const used = states.filter(({ variant }) => rested?.includes(variant) ?? true);
  if (basis !== 'own' && !cause && used.some(({ measured }) => measured))
    faults.push('it rests on measured trials, and has no cause');
  if (used.some(({ ok, planned }) => ok < planned) || (await verdictOf(connection, claim)) !== 'holds')
    return { faults };
  let tried = 0;
  for (const each of await basesOf(evidence, { sql, as: 'claim' })) {
    for (const planted of await changesFor(each)) {
      tried++;
      const verdict = await withPlanted(connection, planted, () => verdictOf(connection, claim).catch(unlessRefused));
      if (verdict === 'differs') return { faults, turnedBy: planted.words };
    }
  }
  return { faults: [...faults, tried > 0 ? `none of ${tried} planted changes makes it differ` : 'it reads no result'] };
}

async function verdictOf(connection: DuckDBConnection, claim: Claim): Promise<Verdict> {
  const observation = await observe(connection, claim);
  return observation.value === null ? 'inconclusive' : compare(observation, claim.expect ?? {});
}

/** A planted value may be one that the query cannot take, such as zero under a logarithm. */
function unlessRefused(error: unknown): Verdict {
  if (error instanceof InputError) return 'inconclusive';
  throw error;
}
