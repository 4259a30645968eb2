import { mkdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { htmlFigure, htmlPage, htmlTable } from '../figures/page/html.ts';
import { pictureOf } from '../figures/pictures.ts';
import { toSvg } from '../figures/render.ts';
import type { Warn } from '../system/options.ts';
import { escapeMarkup } from '../text/markup.ts';
import type { Change } from './changes.ts';
import { changeTable } from './changes-formats.ts';
import { trendChart } from './trend-chart.ts';
import type { Trend } from './trends.ts';
import { caseTitle } from './wording.ts';

const MOST_FIGURES = 100;

/** Writes a figure for each trend that gates or has changed, and a page with them all. The page comes first in the list. */
export async function writeTrendPage(
  results: string,
  trends: readonly { trend: Trend; changes: readonly Change[] }[],
  summary: string,
  warn: Warn,
): Promise<string[]> {
  // No experiment can have this name.
  const folder = join(results, '_trends');
  await rm(folder, { recursive: true, force: true });
  await mkdir(folder);
  const urgency = ({ changes }: (typeof trends)[number]): number =>
    Number(changes.length > 0) + Number(changes.some(({ status }) => status === 'regression'));
  const wanted = trends.filter(({ trend, changes }) => changes.length > 0 || (trend.rule.gates && !trend.rule.exact));
  const files: string[] = [];
  const figures: string[] = [];
  for (const { trend, changes } of wanted.toSorted((a, b) => urgency(b) - urgency(a)).slice(0, MOST_FIGURES)) {
    const title = `${caseTitle(trend)} ${trend.metric}`;
    const slug = title.replace(/[^\w.]+/g, '-').slice(0, 100);
    const isTaken = files.some((file) => file.toLowerCase() === join(folder, `${slug}.svg`).toLowerCase());
    const name = isTaken ? `${slug}-${files.length}` : slug;
    const chart = trendChart(trend, changes);
    const svg = await toSvg(chart, warn);
    await writeFile(join(folder, `${name}.vl.json`), `${JSON.stringify(chart, null, 2)}\n`);
    await writeFile(join(folder, `${name}.svg`), await pictureOf(svg, 'svg', warn));
    files.push(join(folder, `${name}.svg`));
    figures.push(htmlFigure(svg));
  }
  const changes = trends.flatMap((each) => each.changes);
  const body = [
    `<h1>Changes over time</h1><p>${escapeMarkup(summary)}</p>`,
    changes.length > 0 ? htmlTable(changeTable(changes)) : '',
    ...figures,
    wanted.length > MOST_FIGURES
      ? `<p>${wanted.length - MOST_FIGURES} more are not drawn; narrow them with --experiment.</p>`
      : '',
  ];
  await writeFile(join(folder, 'index.html'), await htmlPage('Changes over time', body.join('\n')));
  return [join(folder, 'index.html'), ...files];
}
