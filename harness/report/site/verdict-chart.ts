import type { Tally } from '../../claims/counts.ts';
import { escapeMarkup } from '../../text/markup.ts';

export interface ChartRow {
  readonly name: string;
  readonly link: string;
  readonly tally: Tally;
  /** Whether any of its verdicts is. */
  readonly isOutdated: boolean;
}

const excused = ({ causes }: Tally): number => causes['stand-in'] + causes.version;

const PARTS: readonly { style: string; name: string; count: (tally: Tally) => number }[] = [
  { style: 'holds', name: 'holds', count: ({ verdicts }) => verdicts.holds },
  { style: 'differs', name: 'differs', count: (tally) => tally.verdicts.differs - excused(tally) },
  { style: 'excused', name: 'differs with a stand-in or another version', count: excused },
  { style: 'inconclusive', name: 'inconclusive', count: ({ verdicts }) => verdicts.inconclusive },
  { style: 'not-run', name: 'not run', count: ({ verdicts }) => verdicts['not-run'] },
];

/** Stacked bars in HTML, which fit a phone and follow the page's colours where a picture would not. */
export function verdictChart(rows: readonly ChartRow[]): string {
  const longest = Math.max(...rows.map(({ tally }) => tally.total));
  const parts = PARTS.filter(({ count }) => rows.some(({ tally }) => count(tally) > 0));
  const bars = rows.map(({ name: title, link, tally, isOutdated }) => {
    // A long name is cut short at its end.
    const name = isOutdated ? `(Outdated) ${title}` : title;
    const counts = parts.map((part) => ({ ...part, number: part.count(tally) })).filter(({ number }) => number > 0);
    const segments = counts.map(
      ({ style, number }) =>
        `<span class="is-${style}" style="width: ${((100 * number) / longest).toFixed(2)}%">${number}</span>`,
    );
    const said = escapeMarkup(`${name}: ${counts.map((part) => `${part.number} ${part.name}`).join(', ')}`);
    return `<a href="${link}" title="${said}" aria-label="${said}"><span class="name">${escapeMarkup(name)}</span><span class="bar">${segments.join('')}</span></a>`;
  });
  const key = parts.map(({ style, name }) => `<li class="is-${style}">${name}</li>`).join('');
  return `<ul class="key">${key}</ul><div class="chart">\n${bars.join('\n')}\n</div>`;
}

export function verdictTiles({ verdicts, causes }: Tally): string {
  const why = Object.entries(causes).flatMap(([cause, count]) => (count > 0 ? `${count} ${cause}` : []));
  const tiles = Object.entries(verdicts).map(([verdict, count]) => {
    const name = count === 1 ? verdict : verdict.replace(/s$/, '');
    const more = verdict === 'differs' && count > causes.unstated ? `<small>By cause: ${why.join(', ')}</small>` : '';
    return `<li class="is-${verdict}"><b>${count}</b> ${name.replace('-', ' ')}${more}</li>`;
  });
  return `<ul class="tiles">${tiles.join('')}</ul>`;
}
