import type { DuckDBConnection } from '@duckdb/node-api';
import type { Warn } from '../../model/errors.ts';
import type { Metrics } from '../../model/plug-ins/metric.ts';
import { caveatsOf } from '../caveats/caveats.ts';
import { evidenceOf } from '../caveats/evidence.ts';
import { sentenceOf } from '../caveats/wording.ts';
import type { Spec } from '../spec/schema.ts';
import type { StoredRun } from '../store/runs.ts';
import { identifier, literal, select } from '../store/sql.ts';
import { type Column, columnsOf, filtered, findColumn, readValues, refusePooling, varying } from './column.ts';

/** Besides the factors, what tells unlike runs apart in the standard views. */
const KINDS = ['experiment', 'variant', 'metric', 'task'];
const ORDER = ['started_at', 'sample', 'position'];

export async function storedColumn(
  connection: DuckDBConnection,
  run: StoredRun,
  spec: Spec,
  name: string,
  { from, where }: { readonly from?: string; readonly where?: string },
  warn: Warn,
): Promise<Column> {
  const [stored] = await select<{ types: string; metrics: string }>(
    connection,
    `select factor_types as types, metrics::varchar as metrics from store.runs where id = ${run.id}`,
  );
  const factors = Object.keys(JSON.parse(stored.types));
  // For a distribution, `trials` has only means, whose tail is not that of the runs.
  const observed = `(from observations where lower(metric) = lower(${literal(name)}))`;
  const isObserved = from === undefined && (await select(connection, `select 1 from ${observed} limit 1`)).length > 0;
  const view = from ?? 'trials';
  const relation = /^\w+$/.test(view) ? identifier(view) : `(${view.replace(/;\s*$/, '')}\n)`;
  const rows = filtered(isObserved ? observed : relation, where);
  const columns = await columnsOf(connection, rows);
  const column = isObserved ? 'value' : findColumn(name, columns);
  const has = (each: string): boolean => columns.includes(each);
  const valued = `from (${rows}) where ${identifier(column)} is not null`;
  refusePooling(await varying(connection, valued, [...KINDS, ...factors].filter(has)));
  const hidden = await varying(
    connection,
    'from trials',
    ['variant', ...factors].filter((each) => !has(each)),
  );
  if (hidden.length > 0)
    warn(
      `these rows do not show ${hidden.map((each) => each.name).join(' or ')}, so they may pool several values of it`,
    );
  if (has('run_id') && (await varying(connection, valued, ['run_id'])).length > 0)
    warn('the column pools several runs of the experiment, whose code or machine may differ');
  const order = ORDER.filter(has);
  if (order.length === 0)
    warn('these rows have no sample or position, so the tests take them in the order of the query');
  const evidence = await evidenceOf(connection, run, spec);
  const caveats = await caveatsOf(evidence, { sql: rows, as: 'figure', columns: [column] });
  const warnings: string[] = [];
  const values = await readValues(connection, rows, column, order, (message) => warnings.push(message));
  // Where the rows themselves have nulls, these have just been counted.
  if (warnings.length === 0) warnings.push(...caveats.map(({ text }) => `${text}, so the tail may be too low`));
  for (const warning of warnings) warn(warning);
  const title = isObserved ? name : column;
  return { name: title, unit: unitOf(stored.metrics, title), values, notes: caveats.map(sentenceOf) };
}

/** Unless the variants disagree on it. */
function unitOf(declared: string, name: string): string | undefined {
  const metrics = Object.values<Metrics>(JSON.parse(declared)).flatMap((each) => Object.entries(each));
  const units = new Set(
    metrics.filter(([each]) => each.toLowerCase() === name.toLowerCase()).map(([, { unit }]) => unit),
  );
  return units.size === 1 ? [...units][0] : undefined;
}
