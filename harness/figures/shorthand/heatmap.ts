import { identifier } from '../../store/sql.ts';
import { category, type Expansion, freshNames, groupsOf } from './encodings.ts';
import { having } from './estimates.ts';
import type { Source } from './source.ts';

export function heatmap(source: Source): Expansion {
  const { statistic = 'mean', value: shown = 'schedulable' } = source.figure;
  const [x, y] = (['x', 'y'] as const).map((key) => source.column(source.figure[key] as string, key));
  const measure = source.measure(shown, 'value');
  const groups = groupsOf(source, y, x);
  const { value, count } = freshNames(groups, 'value', 'count');
  const sql = `select ${groups.map(identifier)}, ${statistic}(${identifier(measure)}::double) as ${value}, count(*) as ${count}
    ${having(source, measure)} group by ${groups.map(identifier)}`;
  const isShare = source.isBoolean(measure);
  const format = isShare ? '.0%' : ',.3~r';
  const place = {
    x: {
      ...category(source, x),
      type: 'ordinal',
      axis: { labelOverlap: false, ...(!source.isNumeric(x) && { labelAngle: -35 }) },
    },
    y: { ...category(source, y), type: 'ordinal', ...(source.isNumeric(y) && { sort: 'descending' }) },
  };
  const amount = { field: value, type: 'quantitative', title: source.title(measure) };
  // Viridis also runs from dark to light in greyscale.
  const scale = { scheme: 'viridis', ...(isShare && { domain: [0, 1] }) };
  const layer = [
    {
      mark: { type: 'rect', stroke: 'white', strokeWidth: 0.5 },
      encoding: { ...place, color: { ...amount, scale, legend: { format, gradientLength: 100 } } },
    },
    {
      mark: {
        type: 'text',
        aria: false,
        fontSize: 9,
        color: { expr: `luminance(scale('color', datum.${value})) > 0.2 ? 'black' : 'white'` },
      },
      encoding: {
        ...place,
        text: isShare
          ? {
              condition: { test: `datum.${count} == 1`, value: { expr: `datum.${value} ? 'yes' : 'no'` } },
              ...amount,
              format,
            }
          : { ...amount, format },
      },
    },
  ];
  return {
    sql,
    groups,
    measure: { field: value, columns: { value } },
    panel: { width: { step: 34 }, height: { step: 20 }, layer },
  };
}
