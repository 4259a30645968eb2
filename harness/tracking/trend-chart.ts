import { THEME, VEGA_LITE_SCHEMA } from '../figures/theme.ts';
import type { Change } from './changes.ts';
import { shortName } from './runs.ts';
import type { Trend } from './trends.ts';
import { caseTitle, displayUnit, percent, verdictWord } from './wording.ts';

const MOST_TICKS = 7;

/** The values of a trend, its levels, and a mark at each change. */
export function trendChart(trend: Trend, changes: readonly Change[]): object {
  const { points, metric, rule } = trend;
  const { unit, factor } = displayUnit(Math.max(...points.map(({ value }) => Math.abs(value))), trend.unit);
  const values = points.map(({ run, value }, index) => ({
    index,
    run: shortName(run),
    date: run.date,
    value: value * factor,
  }));
  const stretch = (first: number, end: number, from: number, to: number): object => ({
    index: first - 0.5,
    end: end - 0.5,
    value: from * factor,
    endValue: to * factor,
  });
  const levels = changes.flatMap(({ kind, index, reached, before, after }, at) => [
    ...(at === 0 ? [stretch(0, index, before, before)] : []),
    ...(kind === 'drift' ? [stretch(index, reached + 1, before, after)] : []),
    stretch(kind === 'drift' ? reached + 1 : index, changes[at + 1]?.index ?? points.length, after, after),
  ]);
  const marks = changes.map(({ reached, ratio, direction, status, before, after }) => ({
    index: reached - 0.5,
    text: `${percent(ratio) || verdictWord(direction, before, after, trend.unit)}${status === 'accepted' ? ', accepted' : ''}`,
    color: status === 'regression' ? '#D55E00' : '#555555',
  }));
  const stride = Math.ceil(points.length / MOST_TICKS);
  const ticks = values.filter(({ index }) => (points.length - 1 - index) % stride === 0);
  const labels = Object.fromEntries(
    ticks.map(({ index, run, date }) => [
      index,
      points[index].run.commit ? [date.slice(0, 10), run.slice(0, 10)] : date.slice(0, 10),
    ]),
  );
  const x = { field: 'index', type: 'quantitative' };
  const y = { field: 'value', type: 'quantitative' };
  const color = { field: 'color', scale: null };
  return {
    $schema: VEGA_LITE_SCHEMA,
    title: caseTitle(trend),
    width: 560,
    height: 170,
    params: [{ name: 'labels', value: labels }],
    layer: [
      {
        data: { values },
        mark: { type: 'line', strokeWidth: 0.7, point: { size: 18 } },
        encoding: {
          x: {
            ...x,
            title: 'Runs, in order',
            scale: { domain: [-0.5, points.length - 0.5], nice: false },
            axis: { values: ticks.map(({ index }) => index), labelExpr: 'labels[datum.value]', grid: false },
          },
          y: {
            ...y,
            title: [`${metric}${unit && ` (${unit})`}`, `${rule.better} is better`],
            scale: { zero: false, padding: 16 },
          },
          tooltip: ['run', 'date', 'value'].map((field) => ({ field })),
        },
      },
      ...(changes.length === 0
        ? []
        : [
            {
              data: { values: levels },
              mark: { type: 'rule', color: 'black', strokeWidth: 1.5 },
              encoding: { x, x2: { field: 'end' }, y, y2: { field: 'endValue' } },
            },
            { data: { values: marks }, mark: { type: 'rule', strokeDash: [4, 3] }, encoding: { x, color } },
            {
              data: { values: marks },
              mark: { type: 'text', align: 'right', baseline: 'top', dx: -4, y: 2 },
              encoding: { x, color, text: { field: 'text' } },
            },
          ]),
    ],
    config: THEME,
  };
}
