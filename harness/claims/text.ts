import { VERDICTS } from '../spec/schema.ts';
import { counted, indented, wrapped } from '../text/phrases.ts';
import { formatTable } from '../text/table-formats.ts';
import { describeExpectation, describeObserved } from './expectation.ts';
import type { ClaimResult } from './judge.ts';

const NOTE_WIDTH = 96;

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
    if (claim.verdict !== 'holds' && claim.verdict === claim.recorded) text.push(claim.reason);
    return text.some(Boolean) ? `\n${indented(wrapped(text.filter(Boolean).join(' '), NOTE_WIDTH), '    ')}` : '';
  });
  return indented([header, ...notes.map((note, index) => lines[index] + note)].join('\n'));
}

export function claimTotals(claims: readonly ClaimResult[]): string {
  const counts = VERDICTS.map(
    (verdict) => [claims.filter((claim) => claim.verdict === verdict).length, verdict] as const,
  );
  const failed = claims.filter((claim) => claim.failed).length;
  const outcome = failed > 0 ? `${failed} not as recorded in the spec` : 'None fails the check';
  const parts = counts
    .filter(([count]) => count > 0)
    .map(([count, verdict]) => `${count} ${count === 1 ? verdict : verdict.replace(/s$/, '')}`);
  return `${counted(claims.length, 'claim')}: ${parts.join(', ')}. ${outcome}.`;
}
