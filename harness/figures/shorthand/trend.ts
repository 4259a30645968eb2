import { identifier } from '../../store/sql.ts';
import { type Expansion, freshNames, groupsOf, quantity, seriesChannels } from './encodings.ts';
import { having, intervalOf } from './estimates.ts';
import type { Source } from './source.ts';

const DATE = "[utcFormat(datum.value, '%Y-%m-%d'), replace(utcFormat(datum.value, '%H:%M'), '00:00', '')]";

/** A metric over the dates of its runs. */
export function trend(source: Source): Expansion {
  const y = source.measure(source.figure.y as string, 'y');
  const date = source.column('started_at', 'from');
  const commit = source.has('git_commit') ? ['git_commit'] : [];
  const groups = groupsOf(source, date, ...commit);
  const { value, low, high } = freshNames(groups, 'value', 'low', 'high');
  const keys = groups.map(identifier);
  const sql = `select ${keys}, "#found".value as ${value}, "#found".low as ${low}, "#found".high as ${high}
    from (select ${keys}, ${intervalOf(y, source.figure.statistic ?? 'median')} as "#found" ${having(source, y)} group by ${keys})`;
  const x = {
    field: date,
    type: 'temporal',
    title: source.title(date, 'Date (UTC)'),
    scale: { type: 'utc', padding: 10 },
    axis: { tickCount: 5, labelExpr: DATE },
  };
  const measured = quantity(source, 'y', value, source.title(y), false);
  const { color, points, lines } = seriesChannels(source);
  const tooltip = [
    { field: date, type: 'temporal', timeUnit: 'utcyearmonthdatehoursminutes', title: 'Run' },
    ...commit.map((field) => ({ field, title: 'Commit' })),
  ];
  const layer = [
    {
      mark: { type: 'rule', aria: false, opacity: 0.5 },
      encoding: { x, y: { ...measured, field: low }, y2: { field: high }, ...color },
    },
    { mark: { type: 'line', aria: false, strokeWidth: 1 }, encoding: { x, y: measured, ...lines } },
    { mark: { type: 'point', size: 20 }, encoding: { x, y: measured, ...points, tooltip } },
  ];
  return { sql, groups, measure: { field: value, columns: { value, low, high } }, panel: { layer } };
}
