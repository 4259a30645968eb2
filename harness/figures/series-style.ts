import { isMapping } from '../../model/checking/validate.ts';
import { merge, valueAt } from '../spec/overrides.ts';
import { mappingsIn } from '../system/tree.ts';
import { fieldUses } from './fields.ts';
import { DASHES, PALETTE, SHAPES } from './theme.ts';

type Row = Record<string, unknown>;

export interface Conventions {
  /** The nth of these names always has the nth colour, shape and dash. */
  readonly palette: readonly string[];
  /** Per column, its values in the order of the spec. */
  readonly orders: Readonly<Record<string, readonly unknown[]>>;
}

const STYLES: Record<string, readonly unknown[]> = {
  color: PALETTE,
  fill: PALETTE,
  stroke: PALETTE,
  shape: SHAPES,
  strokeDash: DASHES,
};
const POSITIONS = ['x', 'y', 'xOffset', 'yOffset'];
const PANELS = ['row', 'column', 'facet'];

/** Ends the name of a copy of a field, which is styled as the field is. */
export const COPY = '_copy';

export function copyOf(field: string): Row {
  return { calculate: `datum[${JSON.stringify(field)}]`, as: field + COPY };
}

/** Orders categories as the spec does, and gives a series the same look in every figure, whichever others are there. */
export function styleSeries(chart: Row, rows: readonly Row[], { palette, orders }: Conventions): void {
  addGreyscaleCue(chart);
  const made = mappingsIn(chart).flatMap(({ as }) => [as].flat());
  const origin = String(valueAt(chart, ['usermeta', 'origin']));
  const isFiltered = mappingsIn(chart).some((node) => 'filter' in node);
  for (const { definition, field: used, path } of fieldUses(chart)) {
    const field = used.endsWith(COPY) && made.includes(used) ? used.slice(0, -COPY.length) : used;
    const channel = String(path.at(-2));
    // A published value need not belong to any series.
    const present = [
      ...new Set(rows.flatMap((row) => (row[field] === null && row[origin] === 'published' ? [] : [row[field]]))),
    ];
    const isDiscrete = definition.type
      ? ['nominal', 'ordinal'].includes(String(definition.type))
      : !definition.aggregate && !definition.bin;
    if (
      !isDiscrete ||
      made.includes(field) ||
      path.includes('transform') ||
      definition.scale === null ||
      present.includes(undefined)
    )
      continue;
    const written = (valueAt(definition, ['scale', 'domain']) ?? definition.sort) as unknown[] | undefined;
    // The user's own order stands, and may leave out what a filter removes.
    if (written !== undefined && (!Array.isArray(written) || (isFiltered && 'sort' in definition))) continue;
    const known = written ?? (Object.hasOwn(orders, field) ? orders[field] : palette);
    const order = valueAt(definition, ['scale', 'domain']) ? known : ordered(present, known);
    if (PANELS.includes(channel)) definition.sort = order;
    else if (POSITIONS.includes(channel)) definition.scale = merge(definition.scale, { domain: order });
    if (
      !Object.hasOwn(STYLES, channel) ||
      definition.type === 'ordinal' ||
      valueAt(definition, ['scale', 'range']) ||
      valueAt(definition, ['scale', 'scheme'])
    )
      continue;
    const isNamed = order.every((value) => palette.includes(String(value)));
    const places = order.map((value, at) => (isNamed ? palette.indexOf(String(value)) : at));
    const range = distinct(places, STYLES[channel].length).map((place) => STYLES[channel][place]);
    delete definition.sort;
    definition.scale = { ...(definition.scale as Row), domain: order, range };
  }
}

/** A place beyond the styles that there are takes one that the figure leaves free. */
function distinct(places: readonly number[], styles: number): number[] {
  const free = Array.from({ length: styles }, (_, at) => at).filter((at) => !places.includes(at));
  return places.map((place) => (place < styles ? place : (free.shift() ?? place % styles)));
}

function ordered(present: readonly unknown[], known: readonly unknown[]): unknown[] {
  const rank = (value: unknown): number => (known.includes(value) ? known.indexOf(value) : known.length);
  const naturally = (a: unknown, b: unknown): number =>
    typeof a === 'number' && typeof b === 'number'
      ? a - b
      : String(a).localeCompare(String(b), 'en', { numeric: true });
  return present.toSorted((a, b) => rank(a) - rank(b) || naturally(a, b));
}

/** A chart that tells its series apart by colour alone gets dashes or shapes too. */
function addGreyscaleCue(chart: Row): void {
  if (
    mappingsIn(chart).some(({ encoding }) => isMapping(encoding) && ('shape' in encoding || 'strokeDash' in encoding))
  )
    return;
  for (const { mark, encoding } of mappingsIn(chart)) {
    const color = valueAt(encoding, ['color']);
    if (
      !isMapping(encoding) ||
      !isMapping(color) ||
      !color.field ||
      (color.type ?? 'nominal') !== 'nominal' ||
      'scale' in color
    )
      continue;
    const { type, point, shape }: Row = isMapping(mark) ? mark : { type: mark };
    if (shape) continue;
    if (type === 'point' || (type === 'line' && point)) encoding.shape = structuredClone(color);
    else if (type === 'line') encoding.strokeDash = structuredClone(color);
  }
}
