import { describeExpectation, describeObserved } from '../../claims/expectation.ts';
import type { ClaimResult } from '../../claims/judge.ts';
import { VERDICTS } from '../../spec/schema.ts';
import { escapeMarkup } from '../../text/markup.ts';
import type { ExperimentReport } from './gather.ts';

export function verdictCounts(claims: readonly ClaimResult[]): string {
  const badges = VERDICTS.flatMap((verdict) => {
    const { length } = claims.filter((claim) => claim.verdict === verdict);
    return length > 0
      ? `<span class="badge ${verdict}">${length} ${length > 1 ? verdict.replace(/s$/, '') : verdict}</span>`
      : [];
  });
  const failed = claims.filter((claim) => claim.failed).length;
  return [...badges, ...(failed > 0 ? [`<span class="badge failed">${failed} not as recorded</span>`] : [])].join(' ');
}

export function scaleBadge({ stamp, loaded: { spec, scale } }: ExperimentReport): string {
  if (stamp) return `<span class="badge reduced">${escapeMarkup(stamp)}</span>`;
  if (Object.hasOwn(spec.scales, 'paper')) return '<span class="badge">Full scale</span>';
  return scale === null ? '' : `<span class="badge">${escapeMarkup(scale)} scale</span>`;
}

export function claimsTable(claims: readonly ClaimResult[]): string {
  const rows = claims.map((claim) => {
    const { verdict, statement, source, reason, note, failed, recorded } = claim;
    const remarks = [
      failed && `The spec records ${recorded}.`,
      note && `${note}.`,
      (verdict === recorded || verdict !== 'holds') && reason,
      source,
    ];
    const cells = {
      'Published or expected': describeExpectation(claim.expected),
      Observed: describeObserved(claim),
      Basis: claim.basis,
    };
    return [
      `<tr><td><span class="badge ${failed ? 'failed' : verdict}">${verdict}</span></td>`,
      `<td><b>${escapeMarkup(claim.claim)}</b> ${escapeMarkup(statement ?? '')}`,
      ...remarks.map((remark) => (remark ? `<div class="quiet">${escapeMarkup(remark)}</div>` : '')),
      '</td>',
      ...Object.entries(cells).map(([name, text]) => `<td data-name="${name}">${escapeMarkup(text)}</td>`),
      '</tr>',
    ].join('');
  });
  const header = ['Verdict', 'Claim', 'Published or expected', 'Observed', 'Basis']
    .map((name) => `<th>${name}</th>`)
    .join('');
  return `<table class="claims"><thead><tr>${header}</tr></thead><tbody>\n${rows.join('\n')}\n</tbody></table>`;
}
