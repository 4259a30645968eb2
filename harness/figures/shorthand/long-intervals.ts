import { valueAt } from '../../spec/overrides.ts';
import { grouped, like, numbersIn } from '../legibility/plots.ts';
import { cellOf, type Measure, type Node } from './encodings.ts';

const ARROWS = { x: ['triangle-left', 'triangle-right'], y: ['triangle-down', 'triangle-up'] };

/**
 * Cuts the intervals that would flatten everything else, and ends them in arrows. Returns whether any is cut.
 */
export function cutLongIntervals(
  panel: Node,
  { columns }: Measure,
  rows: readonly Node[],
  resolve: unknown,
  facets: readonly string[],
): boolean {
  const { value, low, high } = columns;
  const layers = panel.layer as { mark: Node; encoding: Record<string, Node>; transform?: Node[] }[];
  const bars = layers.find(({ encoding }) => low && (encoding?.x2 ?? encoding?.y2)?.field === high);
  if (!bars) return false;
  const across = bars.encoding.x2 ? 'x' : 'y';
  const measured = bars.encoding[across];
  if (valueAt(measured, ['scale', 'domain'])) return false;
  const isLog = valueAt(measured, ['scale', 'type']) === 'log';
  const [scaled, unscaled] = isLog ? [Math.log, Math.exp] : [Number, Number];
  const rules = layers.flatMap(({ encoding }) => (encoding?.[across]?.datum as number | undefined) ?? []);
  const anchors = valueAt(measured, ['scale', 'zero']) ? [0, ...rules] : rules;
  const scaledBy = valueAt(resolve, ['scale', across]) === 'independent' ? facets : [];
  const limits = grouped(rows, scaledBy).flatMap((some) => {
    const onAxis = (numbers: number[]): number[] =>
      numbers
        .map((each) => scaled(each))
        .filter(Number.isFinite)
        .sort((a, b) => a - b);
    const values = onAxis([...numbersIn(some, [value]), ...anchors]);
    const ends = onAxis(numbersIn(some, [low, high]));
    const widths = some
      .map((row) => scaled(row[high] as number) - scaled(row[low] as number))
      .filter((width) => width > 0 && width < Infinity);
    const usual = widths.sort((a, b) => a - b)[Math.floor((widths.length - 1) / 4)];
    const [least, most] = [values[0], values.at(-1) as number];
    const reach = Math.max(most - least, usual);
    if (!((ends.at(-1) as number) - ends[0] > 3 * reach)) return [];
    return { test: like(some[0], scaledBy), low: unscaled(least - reach / 2), high: unscaled(most + reach / 2) };
  });
  if (limits.length === 0) return false;
  const ends = (['low', 'high'] as const).map((end) => {
    const own = cellOf(columns[end]);
    const cut = limits.map(
      (limit) =>
        `${limit.test} && isValid(${own}) && ${own} ${end === 'low' ? '<' : '>'} ${limit[end].toPrecision(6)} ? ${limit[end].toPrecision(6)} : `,
    );
    return { own, transform: { calculate: `${cut.join('')}${own}`, as: `#${end}` } };
  });
  const { [`${across}2`]: _, ...place } = bars.encoding;
  const arrows = ends.map(({ own, transform }, at) => ({
    transform: [transform, { filter: `${cellOf(transform.as)} != ${own}` }],
    mark: { type: 'point', aria: false, shape: ARROWS[across][at], size: 14 },
    encoding: { ...place, [across]: { ...measured, field: transform.as } },
  }));
  bars.transform = [...ends.map(({ transform }) => transform), ...(isLog ? [{ filter: "datum['#low'] > 0" }] : [])];
  Object.assign(bars.encoding, { [across]: { ...measured, field: '#low' }, [`${across}2`]: { field: '#high' } });
  layers.splice(layers.indexOf(bars) + 1, 0, ...arrows);
  return true;
}
