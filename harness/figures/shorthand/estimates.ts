import { InputError } from '../../../model/errors.ts';
import { identifier, literal } from '../../store/sql.ts';
import { PALETTE } from '../theme.ts';
import {
  category,
  type Expansion,
  freshNames,
  groupsOf,
  type Node,
  quantity,
  ruleAt,
  seriesChannels,
} from './encodings.ts';
import type { Source } from './source.ts';

// Plots of one number with its interval for each series and value of x.

interface Estimate {
  readonly x: string;
  /** An aggregate that gives { value, low, high }. */
  readonly interval: string;
  /** A query; rows with no value are left out of it. */
  readonly rows: string;
  readonly title: string;
  readonly isShare?: boolean;
  readonly zero?: boolean;
  readonly rule?: number;
  /** Categories down the side, in place of a line. */
  readonly asPoints?: boolean;
  readonly pooled?: readonly string[];
}

export function acceptance(source: Source): Expansion {
  const y = source.measure(source.figure.y ?? 'schedulable', 'y');
  if (!source.isBoolean(y))
    throw new InputError(`expected a column of true and false; for the mean of ${y}, use plot: scaling`, ['y']);
  const title = source.title(y, y === 'schedulable' ? 'Schedulable task sets' : undefined);
  return plotOf(source, {
    x: xOf(source),
    interval: `share_interval(${identifier(y)})`,
    rows: having(source, y),
    title,
    isShare: true,
  });
}

/** Bastoni, Brandenburg and Anderson's measure (2010): each set counts by its utilisation. */
export function weighted(source: Source): Expansion {
  const { y: verdict = 'schedulable', weight: given } = source.figure;
  const y = source.measure(verdict, 'y');
  const weight = source.measure(given ?? (source.has('utilization') ? 'utilization' : 'actual_utilization'), 'weight');
  return plotOf(source, {
    x: xOf(source),
    interval: `weighted_share_interval(${identifier(y)}, ${identifier(weight)})`,
    rows: having(source, y),
    title: source.title(y, 'Weighted schedulability'),
    isShare: true,
    pooled: [weight, 'utilization'],
  });
}

export function scaling(source: Source): Expansion {
  const { plot, statistic, rule } = source.figure;
  const y = source.measure(source.figure.y as string, 'y');
  return plotOf(source, {
    ...{ x: xOf(source), interval: intervalOf(y, statistic), rows: having(source, y), title: source.title(y) },
    ...{ zero: true, rule, asPoints: plot === 'points' },
  });
}

export function ratio(source: Source): Expansion {
  const y = source.measure(source.figure.y as string, 'y');
  const [series] = source.by;
  if (series === undefined) throw new InputError('a ratio needs series, of which the baseline is one', ['by']);
  const x = source.figure.x === undefined ? series : xOf(source);
  const baseline = String(source.figure.baseline);
  const pairing = [...new Set([...groupsOf(source, x), ...source.identifying])]
    .filter((name) => name !== series)
    .map(identifier);
  const [name, value] = [series, y].map(identifier);
  const isBaseline = `${name}::varchar = ${literal(baseline)}`;
  const rows = `from (
    select ${[...pairing, name]}, avg(${value}::double) as "#own",
      max("#own") filter (${isBaseline}) over (${pairing.length > 0 ? `partition by ${pairing}` : ''}) as "#base"
    ${having(source, y)} group by ${[...pairing, name]}) where not ${isBaseline} and "#base" is not null`;
  const title = source.title(y, `${source.title(y).replace(/ \(.*\)$/, '')} relative to ${baseline}`);
  return plotOf(source, { x, interval: 'ratio_interval("#own", "#base")', rows, title, rule: 1 });
}

