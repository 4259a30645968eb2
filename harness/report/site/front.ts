import { countClaims } from '../../claims/counts.ts';
import { describeExpectation, describeObserved } from '../../claims/expectation.ts';
import type { ClaimResult } from '../../claims/judge.ts';
import { htmlPage, notice } from '../../figures/page/html.ts';
import { escapeMarkup } from '../../text/markup.ts';
import { counted } from '../../text/phrases.ts';
import {
  BASES,
  claimLink,
  claimsTable,
  countOutdated,
  OUTDATED,
  remarksOn,
  scaleBadge,
  shownCause,
  verdictCounts,
} from './claims.ts';
import { FRONT_STYLE } from './front-style.ts';
import type { ExperimentSummary, ShownClaim } from './gather.ts';
import { FILTER_SCRIPT } from './scripts.ts';
import { type ChartRow, verdictChart, verdictTiles } from './verdict-chart.ts';

/** The experiments of one document, or one that reproduces none. */
interface Group {
  readonly id: string;
  readonly title: string;
  readonly citation: string | undefined;
  readonly reports: readonly ExperimentSummary[];
  readonly claims: readonly ShownClaim[];
}

/** Up to this many claims or figures are shown open and large. */
const FEW = 12;

export function frontPage(reports: readonly ExperimentSummary[], hasTrends: boolean): Promise<string> {
  const groups = groupsOf(reports);
  const claims = groups.flatMap((group) => group.claims);
  const parts = { Verdicts: verdicts(groups), Findings: findings(groups), Figures: gallery(groups) };
  const section = (name: string, html: string): string =>
    html && `<section id="${name.toLowerCase()}"><h2>${name}</h2>\n${html}</section>`;
  const links = [...Object.entries(parts).flatMap(([name, html]) => (html ? name : [])), 'Experiments'].map(
    (name) => `<a href="#${name.toLowerCase()}">${name}</a>`,
  );
  const body = [
    '<h1>Scorecard</h1>',
    headline(reports, claims),
    `<nav>${links.join('')}${hasTrends ? '<a href="_trends/index.html">Changes over time</a>' : ''}</nav>`,
    outdatedNotice(reports, claims),
    ...warnings(reports, claims).map(notice),
    section('Verdicts', parts.Verdicts),
    section('Findings', parts.Findings),
    `<div id="browse">${filterForm(claims)}`,
    section('Figures', parts.Figures),
    section(
      'Experiments',
      (claims.length > 0 ? BASES : '') + groups.map((group) => listing(group, claims.length <= FEW)).join('\n'),
    ),
    '</div>',
  ];
  return htmlPage('Scorecard', body.join('\n'), { style: FRONT_STYLE, script: FILTER_SCRIPT });
}

function groupsOf(reports: readonly ExperimentSummary[]): Group[] {
  const cited = [...new Set(reports.flatMap(({ loaded }) => loaded.spec.citation || []))];
  const sets = [
    ...cited.map((citation) => reports.filter(({ loaded }) => loaded.spec.citation === citation)),
    ...reports.filter(({ loaded }) => !loaded.spec.citation).map((report) => [report]),
  ];
  return sets.map((own) => {
    const { name, citation } = own[0].loaded.spec;
    const title = /"(.+)"/.exec(citation ?? '')?.[1] ?? (citation || name);
    return { id: `of-${name}`, title, citation, reports: own, claims: own.flatMap(({ claims }) => claims) };
  });
}

function headline(reports: readonly ExperimentSummary[], claims: readonly ClaimResult[]): string {
  const { documents, own, uncited } = countClaims(claims);
  const experiments = counted(reports.length, 'experiment');
  if (claims.length === 0) return `<p class="lead">The results of ${experiments}.</p>`;
  if (documents.total === 0) {
    const tally = countClaims(claims.map((claim) => ({ ...claim, citation: null, source: null }))).uncited;
    return `<p class="lead">${counted(claims.length, 'claim')}, put to the test in ${experiments}.</p>${verdictTiles(tally)}`;
  }
  const apart = own.total + uncited.total;
  const held = own.verdicts.holds + uncited.verdicts.holds;
  return [
    `<p class="lead">${counted(documents.total, 'claim')} from published documents, put to the test in ${experiments}.</p>`,
    verdictTiles(documents),
    apart > 0
      ? `<p class="quiet">Counted apart: ${counted(apart, 'claim')} that no document makes, of which ${held} ${held === 1 ? 'holds' : 'hold'}.</p>`
      : '',
  ].join('\n');
}

function outdatedNotice(reports: readonly ExperimentSummary[], claims: readonly ShownClaim[]): string {
  const names = reports.flatMap(({ isOutdated, loaded }) => (isOutdated ? loaded.spec.name : []));
  if (names.length === 0) return '';
  const verdicts = countOutdated(claims);
  const among = verdicts > 0 ? `, and with them ${counted(verdicts, 'verdict')} on this page` : '';
  return notice(
    `The results of ${names.join(', ')} are outdated${among}. Another run may give other results; ${names.length > 1 ? 'each' : 'the'} experiment's page says why.`,
  );
}

