import type { Metrics } from '../../model/plug-ins/metric.ts';
import type { Declaration, JsonSchema } from '../modules/declaration.ts';
import type { Cell, Table } from '../text/table.ts';
import { cellText } from '../text/table-formats.ts';

export interface TitledTable {
  readonly title: string;
  readonly table: Table;
}

/** One arm of a set of parameters that depend on a choice, such as the analyses' `test`. */
export interface Alternative {
  readonly key: string;
  readonly name: string;
  readonly description: string;
  readonly schema: JsonSchema;
}

/** The parameters and metrics of a generator or back end, for `list` and for the reference page. */
export function declarationTables({ parameters, metrics, taskMetrics }: Declaration): TitledTable[] {
  // A module whose alternatives are another's says how many of them are its own.
  const own = alternativesOf(parameters).slice(0, parameters.documented as number | undefined);
  const alternatives = own.map(({ key, name, description, schema }) => ({
    title: `${key}: ${name}. ${description}`,
    table: parameterTable(schema),
  }));
  const others = [
    { title: 'Parameters', table: parameterTable(parameters) },
    { title: 'Metrics', table: metricTable(metrics) },
    { title: 'Per-task metrics', table: metricTable(taskMetrics) },
  ];
  return [...alternatives, ...others.filter(({ table }) => table.rows.length > 0)];
}

export function alternativesOf({ oneOf = [] }: JsonSchema): Alternative[] {
  return oneOf.flatMap((schema) => {
    const [key, choice] = propertiesOf(schema).find(([, property]) => 'const' in property) ?? [];
    return key ? [{ key, name: String(choice?.const), description: schema.description ?? '', schema }] : [];
  });
}

function parameterTable(schema: JsonSchema): Table {
  return { columns: ['parameter', 'type', 'default', 'meaning'], rows: parameterRows(schema, '') };
}

function parameterRows(schema: JsonSchema, prefix: string): Cell[][] {
  return propertiesOf(schema).flatMap(([name, property]) => {
    if (property.properties) return parameterRows(property, `${prefix}${name}.`);
    const absent = schema.required?.includes(name) ? 'required' : '';
    const fallback = property.default === undefined ? absent : cellText(property.default as Cell);
    return [[prefix + name, typeOf(property), fallback, property.description ?? '']];
  });
}

function propertiesOf({ properties = {} }: JsonSchema): [string, JsonSchema][] {
  return Object.entries(properties) as [string, JsonSchema][];
}

function typeOf(schema: JsonSchema): string {
  if (schema.title ?? schema.format) return schema.title ?? schema.format ?? '';
  if ('const' in schema) return String(schema.const);
  if (schema.enum) return schema.enum.join(', ');
  if (schema.oneOf) return 'mapping';
  if (schema.anyOf) return schema.anyOf.map(typeOf).join(' or ');
  return { string: 'text', array: 'list', object: 'mapping' }[String(schema.type)] ?? String(schema.type ?? 'any');
}

function metricTable(metrics: Metrics = {}): Table {
  const rows = Object.entries(metrics).map(([name, { type, unit, better = '', description = '', optional }]) => [
    name,
    unit ? `${type}, ${unit}` : type,
    better,
    optional ? `${description} (optional)` : description,
  ]);
  return { columns: ['metric', 'type', 'better', 'meaning'], rows };
}
