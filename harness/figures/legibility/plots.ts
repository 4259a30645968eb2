import { isMapping } from '../../../model/checking/validate.ts';
import type { Node } from '../shorthand/encodings.ts';

/** One mark of a chart. */
export interface Unit {
  readonly node: Node;
  readonly type: string;
  /** With what it inherits. These are the chart's own objects. */
  readonly encoding: Readonly<Record<string, Node | undefined>>;
}

/** Marks that share their axes, and the fields that split them into panels. */
export interface Plot {
  readonly units: readonly Unit[];
  readonly facets: readonly string[];
  readonly node: Node;
}

export function plotsOf(chart: Node, facets: readonly string[] = []): Plot[] {
  const parts = [chart.hconcat, chart.vconcat, chart.concat, chart.spec].flat().filter(isMapping);
  const own = [...facets, ...facetFields(chart)];
  if (parts.length > 0) return parts.flatMap((part) => ('data' in part ? [] : plotsOf(part, own)));
  return [{ units: unitsOf(chart), facets: own, node: chart }];
}

export function facetFields({ facet, encoding }: Node): string[] {
  const definitions = [facet, encoding].filter(isMapping).flatMap((each) => [each, each.facet, each.row, each.column]);
  return definitions.flatMap((each) => (isMapping(each) && typeof each.field === 'string' ? each.field : []));
}

function unitsOf(node: Node, inherited: Unit['encoding'] = {}): Unit[] {
  if ('data' in node) return [];
  const encoding = { ...inherited, ...(node.encoding as Unit['encoding']) };
  if (Array.isArray(node.layer)) return node.layer.flatMap((each) => unitsOf(each, encoding));
  return [{ node, encoding, type: String(isMapping(node.mark) ? node.mark.type : node.mark) }];
}

/** The distinct numbers in these columns, in rising order. */
export function numbersIn(rows: readonly Node[], fields: readonly unknown[]): number[] {
  const cells = rows.flatMap((row) => fields.map((field) => row[String(field)]));
  return [...new Set(cells.filter((cell) => typeof cell === 'number'))].sort((a, b) => a - b);
}

export function grouped(rows: readonly Node[], fields: readonly string[]): Node[][] {
  const groups = new Map<string, Node[]>();
  for (const row of rows) {
    const key = JSON.stringify(fields.map((field) => row[field]));
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return [...groups.values()];
}

/** An expression that picks the rows which agree with this one in these fields. */
export function like(row: Node, fields: readonly string[]): string {
  const tests = fields.map((field) => `datum[${JSON.stringify(field)}] === ${JSON.stringify(row[field])}`);
  return tests.join(' && ') || 'true';
}