export function intervalOf(column: string, statistic = 'mean'): string {
  const name = identifier(column);
  if (statistic === 'median') return `median_interval(${name})`;
  if (statistic === 'mean') {
    // Only a bar is cut at 0. In a claim, that would make "at least 0" hold of any few positive differences.
    const found = `mean_interval(${name})`;
    const low = `if(min(${name}::double) >= 0 and ${found}.low < 0, 0, ${found}.low)`;
    return `{ value: ${found}.value, low: ${low}, high: ${found}.high }`;
  }
  return `{ value: ${statistic}(${name}::double), low: null::double, high: null::double }`;
}

export function having(source: Source, column: string): string {
  return `from (${source.rows}) where ${identifier(column)} is not null`;
}

function xOf(source: Source): string {
  return source.column(source.figure.x as string, 'x');
}

function plotOf(source: Source, estimate: Estimate): Expansion {
  const { x, interval, rows, title, isShare, zero = false, rule, pooled } = estimate;
  const groups = groupsOf(source, x);
  const { value, low, high, count } = freshNames(groups, 'value', 'low', 'high', 'count');
  const keys = groups.map(identifier);
  const sql = `select ${keys}, "#found".value as ${value}, "#found".low as ${low}, "#found".high as ${high}, "#count" as ${count}
    from (select ${keys}, ${interval} as "#found", count(*) as "#count" ${rows} group by ${keys})`;

  const onItsSide = estimate.asPoints || !source.isNumeric(x);
  const [along, across] = onItsSide ? (['y', 'x'] as const) : (['x', 'y'] as const);
  const { color, points, lines } = seriesChannels(source);
  const measured = quantity(source, 'y', value, title, zero, isShare ? '~%' : undefined);
  if (isShare && !source.figure.log?.match(/y|both/)) measured.scale = { domain: [0, 1], clamp: true };
  const isDodged = onItsSide && source.by.length > 0 && source.by[0] !== x;
  const place: Node = onItsSide
    ? {
        y: {
          ...category(source, x),
          ...(!source.isNumeric(x) && { title: source.title(x, '') || null }),
          scale: isDodged ? { type: 'band', paddingInner: 0.25, paddingOuter: 0.125 } : { type: 'point' },
          axis: { grid: true, ticks: false, labelPadding: 6, ...(isDodged && { tickBand: 'extent' }) },
        },
      }
    : { x: { ...quantity(source, 'x', x, source.title(x), false), ...factorScale(source) } };
  if (isDodged) place.yOffset = category(source, source.by[0]);
  if (source.figure.dodge && !onItsSide && source.by.length > 0) place.xOffset = category(source, source.by[0]);
  const marks =
    source.by[0] === x && onItsSide
      ? Object.fromEntries(Object.entries(points).map(([key, each]) => [key, { ...(each as Node), legend: null }]))
      : points;
  const layer = [
    ...ruleAt(across, rule),
    {
      mark: { type: 'rule', aria: false, color: PALETTE[0] },
      encoding: {
        ...place,
        [across]: { ...measured, field: low },
        [`${across}2`]: { field: high },
        color: marks.color ?? color.color,
      },
    },
    ...(onItsSide ? [] : [{ mark: { type: 'line', aria: false }, encoding: { ...place, y: measured, ...lines } }]),
    {
      mark: 'point',
      encoding: {
        ...place,
        [across]: measured,
        ...marks,
        tooltip: [low, high, count].map((field) => ({
          field,
          type: 'quantitative',
          format: field === count ? ',' : isShare ? '.2~%' : '.4~g',
        })),
      },
    },
  ];
  const measure = { field: value, columns: { value, low, high } };
  return {
    sql,
    groups,
    pooled,
    measure,
    panel: { ...(along === 'y' && { height: { step: isDodged ? 8 : 22 } }), layer },
  };
}

/** A factor's ends are marks, which must not sit on the frame. */
function factorScale({ figure: { log } }: Source): Node {
  return {
    scale: { ...(log === 'x' || log === 'both' ? { type: 'log' } : { zero: false }), nice: false, padding: 10 },
  };
}
