import type { DuckDBConnection } from '@duckdb/node-api';
import { isMapping } from '../../../model/checking/validate.ts';
import { InputError, type Warn } from '../../../model/errors.ts';
import type { Figure, PlotKind } from '../../spec/figure-schema.ts';
import { merge, valueAt } from '../../spec/overrides.ts';
import { SqlError } from '../../store/user-query.ts';
import { toObjects } from '../../text/table.ts';
import { figureData, type Provenance } from '../figure-data.ts';
import type { Drawable } from '../published/overlay.ts';
import { copyOf } from '../series-style.ts';
import { box, ecdf, exceedance } from './distributions.ts';
import type { Expansion, Node } from './encodings.ts';
import { acceptance, ratio, scaling, weighted } from './estimates.ts';
import { heatmap } from './heatmap.ts';
import { cutLongIntervals } from './long-intervals.ts';
import { isViewName, Source, type Vocabulary } from './source.ts';
import { trend } from './trend.ts';

const EXPANDERS: Record<PlotKind, (source: Source) => Expansion> = {
  acceptance,
  weighted,
  scaling,
  points: scaling,
  ratio,
  ecdf,
  box,
  exceedance,
  heatmap,
  trend,
};
const MOST_SERIES = 24;
const MOST_TICKS = 8;

/** The rows and the plain Vega-Lite of a shorthand, and what it is drawn from. */
export async function expand(
  connection: DuckDBConnection,
  figure: Figure,
  vocabulary: Vocabulary,
  warn: Warn,
): Promise<Drawable & { provenance: Provenance; drawn: { sql: string; columns: string[]; hasIntervals: boolean } }> {
  const source = await Source.open(connection, figure, vocabulary);
  const { sql, panel, measure, groups, pooled = [] } = EXPANDERS[figure.plot as PlotKind](source);
  const table = await figureData(connection, sql).catch((error: unknown) => {
    // The SQL is ours, so its lines would mean nothing to the user.
    throw error instanceof SqlError
      ? new InputError(
          error.message.replace('aggregate them with group by', 'x, by and facet must be factors, not measured values'),
          ['plot'],
        )
      : error;
  });
  const valuesOf = (name: string): unknown[] =>
    [...new Set(table.rows.map((row) => JSON.stringify(row[table.columns.indexOf(name)])))].map((text) =>
      JSON.parse(text),
    );
  for (const key of ['by', 'facet'] as const) {
    const crowded = source[key].find((name) => valuesOf(name).length > MOST_SERIES);
    if (crowded)
      throw new InputError(
        `${crowded} has more than ${MOST_SERIES} values, too many to tell apart; narrow them with where`,
        [key],
      );
  }
  if (table.rows.length > 0) await source.review(connection, groups, pooled, warn);
  // Series that share a row split its height.
  if (isMapping(panel.height) && JSON.stringify(panel.layer).includes('"yOffset"') && table.rows.length > 0)
    panel.height = { step: Math.max(Number(panel.height.step), 18 / valuesOf(source.by[0]).length) };
  tickAtFactor(panel, groups, valuesOf);
  const changed = adjusted(panel, figure.chart ?? {});
  const isCut = cutLongIntervals(changed, measure, toObjects(table), figure.chart?.resolve, source.facet);
  const chart = inPanels(source, changed, valuesOf, isCut ? ['An interval that ends in an arrow goes on.'] : undefined);
  const hasIntervals = sql.includes('_interval(');
  const { from } = source;
  const provenance = {
    sql: from,
    view: isViewName(from) ? from : undefined,
    where: figure.where,
    // A step of a curve is one value of x.
    keys: figure.plot === 'ecdf' || figure.plot === 'exceedance' ? [...groups, measure.field] : groups,
    baseline: figure.plot === 'ratio' ? { column: source.by[0], value: String(figure.baseline) } : undefined,
  };
  return { table, chart, measure, provenance, drawn: { sql: source.rows, columns: [...source.used], hasIntervals } };
}

/** The user's changes to a channel go to every layer that has it. */
function adjusted(panel: Node, { encoding: changes = {}, ...others }: Node): Node {
  const layer = (panel.layer as Node[]).map((each) => {
    const own = Object.entries(each.encoding as Node).map(([channel, definition]) => {
      const change = isMapping(definition) && 'field' in definition ? (changes as Node)[channel] : undefined;
      const formatted = valueAt(change, ['axis', 'format'])
        ? merge(definition, { axis: { labelExpr: null } })
        : definition;
      // To Vega-Lite a null switches a legend or title off, so it must stay.
      const nulls = Object.entries(change ?? {}).filter(([, value]) => value === null);
      return [channel, change ? { ...(merge(formatted, change) as Node), ...Object.fromEntries(nulls) } : definition];
    });
    return { ...each, encoding: Object.fromEntries(own) };
  });
  return { ...panel, ...others, layer: [...layer, ...((others.layer as Node[]) ?? [])] };
}

/** A few whole values, such as 2, 4, 8 and 16 CPUs, are their own ticks. */
function tickAtFactor({ layer }: Node, groups: readonly string[], valuesOf: (name: string) => unknown[]): void {
  for (const { encoding } of layer as { encoding: { x?: { field?: string; type: string; axis?: Node } } }[]) {
    const { field = '', type, axis } = encoding.x ?? {};
    if (type !== 'quantitative' || !groups.includes(field) || !axis) continue;
    const values = valuesOf(field);
    const sorted = (values as number[]).toSorted((a, b) => a - b);
    const isWhole = values.every(Number.isInteger);
    if (isWhole && values.length <= MOST_TICKS)
      Object.assign(axis, {
        values: sorted,
        labelOverlap: 'greedy',
        labelExpr: "format(datum.value, datum.value >= 1000 && datum.value % 100 == 0 ? '~s' : 'd')",
      });
    else if (valueAt(encoding.x, ['scale', 'type']) !== 'log' && !(isWhole && sorted[0] === 1)) axis.tickCount = 6;
  }
}

function inPanels(
  source: Source,
  { config, title, resolve, columns, ...panel }: Node,
  valuesOf: (name: string) => unknown[],
  notes: readonly string[] | undefined,
): Node {
  const whole = {
    config,
    title,
    resolve,
    transform: source.by.slice(0, 1).map(copyOf),
    usermeta: { plot: source.figure.plot, notes },
  };
  const headers = source.facet.map((field) => {
    const name = source.title(field, field === 'variant' ? '' : undefined);
    return {
      field,
      type: 'nominal',
      title: null,
      ...(name && { header: { labelExpr: `${JSON.stringify(`${name}: `)} + datum.value` } }),
    };
  });
  if (headers.length === 0) return { ...whole, ...panel };
  const spec = { width: 250, height: 170, ...panel };
  if (headers.length === 2) return { ...whole, facet: { row: headers[0], column: headers[1] }, spec };
  const count = valuesOf(source.facet[0]).length;
  const across = columns ?? (count === 3 || count > 4 ? 3 : 2);
  // Wrapped panels place their own titles, unevenly where marks stick out; a single row shares one header.
  if (count <= Number(across)) return { ...whole, facet: { column: headers[0] }, spec };
  return { ...whole, columns: across, facet: headers[0], spec };
}
