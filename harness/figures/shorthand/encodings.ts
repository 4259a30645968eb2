import { COPY } from '../series-style.ts';
import { PLAIN_OR_SI } from '../theme.ts';
import type { Source } from './source.ts';

export type Node = Record<string, unknown>;

/** What a figure says of itself, so that published values can be placed. */
export interface Measure {
  /** The column on the axis of the measured quantity. */
  readonly field: string;
  /** The columns that it has for the keys of an entry. */
  readonly columns: Readonly<Record<string, string>>;
}

/** What a shorthand expands to, for one panel. */
export interface Expansion {
  readonly sql: string;
  readonly panel: Node;
  readonly measure: Measure;
  /** The columns whose values each mark keeps apart, and those that it pools on purpose. */
  readonly groups: readonly string[];
  readonly pooled?: readonly string[];
}

/** Names for computed columns that no column of the user's has. */
export function freshNames<N extends string>(groups: readonly string[], ...names: N[]): Record<N, string> {
  const fresh = (name: string): string =>
    groups.some((taken) => taken.toLowerCase() === name) ? fresh(`${name}_`) : name;
  return Object.fromEntries(names.map((name) => [name, fresh(name)])) as Record<N, string>;
}

export function groupsOf({ by, facet }: Source, ...more: string[]): string[] {
  return [...new Set([...facet, ...by, ...more])];
}

export function category(source: Source, field: string): Node {
  return { field, type: 'nominal', title: source.title(field, field === 'variant' ? '' : undefined) || null };
}

/** `axis` is the key of the figure that it comes from, which for a plot on its side is not where it is drawn. */
export function quantity(
  source: Source,
  axis: 'x' | 'y',
  field: string,
  title: string,
  zero: boolean,
  format?: string,
): Node {
  const isLog = source.figure.log === axis || source.figure.log === 'both';
  return {
    field,
    type: 'quantitative',
    title: title || null,
    scale: isLog ? { type: 'log' } : { zero },
    axis: format ? { format } : isLog ? {} : { labelExpr: PLAIN_OR_SI },
  };
}

/** Colour with shape and dash, so that the series stay apart in greyscale. */
export function seriesChannels(source: Source): { color: Node; points: Node; lines: Node; plainLines: Node } {
  const [first, second] = source.by.map((field) => category(source, field));
  if (!first) return { color: {}, points: {}, lines: {}, plainLines: {} };
  return {
    color: { color: first },
    points: { color: first, shape: withoutLegend(first), ...(second && { detail: second }) },
    // The legend of the colours shows the shapes and dashes too.
    lines: { color: first, strokeDash: second ?? withoutLegend(first) },
    plainLines: { color: first, strokeDash: second ?? first },
  };
}

export function ruleAt(channel: 'x' | 'y', value: number | undefined): Node[] {
  if (value === undefined) return [];
  return [
    {
      data: { values: [{}] },
      mark: { type: 'rule', color: '#999999' },
      encoding: { [channel]: { datum: value, type: 'quantitative' } },
    },
  ];
}

/** A row's value of this column, in an expression. */
export function cellOf(column: string): string {
  return `datum[${JSON.stringify(column)}]`;
}

/**
 * Vega-Lite merges the legends of one field, so switching one off would take the others with it. This reads a copy of
 * the field instead, which `styleSeries` knows by its name.
 */
export function withoutLegend(definition: Node): Node {
  // Under the same title, a tooltip lists the two once.
  return {
    ...definition,
    field: `${definition.field}${COPY}`,
    title: definition.title ?? definition.field,
    legend: null,
  };
}
