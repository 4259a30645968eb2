import type { DuckDBConnection } from '@duckdb/node-api';
import { suggest } from '../../../model/checking/suggest.ts';
import { isMapping, parseWith } from '../../../model/checking/validate.ts';
import { formatProblem, InputError, mapProblems, type Warn } from '../../../model/errors.ts';
import { located, parseYaml } from '../../../model/formats/yaml.ts';
import { caveatsOf } from '../../caveats/caveats.ts';
import { sentenceOf, warningOf } from '../../caveats/wording.ts';
import { figureData } from '../../figures/figure-data.ts';
import { prepareFigure, type Setting } from '../../figures/prepare.ts';
import { draw } from '../../figures/render.ts';
import { type Figure, figureSchema } from '../../spec/figure-schema.ts';
import { type Spec, STANDARD_VIEWS } from '../../spec/schema.ts';
import { identifier } from '../../store/sql.ts';
import { SqlError, userQuery } from '../../store/user-query.ts';
import type { Cell, Table } from '../../text/table.ts';
import { cellText, markdownText } from '../../text/table-formats.ts';
import type { Notebook, Part } from './parse.ts';

export type Rendered =
  | { readonly kind: 'markdown'; readonly text: string }
  | { readonly kind: 'table'; readonly sql: string; readonly table: Table }
  | { readonly kind: 'figure'; readonly svg: string; readonly withTargets: string; readonly caption: string }
  | { readonly kind: 'notice'; readonly text: string };

export interface Access {
  readonly connection: DuckDBConnection;
  /** Points the views at an experiment; by default the notebook's. */
  open(experiment?: string): Promise<{ setting: Setting; spec: Spec }>;
  readonly warn: Warn;
}

type Cells = Map<string, { readonly experiment: string; readonly sql: string }>;

const SPAN_OR_VALUE = /(`+)[\s\S]*?\1|\{\{([\s\S]*?)\}\}/g;

/** Runs the cells in order. A named cell's rows stay, as a table, for the cells and prose below it. */
export async function evaluate({ parts }: Notebook, given: Access): Promise<Rendered[]> {
  const cells: Cells = new Map();
  const access = seeing(cells, given);
  const rendered: Rendered[] = [];
  let latest: string | undefined;
  for (const part of parts) {
    const { kind, text, place, options } = part;
    try {
      if (kind === 'code') rendered.push({ kind: 'markdown', text });
      if (kind === 'prose') rendered.push(...(await withValues(part, access)));
      if (kind === 'vega-lite') rendered.push(await chartCell(part, latest, access));
      if (kind !== 'sql') continue;
      latest = options.name ?? `cell_${place.line}`;
      const table = await sqlCell(part, latest, access);
      const { setting, spec } = await access.open(options.experiment);
      if (table)
        rendered.push({ kind: 'table', sql: text.trimEnd(), table }, ...(await noticesOn(text, setting, part, access)));
      cells.set(latest, { experiment: spec.name, sql: text });
    } catch (error) {
      const line = place.line + (kind === 'sql' && error instanceof SqlError ? (error.line ?? 1) - 1 : 0);
      throw mapProblems(error, (problem) => ({ ...problem, place: problem.place ?? { ...place, line } }));
    }
  }
  return rendered;
}

/** Lets caveats be followed through the cells of an experiment, as through its views. */
function seeing(cells: Cells, access: Access): Access {
  const open: Access['open'] = async (experiment) => {
    const { setting, spec } = await access.open(experiment);
    const own = [...cells].flatMap(([name, cell]) => (cell.experiment === spec.name ? [[name, cell.sql]] : []));
    const views = { ...spec.views, ...Object.fromEntries(own) };
    return { spec, setting: { ...setting, evidence: { ...setting.evidence, views } } };
  };
  return { ...access, open };
}

async function noticesOn(sql: string, { evidence }: Setting, { place }: Part, { warn }: Access): Promise<Rendered[]> {
  const caveats = await caveatsOf(evidence, { sql, as: 'table' });
  for (const caveat of caveats) warn(formatProblem({ place, message: warningOf(caveat) }));
  return caveats.map((caveat) => ({ kind: 'notice', text: sentenceOf(caveat) }));
}

async function sqlCell(
  { text, options }: Part,
  name: string,
  { connection, open }: Access,
): Promise<Table | undefined> {
  if (!/^[A-Za-z_]\w*$/.test(name) || STANDARD_VIEWS.includes(name.toLowerCase()))
    throw new InputError(`a cell cannot be named ${name}; use letters, digits and "_", and no standard view's name`);
  await open(options.experiment);
  const sql = text.replace(/;\s*$/, '');
  await userQuery(
    connection,
    `create or replace temporary table ${identifier(name)} as from (${sql}\n)`,
    undefined,
    'commit',
  );
  return 'hide' in options ? undefined : figureData(connection, `from ${identifier(name)}`, sql);
}

