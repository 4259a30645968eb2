import { identifier } from '../../store/sql.ts';
import {
  category,
  type Expansion,
  freshNames,
  groupsOf,
  type Node,
  quantity,
  ruleAt,
  seriesChannels,
  withoutLegend,
} from './encodings.ts';
import { having } from './estimates.ts';
import type { Source } from './source.ts';

/** A curve keeps the first value in each of this many steps of its height, and its ends: the rest would not show. */
const STEPS = 400;

export function ecdf(source: Source): Expansion {
  return curve(source, 'asc', (title) => ({ title, scale: { domain: [0, 1] }, axis: { format: '~%' } }));
}

export function exceedance(source: Source): Expansion {
  return curve(source, 'desc', (title) => ({ title, scale: { type: 'log' } }));
}

function curve(source: Source, direction: 'asc' | 'desc', vertical: (title: string) => Node): Expansion {
  const x = source.measure(source.figure.x as string, 'x');
  const groups = groupsOf(source);
  const { share } = freshNames([...groups, x], 'share');
  const [keys, value] = [groups.map(identifier), identifier(x)];
  const series = keys.length > 0 ? `partition by ${keys}` : '';
  const step = direction === 'asc' ? `floor(${STEPS} * ${share})` : `floor(${STEPS / 8} * log10(${share}))`;
  const sql = `select * from (
      select ${[...keys, value]}, sum(count(*)) over (${series} order by ${value} ${direction}) / sum(count(*)) over (${series}) as ${share}
      ${having(source, x)} group by ${[...keys, value]})
    qualify ${share} = 1 or ${step} is distinct from lag(${step}) over (${series} order by ${value} ${direction})`;
  const title = source.title('share', direction === 'asc' ? 'Share at or below' : 'Share at or above');
  const encoding = {
    x: quantity(source, 'x', x, source.title(x), false),
    y: { field: share, type: 'quantitative', ...vertical(title) },
  };
  const { color, plainLines } = seriesChannels(source);
  const line = {
    mark: { type: 'line', interpolate: direction === 'asc' ? 'step-after' : 'step-before' },
    encoding: { ...encoding, ...plainLines },
  };
  // A series with one value has no line, and would vanish.
  const lone = {
    transform: [
      {
        joinaggregate: [{ op: 'count', as: 'steps' }],
        groupby: groups.map((name) => name.replace(/[.[\]'"\\]/g, '\\$&')),
      },
      { filter: 'datum.steps == 1' },
    ],
    mark: 'point',
    encoding: { ...encoding, ...(color.color !== undefined && { stroke: withoutLegend(color.color as Node) }) },
  };
  return {
    sql,
    groups,
    measure: { field: x, columns: { value: x } },
    panel: { layer: [...ruleAt('x', source.figure.rule), line, lone] },
  };
}

/** The whiskers reach the extremes: in this field the worst case is no outlier. */
export function box(source: Source): Expansion {
  const y = source.measure(source.figure.y as string, 'y');
  const x = source.figure.x === undefined ? source.by[0] : source.column(source.figure.x, 'x');
  const groups = x === undefined ? groupsOf(source) : groupsOf(source, x);
  const names = freshNames(groups, 'least', 'first_quartile', 'median', 'third_quartile', 'most', 'count');
  const value = `${identifier(y)}::double`;
  const aggregates = [
    `min(${value})`,
    ...[0.25, 0.5, 0.75].map((at) => `quantile_cont(${value}, ${at})`),
    `max(${value})`,
    'count(*)',
  ];
  const selected = Object.values(names).map((name, at) => `${aggregates[at]} as "${name}"`);
  const sql = `select ${[...groups.map(identifier), ...selected]} ${having(source, y)} group by (${groups.map(identifier)}) having count(*) > 0`;
  const [series] = source.by;
  const isDodged = series !== undefined && series !== x;
  const place = {
    ...(x !== undefined && {
      y: { ...category(source, x), scale: { type: 'band', paddingInner: 0.3, paddingOuter: 0.2 } },
    }),
    ...(isDodged && { yOffset: { ...category(source, series), scale: { paddingInner: 0.2 } } }),
  };
  const at = (field: string): Node => quantity(source, 'y', field, source.title(y), false);
  const named = series === undefined ? undefined : { ...category(source, series), ...(!isDodged && { legend: null }) };
  const tooltip = Object.values(names).map((field) => ({ field, type: 'quantitative', format: ',.4~g' }));
  const layer = [
    ...ruleAt('x', source.figure.rule),
    {
      mark: { type: 'rule', aria: false },
      encoding: { ...place, x: at(names.least), x2: { field: names.most }, color: named },
    },
    {
      mark: { type: 'bar', aria: false, opacity: 0.35 },
      encoding: {
        ...place,
        x: at(names.first_quartile),
        x2: { field: names.third_quartile },
        fill: named && withoutLegend(named),
      },
    },
    {
      mark: { type: 'point', fill: 'white' },
      encoding: { ...place, x: at(names.median), color: named, shape: named, tooltip },
    },
  ];
  const { count, ...columns } = names;
  return {
    sql,
    groups,
    measure: { field: names.median, columns },
    panel: { height: x === undefined ? 30 : { step: isDodged ? 14 : 26 }, layer },
  };
}
