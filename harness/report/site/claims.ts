import { describeExpectation, describeObserved } from '../../claims/expectation.ts';
import type { ClaimResult } from '../../claims/judge.ts';
import { type Cause, VERDICTS } from '../../spec/schema.ts';
import { escapeMarkup } from '../../text/markup.ts';
import type { ExperimentSummary, ShownClaim } from './gather.ts';

export const BASES = `<p class="quiet">The basis of a claim is <b>exact</b> where the same number must come out, <b>statistical</b> where it rests on
random samples, <b>analogue</b> where other hardware or a model stands in, and <b>own</b> where no paper makes it. The cause of a
difference is the <b>document</b>, the <b>stand-in</b> for its set-up, or another <b>version</b>.</p>`;

export const OUTDATED = '<span class="badge reduced">Outdated</span>';

export function countOutdated(claims: readonly ShownClaim[]): number {
  return claims.filter(({ isOutdated }) => isOutdated).length;
}

/** A spec may give a cause in advance, which means nothing until the claim differs. */
export function shownCause({ verdict, cause }: ClaimResult): Cause | null {
  return verdict === 'differs' ? cause : null;
}

export function claimLink({ experiment, claim }: ClaimResult): string {
  return escapeMarkup(`${experiment}/index.html#claim-${claim}`);
}

export function remarksOn({ verdict, reason, note, failed, recorded }: ClaimResult): string[] {
  const remarks = [
    failed && `The spec records ${recorded}.`,
    note && `${note}.`,
    (verdict === recorded || verdict !== 'holds') && reason,
  ];
  return remarks.flatMap((remark) => remark || []);
}

export function verdictCounts(claims: readonly ShownClaim[]): string {
  const badges = VERDICTS.flatMap((verdict) => {
    const { length } = claims.filter((claim) => claim.verdict === verdict);
    return length > 0
      ? `<span class="badge ${verdict}">${length} ${length > 1 ? verdict.replace(/s$/, '') : verdict}</span>`
      : [];
  });
  const failed = claims.filter((claim) => claim.failed).length;
  const outdated = countOutdated(claims);
  if (failed > 0) badges.push(`<span class="badge failed">${failed} not as recorded</span>`);
  if (outdated > 0) badges.push(`<span class="badge reduced">${outdated} outdated</span>`);
  return badges.join(' ');
}

export function scaleBadge({ stamp, loaded: { spec, scale } }: Pick<ExperimentSummary, 'stamp' | 'loaded'>): string {
  if (stamp) return `<span class="badge reduced">${escapeMarkup(stamp)}</span>`;
  if (Object.hasOwn(spec.scales, 'paper')) return '<span class="badge">Full scale</span>';
  return scale === null ? '' : `<span class="badge">${escapeMarkup(scale)} scale</span>`;
}

export function claimsTable(claims: readonly ShownClaim[], rowsAre: 'linked' | 'anchored'): string {
  const rows = claims.map((claim) => {
    const { verdict, statement, source, failed, basis, experiment } = claim;
    const cause = shownCause(claim) ?? '';
    const isLinked = rowsAre === 'linked';
    const remarks = [...remarksOn(claim), source, isLinked && experiment];
    const name = `<b>${escapeMarkup(claim.claim)}</b>`;
    const attributes = isLinked
      ? `data-verdict="${verdict}" data-basis="${basis}" data-cause="${cause}"`
      : `id="claim-${escapeMarkup(claim.claim)}"`;
    const cells = {
      'Published or expected': describeExpectation(claim.expected),
      Observed: describeObserved(claim),
      Basis: basis,
    };
    return [
      `<tr ${attributes}><td><span class="badge ${failed ? 'failed' : verdict}">${verdict}</span>${claim.isOutdated ? ` ${OUTDATED}` : ''}${cause && ` <div class="quiet">cause: ${cause}</div>`}</td>`,
      `<td>${isLinked ? `<a href="${claimLink(claim)}">${name}</a>` : name} ${escapeMarkup(statement ?? '')}`,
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
