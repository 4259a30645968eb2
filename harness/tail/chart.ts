import type { Warn } from '../../model/errors.ts';
import { tailEstimate } from '../../stats/exponential-tail.ts';
import type { TailAnalysis } from '../../stats/tail-analysis.ts';
import { buildChart, type Chart } from '../figures/chart.ts';
import type { Column } from './column.ts';

const [OBSERVED, FITTED] = ['Observed', 'Fitted tail (not a bound)'];
const HEAVIER = ['The tail looks heavier than exponential:', 'the fit may be far too low.'];
const POINTS_PER_DECADE = 50;

/** The share of runs at or above each value, and the fitted tail down to `least`. */
export function tailChart(
  { name, unit, values, notes }: Column,
  { tail, heavier }: TailAnalysis,
  least: number,
  note: string,
  warn: Warn,
): Chart {
  const descending = Float64Array.from(values).sort().reverse();
  const rows: [string, number, number][] = [];
  for (const [rank, value] of descending.entries()) {
    const share = (rank + 1) / values.length;
    const isApart = Math.log10(share / (rows.at(-1)?.[2] ?? 0)) * POINTS_PER_DECADE >= 1;
    if (value !== descending[rank + 1] && (isApart || share === 1)) rows.push([OBSERVED, value, share]);
  }
  if (tail)
    rows.push([FITTED, tail.threshold, tail.size / tail.runs], [FITTED, tailEstimate(tail, least) as number, least]);
  const decades = Math.ceil(-Math.log10(Math.min(1 / values.length, tail ? least : 1)));
  const ticks = Array.from({ length: decades + 1 }, (_, at) => at).filter((at) => at % Math.ceil(decades / 8) === 0);
  const encoding = {
    x: {
      field: 'value',
      type: 'quantitative',
      title: unit ? `${name} (${unit})` : name,
      scale: { zero: false },
      axis: { tickCount: 5 },
    },
    y: {
      field: 'probability',
      type: 'quantitative',
      title: 'Probability per run of at least this',
      scale: { type: 'log' },
      axis: {
        values: ticks.map((at) => Number(`1e-${at}`)),
        labelExpr: "datum.value == 1 ? '1' : format(datum.value, '~e')",
      },
    },
    color: { field: 'series', type: 'nominal', title: null, legend: { orient: 'top', symbolType: 'stroke' } },
  };
  const only = (series: string): object[] => [{ filter: { field: 'series', equal: series } }];
  const layer = [
    {
      transform: only(OBSERVED),
      mark: { type: 'point', size: 14 },
      encoding: { ...encoding, shape: { value: 'circle' } },
    },
    ...(tail ? [{ transform: only(FITTED), mark: 'line', encoding }] : []),
  ];
  const table = { columns: ['series', 'value', 'probability'], rows };
  const title = { text: HEAVIER, orient: 'bottom', anchor: 'start', fontSize: 10, subtitleFontSize: 9 };
  return buildChart({ layer, ...(heavier && { title }) }, table, {
    palette: [OBSERVED, FITTED],
    orders: {},
    stamp: note,
    notes,
    warn,
  });
}