async function chartCell(
  { text, place, options }: Part,
  latest: string | undefined,
  access: Access,
): Promise<Rendered> {
  const { setting, spec } = await access.open(options.experiment);
  const warn: Warn = (message) => access.warn(formatProblem({ place, message }));
  const source = parseYaml(text, place.origin, place.line);
  try {
    const figure =
      options.figure === undefined ? figureOf(source.value, options.data, latest) : spec.figures[options.figure];
    if (!figure)
      throw new InputError(
        `${spec.name} has no figure "${options.figure}"; ${suggest(options.figure ?? '', Object.keys(spec.figures))}`,
      );
    const { table, chart } = await prepareFigure(setting, figure, warn);
    if (table.rows.length > 0)
      return { kind: 'figure', ...(await draw(chart, warn)), caption: figure.caption?.trim() ?? '' };
    warn('there are no rows to draw');
    return { kind: 'notice', text: 'There are no rows to draw here.' };
  } catch (error) {
    if (source.value === null) throw error;
    throw located(error, {
      locate: (path) =>
        source.locate(
          path[0] === 'chart' && !(isMapping(source.value) && 'chart' in source.value) ? path.slice(1) : path,
        ),
    });
  }
}

/** A cell holds a figure as a spec would write it, or plain Vega-Lite over the rows of a SQL cell. */
function figureOf(written: unknown, data: string | undefined, latest: string | undefined): Figure {
  if (!isMapping(written))
    throw new InputError('expected Vega-Lite or a plot, as YAML or JSON; or figure=NAME after vega-lite');
  if ('plot' in written || 'chart' in written)
    return parseWith(figureSchema, 'plot' in written && data ? { from: data, ...written } : written);
  const { data: named, caption, ...chart } = written;
  const name =
    data ??
    (isMapping(named) && typeof named.name === 'string' ? named.name : named === undefined ? latest : undefined);
  if (name === undefined)
    throw new InputError("a chart's rows come from a sql cell: put one above it, or name one with data=NAME");
  return parseWith(figureSchema, { sql: `from ${identifier(name)} order by row_number() over ()`, chart, caption });
}

async function withValues(part: Part, access: Access): Promise<Rendered[]> {
  const { text, place } = part;
  const { connection, open } = access;
  const notices = new Map<string, Rendered>();
  const values: string[] = [];
  for (const { 2: expression, index } of text.matchAll(SPAN_OR_VALUE)) {
    if (expression === undefined) continue;
    const [, cell, column] = /^\s*(\w+)\.(.+?)\s*$/.exec(expression) ?? [];
    try {
      const { setting } = await open();
      const advice = 'a value in prose needs one row, and there are more';
      const sql = cell ? `select ${identifier(column)} from ${identifier(cell)}` : expression;
      const { rows } = await userQuery(connection, sql, { rows: 1, advice });
      if (rows[0]?.length > 1) throw new InputError('a value in prose needs one column, and there are more');
      values.push(markdownText(readable(rows[0]?.[0] ?? 'none')));
      for (const notice of await noticesOn(sql, setting, part, access)) notices.set(JSON.stringify(notice), notice);
    } catch (error) {
      const line = place.line + text.slice(0, index).split('\n').length - 1;
      throw mapProblems(error, (problem) => ({ ...problem, place: { ...place, line } }));
    }
  }
  const filled = text.replace(SPAN_OR_VALUE, (whole, ticks?: string) => (ticks ? whole : (values.shift() as string)));
  return [{ kind: 'markdown', text: filled }, ...notices.values()];
}

function readable(cell: Cell): string {
  if (typeof cell !== 'number') return cellText(cell);
  return cell.toLocaleString(
    'en-US',
    Number.isInteger(cell) ? { useGrouping: Math.abs(cell) >= 10_000 } : { maximumSignificantDigits: 6 },
  );
}
