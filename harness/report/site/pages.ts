import { basename } from 'node:path';
import type { Drawn } from '../../figures/draw.ts';
import { htmlFigure, htmlPage, htmlTable, notice } from '../../figures/page/html.ts';
import { escapeMarkup } from '../../text/markup.ts';
import { claimsTable, scaleBadge, verdictCounts } from './claims.ts';
import type { ExperimentReport } from './gather.ts';

const BASES = `<p class="quiet">The basis of a claim is <b>exact</b> where the same number must come out, <b>statistical</b> where it rests on
random samples, <b>analogue</b> where other hardware or a model stands in, and <b>own</b> where no paper makes it.</p>`;

export function scorecardPage(reports: readonly ExperimentReport[], hasTrends: boolean): Promise<string> {
  const citations = [...new Set(reports.map(({ loaded }) => loaded.spec.citation))].sort(
    (a, b) => Number(!a) - Number(!b),
  );
  const reduced = reports.filter(({ stamp }) => stamp).length;
  const sections = citations.map((citation) => {
    const own = reports.filter(({ loaded }) => loaded.spec.citation === citation);
    const [, title] = /"(.+)"/.exec(citation ?? '') ?? [];
    return [
      `<h2>${escapeMarkup(title ?? citation ?? (citations.length > 1 ? 'Other experiments' : 'Experiments'))}</h2>`,
      title ? `<p class="quiet">${escapeMarkup(citation ?? '')}</p>` : '',
      `<p>${verdictCounts(own.flatMap(({ claims }) => claims))}</p>`,
      `<table class="claims"><thead><tr><th>Experiment</th><th>Scale</th><th>Claims, by basis</th></tr></thead><tbody>${own.map(scorecardRow).join('\n')}</tbody></table>`,
      ...exceptions(own),
    ].join('\n');
  });
  const body = [
    '<h1>Scorecard</h1>',
    `<p>${verdictCounts(reports.flatMap(({ claims }) => claims))}</p>`,
    reduced > 0
      ? notice(
          `${reduced} of ${reports.length} experiments ran at a reduced or changed scale. For numbers to publish, run them with --scale paper.`,
        )
      : '',
    BASES,
    hasTrends ? '<p><a href="_trends/index.html">Changes over time</a></p>' : '',
    ...sections,
  ];
  return htmlPage('Scorecard', body.join('\n'));
}

export function experimentPage(report: ExperimentReport): Promise<string> {
  const { loaded, stamp, drawn, claims, variants, points, failures, provenance, command, notices } = report;
  const { name, description = '', citation } = loaded.spec;
  const sizes = variants.map(({ variant, measured, planned, ok, failed, skipped }) => [
    variant,
    measured ? 'measured' : 'computed',
    planned,
    ok,
    failed,
    skipped,
  ]);
  const each = (variants[0]?.planned ?? 0) / points;
  const body = [
    '<p><a href="../index.html">Scorecard</a></p>',
    `<h1>${escapeMarkup(name)}</h1>`,
    `<p>${escapeMarkup(description)} ${scaleBadge(report)}</p>`,
    citation ? `<p class="quiet">${escapeMarkup(citation)}</p>` : '',
    stamp ? notice(`${stamp}. These results are a preview, and may differ from those of the full run.`) : '',
    ...notices.map(notice),
    ...drawn.map(output),
    claims.length > 0 ? `<h2>Claims</h2>${claimsTable(claims)}${BASES}` : '',
    '<h2>Samples</h2>',
    `<p>Points: ${points}. Samples per point: ${Number.isInteger(each) ? each : `${each.toFixed(1)} on average`}. Scale: ${escapeMarkup(loaded.scale ?? 'default')}.</p>`,
    htmlTable({ columns: ['variant', 'kind', 'trials', 'ok', 'failed', 'skipped'], rows: sizes }),
    failures.rows.length > 0 ? `<h2>Failures</h2>${htmlTable(failures)}` : '',
    '<h2>Provenance</h2>',
    command
      ? `<p>To make these results again:</p><pre>${escapeMarkup(command)}</pre>`
      : '<p>These results were imported.</p>',
    htmlTable(provenance),
  ];
  return htmlPage(name, body.join('\n'));
}

function scorecardRow(report: ExperimentReport): string {
  const { name, description = '' } = report.loaded.spec;
  const bases = [...new Set(report.claims.map(({ basis }) => basis))].sort();
  const counts = bases.map(
    (basis) => `<div>${basis}: ${verdictCounts(report.claims.filter((claim) => claim.basis === basis))}</div>`,
  );
  const lost = report.variants.reduce((sum, { planned, ok }) => sum + planned - ok, 0);
  const lacking = lost > 0 ? ` <span class="badge differs">${lost} trials without a result</span>` : '';
  return `<tr><td style="width: 45%; min-width: 17rem"><a href="${name}/index.html">${name}</a><div class="quiet">${escapeMarkup(description)}</div></td><td>${scaleBadge(report)}${lacking}</td><td>${counts.join('')}</td></tr>`;
}

function exceptions(reports: readonly ExperimentReport[]): string[] {
  const claims = reports.flatMap((report) => report.claims);
  const groups = {
    'that do not simply hold': claims.filter(({ verdict }) => verdict !== 'holds'),
    'that hold': claims.filter(({ verdict }) => verdict === 'holds'),
  };
  return Object.entries(groups).map(([which, some]) =>
    some.length > 0 ? `<details><summary>Claims ${which} (${some.length})</summary>${claimsTable(some)}</details>` : '',
  );
}

function output({ name, caption = '', notes = [], files, table, svg }: Drawn): string {
  const links = files.map(
    (file) => `<a href="${basename(file)}" download>${basename(file).slice(name.length + 1)}</a>`,
  );
  const text = `<b>${name}.</b> ${escapeMarkup(caption)} Download: ${links.join(', ')}.`;
  return svg
    ? htmlFigure(svg, text)
    : `<figure>${htmlTable(table)}${notes.map(notice).join('')}<figcaption>${text}</figcaption></figure>`;
}
