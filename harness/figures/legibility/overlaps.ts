import { isMapping } from '../../../model/checking/validate.ts';
import { valueAt } from '../../spec/overrides.ts';
import { mappingsIn } from '../../system/tree.ts';
import { cellOf, type Node } from '../shorthand/encodings.ts';
import { LINE_WIDTH } from '../theme.ts';
import { grouped, like, numbersIn, type Plot } from './plots.ts';

/** Of a panel's range: about the width of a line. */
const TOUCHING = 0.006;
const WIDEST_SHIFT = 5;

/** Draws a line wide and pale where another lies on most of it. Returns whether there is one. */
export function showHiddenLines({ units, facets }: Plot, rows: readonly Node[]): boolean {
  const found = units.map(({ node, type, encoding }) => {
    const [x, y, color] = [encoding.x, encoding.y, encoding.color].map((each) => String(each?.field));
    const isPlain = !encoding.y?.aggregate && !encoding.strokeWidth && !encoding.size && !encoding.xOffset;
    if (type !== 'line' || !isPlain || ![x, y, color].every((field) => field in (rows[0] ?? {}))) return false;
    const series = [color, ...[encoding.strokeDash, encoding.detail].map((each) => String(each?.field))].filter(
      (field) => field in rows[0],
    );
    const scaled = heightOn(valueAt(encoding.y, ['scale']));
    const drawn = rows.filter((row) => typeof row[y] === 'number' && Number.isFinite(scaled(row[y])));
    const hidden = grouped(drawn, facets).flatMap((panel) => {
      const heights = numbersIn(panel, [y]).map((value) => scaled(value));
      const near = TOUCHING * ((heights.at(-1) as number) - heights[0]);
      const lines = grouped(panel, series);
      const curves = lines.map((line) => new Map(line.map((row) => [row[x], scaled(row[y] as number)])));
      // Several rows at one x mean that a transform picks among them.
      if (curves.some(({ size }, at) => size < lines[at].length)) return [];
      return curves.flatMap((curve, at) => {
        const covers = (other: typeof curve): boolean =>
          [...curve].filter(([place, height]) => Math.abs(height - Number(other.get(place))) <= near).length >
          Math.max(1, 0.6 * curve.size);
        const depth = curves.slice(at + 1).filter(covers).length;
        return depth > 0 ? { test: like(lines[at][0], [...facets, ...series]), depth } : [];
      });
    });
    if (hidden.length === 0) return false;
    const mark = isMapping(node.mark) ? node.mark : { type };
    const widths = hidden.map(({ test, depth }) => `${test} ? ${2 + 3 * Math.min(depth, 3)} : `).join('');
    node.mark = {
      ...mark,
      strokeWidth: { expr: widths + (typeof mark.strokeWidth === 'number' ? mark.strokeWidth : LINE_WIDTH) },
      strokeOpacity: { expr: `${hidden.map(({ test }) => test).join(' || ')} ? 0.4 : 1` },
    };
    return true;
  });
  return found.includes(true);
}

function heightOn(scale: unknown): (value: number) => number {
  const { type, constant = 1 } = isMapping(scale) ? scale : {};
  if (type === 'symlog') return (value) => Math.sign(value) * Math.log1p(Math.abs(value) / Number(constant));
  return type === 'log' ? Math.log : Number;
}

/**
 * Vega-Lite has no `xOffset` on a quantitative axis. This shifts each series by a few pixels, and never by more than a
 * fifth of the way to the next value of x.
 */
export function shiftSideways({ node, units }: Plot, rows: readonly Node[], orders: Node): void {
  const { width } = node;
  const shifted = units.filter(
    ({ encoding: { x, xOffset } }) =>
      x?.type === 'quantitative' && !x.bin && xOffset?.field && xOffset.type !== 'quantitative',
  );
  for (const { node, type, encoding } of shifted) {
    const field = String(encoding.xOffset?.field);
    const present = [...new Set(rows.map((row) => row[field] ?? null))].filter((value) => value !== null);
    const known = [encoding.xOffset?.sort, orders[field]].find(Array.isArray) ?? [];
    if (present.length < 2) continue;
    const series = [...new Set([...known.filter((value) => present.includes(value)), ...present])];
    const isLog = valueAt(encoding.x, ['scale', 'type']) === 'log';
    const places = numbersIn(rows, [encoding.x?.field]).map((value) => (isLog ? Math.log(value) : value));
    const ends = [...places, ...(isLog ? [] : [valueAt(encoding.x, ['scale', 'domain']) ?? []].flat().map(Number))];
    const from =
      isLog || valueAt(encoding.x, ['scale', 'zero']) === false || ends.length > places.length ? Infinity : 0;
    const span = ends.reduce((a, b) => Math.max(a, b)) - ends.reduce((a, b) => Math.min(a, b), from);
    const gap = places.slice(1).reduce((least, place, at) => Math.min(least, (place - places[at]) / span), 1);
    const middle = (series.length - 1) / 2;
    const step = Math.min(WIDEST_SHIFT, (gap * (typeof width === 'number' ? width : 340)) / 5 / middle);
    const expr = `(indexof(${JSON.stringify(series)}, ${cellOf(field)}) - ${middle}) * ${step.toFixed(2)}`;
    node.mark = { ...(isMapping(node.mark) ? node.mark : { type }), xOffset: { expr } };
  }
  const used = shifted.map(({ encoding }) => encoding.xOffset);
  for (const each of mappingsIn(node)) if (used.includes(each.xOffset as Node) && each.xOffset) delete each.xOffset;
}