function warnings(reports: readonly ExperimentSummary[], claims: readonly ClaimResult[]): string[] {
  const some = (has: (report: ExperimentSummary) => unknown, what: string): string[] => {
    const { length } = reports.filter(has);
    return length > 0 ? [`${length} of ${counted(reports.length, 'experiment')} ${what}`] : [];
  };
  const failed = claims.filter((claim) => claim.failed).map(({ experiment, claim }) => `${claim} in ${experiment}`);
  return [
    ...(failed.length > 0 ? [`Not as the specs record: ${failed.join(', ')}.`] : []),
    ...some(({ stamp }) => stamp, 'ran at a reduced or changed scale. For numbers to publish, run with --scale paper.'),
    ...some(({ noisyLoad }) => noisyLoad !== null, 'ran on a noisy machine, so measured times may be off.'),
  ];
}

function verdicts(groups: readonly Group[]): string {
  const rowsOf = (kind: 'documents' | 'own' | 'uncited'): ChartRow[] =>
    groups
      .map(({ id, title, claims }) => ({
        name: title,
        link: `#${id}`,
        tally: countClaims(claims)[kind],
        isOutdated: countClaims(claims.filter(({ isOutdated }) => isOutdated))[kind].total > 0,
      }))
      .filter(({ tally }) => tally.total > 0);
  const documents = rowsOf('documents');
  const rows = documents.length > 0 ? documents : [...rowsOf('own'), ...rowsOf('uncited')];
  // One bar would only repeat the headline.
  return rows.length > 1 ? verdictChart(rows) : '';
}

function findings(groups: readonly Group[]): string {
  const items = groups.flatMap(({ title, claims }) =>
    claims
      .filter((claim) => shownCause(claim) === 'document')
      .map((claim) =>
        [
          `<li><a href="${claimLink(claim)}"><b>${escapeMarkup(claim.source ?? title)}</b></a>${claim.isOutdated ? ` ${OUTDATED}` : ''}`,
          `<p class="quiet">The claim: ${escapeMarkup(claim.statement ?? claim.claim)}</p>`,
          ...remarksOn(claim).map((remark) => `<p>${escapeMarkup(remark)}</p>`),
          `<p class="quiet">${escapeMarkup(`Expected ${describeExpectation(claim.expected)}, observed ${describeObserved(claim)}.`)}</p></li>`,
        ].join(''),
      ),
  );
  return items.length > 0
    ? `<p>These claims differ, and the cause lies in the document.</p><ul class="findings">\n${items.join('\n')}\n</ul>`
    : '';
}

function gallery(groups: readonly Group[]): string {
  const cards = groups.flatMap(({ citation = '', reports }) =>
    reports.flatMap(({ loaded: { spec }, figures, isOutdated }) =>
      figures.map(({ name, caption = '' }) => {
        const text = escapeMarkup(`${name}${caption && `: ${caption.trim()}`}`);
        const picture = `<img loading="lazy" decoding="async" alt="" src="${spec.name}/${name}.svg">`;
        return `<li data-text="${escapeMarkup(citation)}"><a href="${spec.name}/index.html#output-${name}" title="${text}">${picture}<b>${spec.name}${isOutdated ? ' (outdated)' : ''}</b> <span>${text}</span></a></li>`;
      }),
    ),
  );
  return cards.length > 0 ? `<ul class="gallery${cards.length <= FEW ? ' few' : ''}">\n${cards.join('\n')}\n</ul>` : '';
}

/** Its script reveals it. */
function filterForm(claims: readonly ClaimResult[]): string {
  const values = {
    verdict: claims.map(({ verdict }) => verdict),
    basis: claims.map(({ basis }) => basis),
    cause: claims.flatMap((claim) => shownCause(claim) ?? []),
  };
  const menus = Object.entries(values).map(([name, all]) => {
    const options = [...new Set<string>(all)]
      .sort()
      .map((value) => `<option>${value}</option>`)
      .join('');
    return (
      options && `<select name="${name}" aria-label="${name}"><option value="">Any ${name}</option>${options}</select>`
    );
  });
  return `<form id="filter" role="search" hidden><input type="search" name="text" aria-label="text" placeholder="Filter figures, experiments and claims">${menus.join('')}<output class="quiet"></output></form>`;
}

function listing({ id, title, citation, reports, claims }: Group, isOpen: boolean): string {
  const items = reports.map((report) => {
    const { name, description = '' } = report.loaded.spec;
    const lost = report.variants.reduce((sum, { planned, ok }) => sum + planned - ok, 0);
    const badges = [
      scaleBadge(report),
      report.isOutdated ? OUTDATED : '',
      report.noisyLoad === null ? '' : '<span class="badge reduced">Noisy run</span>',
      lost > 0 ? `<span class="badge differs">${counted(lost, 'trial')} without a result</span>` : '',
    ];
    return `<li><a href="${name}/index.html">${name}</a> <span class="quiet">${escapeMarkup(description)}</span> ${badges.join(' ')}</li>`;
  });
  const own = citation ? claims.filter(({ basis }) => basis === 'own') : [];
  const kinds = { Claims: claims.filter((claim) => !own.includes(claim)), 'Own checks': own };
  const tables = Object.entries(kinds).map(([name, some]) =>
    some.length > 0
      ? `<details${isOpen ? ' open data-open' : ''}><summary>${name}: ${verdictCounts(some)}</summary>${claimsTable(some, 'linked')}</details>`
      : '',
  );
  const cited = citation && citation !== title ? `<p class="quiet">${escapeMarkup(citation)}</p>` : '';
  return `<section class="document" id="${id}"><header><h3>${escapeMarkup(title)}</h3>${cited}</header><ul class="experiments">${items.join('\n')}</ul>${tables.join('\n')}</section>`;
}
