import { suggest } from '../../model/checking/suggest.ts';
import { isMapping } from '../../model/checking/validate.ts';
import { InputError, type Path } from '../../model/errors.ts';
import { mappingsIn } from '../system/tree.ts';

type Node = Record<string, unknown>;

/** A place where a chart names a field of the query's result. */
export interface FieldUse {
  readonly definition: Node;
  readonly field: string;
  readonly path: Path;
  /** The chart or layer whose encoding it is in. */
  readonly owner: Node | undefined;
}

/** Transforms whose outputs depend on the data, or have default names. */
const OPAQUE_TRANSFORMS = ['pivot', 'lookup', 'fold', 'density', 'quantile', 'regression', 'loess'];

/** Parts of a chart that bring their own data are left out. */
export function fieldUses(node: unknown, path: Path = [], above?: Node): FieldUse[] {
  if (Array.isArray(node)) return node.flatMap((item, index) => fieldUses(item, [...path, index], above));
  if (!isMapping(node) || 'data' in node) return [];
  const owner = 'encoding' in node ? node : above;
  const own =
    typeof node.field === 'string' ? [{ definition: node, field: node.field, path: [...path, 'field'], owner }] : [];
  return [
    ...own,
    ...Object.entries(node).flatMap(([key, child]) =>
      key === 'usermeta' ? [] : fieldUses(child, [...path, key], owner),
    ),
  ];
}

/** The columns that a chart names, as fields or within expressions. */
export function columnsShown(chart: Node, columns: readonly string[]): string[] {
  const texts = mappingsIn(chart)
    .flatMap(({ title, text, description, ...rest }) => Object.values(rest).flat())
    .flatMap((value) => (typeof value === 'string' ? value.replaceAll('\\', '') : []));
  const names = (text: string, column: string): boolean =>
    text === column || (text.includes('datum') && text.includes(column));
  return columns.filter((column) => texts.some((text) => names(text, column)));
}

/** Vega-Lite draws an unknown field as an empty chart, without a word. */
export function requireKnownFields(chart: Node, columns: readonly string[]): void {
  const transforms = mappingsIn(chart).flatMap(({ transform }) =>
    Array.isArray(transform) ? transform.filter(isMapping) : [],
  );
  if (transforms.some((transform) => OPAQUE_TRANSFORMS.some((name) => name in transform))) return;
  const made = transforms
    .flatMap(mappingsIn)
    .flatMap(({ as, bin }) => (bin ? [as, `${as}_end`].flat() : [as ?? []].flat()));
  const known = [...columns, ...made.map(String)];
  for (const { field, path } of fieldUses(chart)) {
    if (known.includes(field) || known.includes(field.replaceAll('\\', ''))) continue;
    throw new InputError(`the query has no column "${field}"; ${suggest(field, known)}`, path);
  }
}

/** To Vega-Lite, p99.9 and time [ms] are paths into nested data. Here they are names. */
export function escapeFields(chart: Node, columns: readonly string[]): void {
  const names = [...columns, ...mappingsIn(chart).flatMap(({ calculate, as }) => (calculate ? [as] : []))];
  for (const { definition, field, path } of fieldUses(chart)) {
    if (!names.includes(field) || !/[.[\]'"\\]/.test(field)) continue;
    definition.field = field.replace(/[.[\]'"\\]/g, '\\$&');
    const isChannel = path.at(-3) === 'encoding' || path.includes('facet');
    if (isChannel && !('title' in definition) && !definition.aggregate) definition.title = field;
  }
}
