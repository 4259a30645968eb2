import { isMapping } from '../../model/checking/validate.ts';
import { InputError } from '../../model/errors.ts';
import { merge, valueAt } from '../spec/overrides.ts';
import type { Warn } from '../system/options.ts';
import { type Table, toObjects } from '../text/table.ts';
import { cellText } from '../text/table-formats.ts';
import { checkKeys } from './check-keys.ts';
import { escapeFields, fieldUses, requireKnownFields } from './fields.ts';
import { settleAxes } from './legibility/axes.ts';
import { drawLegendKeys } from './legibility/legend-keys.ts';
import { shiftSideways, showHiddenLines } from './legibility/overlaps.ts';
import { plotsOf } from './legibility/plots.ts';
import { type Conventions, styleSeries } from './series-style.ts';
import { THEME, VEGA_LITE_SCHEMA } from './theme.ts';

type Row = Record<string, unknown>;

export interface ChartContext extends Conventions {
  readonly caption?: string;
  readonly stamp?: string;
  /** What the reader must know of the rows behind the figure. */
  readonly notes?: readonly string[];
  readonly warn: Warn;
}

export interface Chart {
  readonly [key: string]: unknown;
  readonly data: { readonly values: readonly Row[] };
}

export function checkChart(chart: Row, columns: readonly string[] | undefined): void {
  if ('data' in chart) throw new InputError("a chart's data comes from its sql; remove this", ['data']);
  checkKeys(chart);
  if (columns) requireKnownFields(chart, columns);
}

/** A whole Vega-Lite specification: the figure's chart with its data and the theme. */
export function buildChart(written: Row, table: Table, context: ChartContext): Chart {
  const { caption, stamp, notes = [], warn } = context;
  // A copy through JSON also separates the parts that YAML aliases share.
  const chart: Row = JSON.parse(JSON.stringify(written));
  const flat = table.rows.map((row) =>
    row.map((cell) => (typeof cell === 'object' && cell !== null ? cellText(cell) : cell)),
  );
  const values = toObjects({ ...table, rows: flat });
  leaveOutUndrawable(chart, values, warn);
  const plots = plotsOf(chart);
  const origin = String(valueAt(chart, ['usermeta', 'origin']));
  const ours = values.filter((row) => row[origin] !== 'published');
  const hiding = plots.filter((plot) => showHiddenLines(plot, ours));
  for (const plot of plots) {
    shiftSideways(plot, values, context.orders);
    settleAxes(plot, values);
  }
  styleSeries(chart, values, context);
  for (const plot of plots) drawLegendKeys(plot);
  const ofDrawing = [
    ...((valueAt(chart, ['usermeta', 'notes']) ?? []) as string[]),
    ...(hiding.length > 0 ? ['A wide, pale line has another on top of it.'] : []),
  ];
  const remarks = [...[...ofDrawing, ...notes].flatMap(wrapped), ...(stamp ? [stamp] : [])];
  escapeFields(chart, table.columns);
  return {
    $schema: VEGA_LITE_SCHEMA,
    description: caption,
    ...chart,
    ...(remarks.length > 0 && { title: stamped(chart.title, remarks) }),
    config: merge(THEME, chart.config ?? {}),
    data: { values },
  };
}

/** One zero on a log axis would blank the whole chart. Only that panel loses it, and never an aggregate's input. */
function leaveOutUndrawable(chart: Row, rows: readonly Row[], warn: Warn): void {
  for (const { definition, field, owner } of fieldUses(chart)) {
    const count = (isLeftOut: (value: unknown) => boolean): number =>
      rows.filter((row) => isLeftOut(row[field])).length;
    if (
      definition.type === 'quantitative' &&
      !definition.aggregate &&
      count((value) => typeof value === 'string' && !/^-?(Infinity|NaN|[\d.]+(e.?\d+)?)$/.test(value)) ===
        rows.length &&
      rows.length > 0
    )
      throw new InputError(`${field} is text, so it cannot be quantitative; make its type nominal`, ['chart']);
    const endless = definition.type === 'quantitative' ? count((value) => /^(-?Infinity|NaN)$/.test(String(value))) : 0;
    if (endless > 0)
      warn(`${endless} of ${rows.length} values of ${field} are infinite or not a number, and are left out`);
    const isLog = valueAt(definition, ['scale', 'type']) === 'log' && !definition.aggregate;
    const dropped = isLog ? count((value) => typeof value === 'number' && value <= 0) : 0;
    if (dropped === 0 || !owner) continue;
    warn(`a log axis cannot show 0 or less, so ${dropped} of ${rows.length} values of ${field} are left out`);
    owner.transform = [
      ...((owner.transform as unknown[]) ?? []),
      { filter: `!(datum[${JSON.stringify(field)}] <= 0)` },
    ];
  }
}

function stamped(title: unknown, lines: readonly string[]): Row {
  const text = lines.length === 1 ? lines[0] : lines;
  if (!title) return { text, orient: 'bottom', anchor: 'end', fontSize: 9, color: '#666666', offset: 10 };
  const own = isMapping(title) ? title : { text: title };
  return { ...own, subtitle: [own.subtitle ?? [], lines].flat() };
}

/** In lines that fit the narrowest preset. */
function wrapped(note: string): string[] {
  return note.match(/\S.{0,54}(?=\s|$)|\S+/g) ?? [];
}
