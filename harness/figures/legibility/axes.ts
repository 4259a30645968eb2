import { valueAt } from '../../spec/overrides.ts';
import type { Node } from '../shorthand/encodings.ts';
import { PLAIN_OR_SI } from '../theme.ts';
import { numbersIn, type Plot } from './plots.ts';

const EXPONENTS = "datum.value == 1 ? '1' : format(datum.value, '~e')";
const ZERO_IS_DARK = { expr: "datum.value == 0 ? '#777777' : '#E6E6E6'" };
/** In pixels, more than half a marker. */
const CLEARANCE = 5;

/** Fills in what the chart leaves open of its quantitative axes. */
export function settleAxes({ units }: Plot, rows: readonly Node[]): void {
  const has = (...types: string[]): boolean => units.some(({ type }) => types.includes(type));
  for (const channel of ['x', 'y']) {
    const on = (name: string): Node[] =>
      units.flatMap(({ encoding }) => (encoding[name]?.field ? [encoding[name]] : []));
    const definitions = on(channel);
    if (!definitions.some(({ type }) => type === 'quantitative')) continue;
    const given = (...path: string[]): unknown =>
      definitions.map((each) => valueAt(each, path)).find((value) => value !== undefined);
    const suggest = (part: 'axis' | 'scale', settings: Node, to = definitions): void => {
      for (const [key, value] of Object.entries(settings)) {
        if (to.some((each) => each[part] === null || valueAt(each, [part, key]) !== undefined)) continue;
        for (const each of to) each[part] = { ...(each[part] as Node), [key]: value };
      }
    };
    if (has('point', 'line', 'circle', 'square', 'tick') && !has('area') && (!has('bar') || has('point')))
      suggest('axis', { offset: CLEARANCE }, on(channel === 'x' ? 'y' : 'x'));
    if (definitions.some(({ aggregate, bin }) => aggregate || bin)) continue;
    const values = numbersIn(
      rows,
      [...definitions, ...on(`${channel}2`)].map(({ field }) => field),
    );
    const domain = given('scale', 'domain');
    const isLog = given('scale', 'type') === 'log';
    if (values[0] < 0 && !isLog) suggest('axis', { gridColor: ZERO_IS_DARK });
    if (given('axis', 'values') || given('axis', 'tickCount')) continue;
    if (isLog) {
      const isFixed = Array.isArray(domain) && domain.every((end) => typeof end === 'number');
      const shown = isFixed ? domain.toSorted((a, b) => a - b) : values.filter((value) => value > 0);
      const { labelExpr, ...ticks } = logAxis(shown, !isFixed && given('scale', 'nice') !== false);
      suggest('axis', ticks);
      if (!given('axis', 'format')) suggest('axis', { labelExpr });
    } else if (channel === 'x' && has('line') && !domain && !given('scale', 'zero')) {
      const counted = numbersIn(
        rows,
        units.flatMap(({ type, encoding }) => (type === 'line' ? [encoding.x?.field] : [])),
      );
      if (counted.length < 2 || counted[0] !== 1 || !counted.every(Number.isInteger)) continue;
      suggest('scale', { zero: false, nice: false });
      suggest('axis', { values: ticksFromOne(counted.at(-1) as number) });
    }
  }
}

/** The same ticks in every decade, all labelled in one way. A rounded scale ends at powers of ten. */
function logAxis(values: readonly number[], isRounded: boolean): Node {
  const [from, to] = [values[0], values.at(-1) as number].map(Math.log10);
  const [first, last] = [Math.floor(from), Math.ceil(to)];
  const span = isRounded ? last - first : to - from;
  const labelExpr = first < -4 ? EXPONENTS : PLAIN_OR_SI;
  if (!(span > 0.4)) return { labelExpr };
  const steps = span < 1 ? [1, 1.5, 2, 3, 5, 7] : span <= 2 ? [1, 2, 5] : span <= 3 ? [1, 3] : [1];
  // A rule may stretch the axis beyond the rows.
  const decades = Array.from({ length: last - first + 7 }, (_, at) => first - 3 + at);
  const ticks = decades.flatMap((decade) => steps.map((step) => Number(`${step}e${decade}`)));
  return { values: ticks, labelOverlap: 'parity', labelExpr };
}

/** What is counted from 1 has no 0. */
function ticksFromOne(last: number): number[] {
  const power = 10 ** Math.max(0, Math.floor(Math.log10(last / 7)));
  const step = power * ([1, 2, 5].find((each) => last / (each * power) <= 7) ?? 10);
  return [...new Set([1, ...Array.from({ length: Math.floor(last / step) }, (_, at) => (at + 1) * step)])];
}
