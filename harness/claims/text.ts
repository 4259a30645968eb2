import { CAUSES, type Cause, VERDICTS } from '../spec/schema.ts';
import { counted, indented, wrapped } from '../text/phrases.ts';
import { formatTable } from '../text/table-formats.ts';
import { type ClaimGroup, countClaims, type Tally } from './counts.ts';
import { describeExpectation, describeObserved } from './expectation.ts';
import type { ClaimResult } from './judge.ts';

const NOTE_WIDTH = 96;

const CAUSE_SENTENCES: Record<Cause, string> = {
  document: 'Cause: the document.',
  'stand-in': 'Cause: the stand-in for its set-up.',
  version: 'Cause: another version.',
};

const GROUP_WORDS: Record<ClaimGroup, string> = {
  documents: 'from documents',
  own: 'with basis own',
  uncited: 'in experiments that reproduce no document',
};

/** A row per claim, and under any that does not simply hold, the reason. */
export function claimTable(claims: readonly ClaimResult[]): string {
  const columns = ['verdict', 'claim', 'observed', 'expected', 'basis'];
  const rows = claims.map((claim) => [
    claim.verdict,
    claim.claim,
    describeObserved(claim),
    describeExpectation(claim.expected),
    claim.basis,
  ]);
  const [header, ...lines] = formatTable({ columns, rows }, 'table').split('\n');
  const notes = claims.map((claim) => {
    const text = [claim.failed && `FAILED: the spec records ${claim.recorded}.`, claim.note && `${claim.note}.`];
    if (claim.verdict === 'differs' && claim.cause) text.push(CAUSE_SENTENCES[claim.cause]);
    if (claim.verdict !== 'holds' && claim.verdict === claim.recorded) text.push(claim.reason);
    return text.some(Boolean) ? `\n${indented(wrapped(text.filter(Boolean).join(' '), NOTE_WIDTH), '    ')}` : '';
  });
  return indented([header, ...notes.map((note, index) => lines[index] + note)].join('\n'));
}

/** A line for each group of claims. Where all are the user's own, there is nothing to tell apart. */
export function claimTotals(claims: readonly ClaimResult[]): string {
  const groups = (Object.entries(countClaims(claims)) as [ClaimGroup, Tally][]).filter(([, { total }]) => total > 0);
  const lines = groups.map(([group, tally]) => {
    const which = groups.length > 1 ? ` ${GROUP_WORDS[group]}` : '';
    return `${counted(tally.total, 'claim')}${which}: ${describeTally(tally)}.`;
  });
  const failed = claims.filter((claim) => claim.failed).length;
  const outcome = failed > 0 ? `${failed} not as recorded in the spec.` : 'None fails the check.';
  return [...lines, outcome].join(lines.length > 1 ? '\n' : ' ');
}

function describeTally({ verdicts, causes }: Tally): string {
  const stated = CAUSES.filter((cause) => causes[cause] > 0).map((cause) => `${causes[cause]} ${cause}`);
  const all = causes.unstated > 0 ? [...stated, `${causes.unstated} unstated`] : stated;
  return VERDICTS.filter((verdict) => verdicts[verdict] > 0)
    .map((verdict) => {
      const count = verdicts[verdict];
      const why = verdict === 'differs' && stated.length > 0 ? ` (by cause: ${all.join(', ')})` : '';
      return `${count} ${count === 1 ? verdict : verdict.replace(/s$/, '')}${why}`;
    })
    .join(', ');
}
