import type { DuckDBConnection } from '@duckdb/node-api';
import { shellWord, withinDoubleQuotes } from '../../../model/shell.ts';
import type { Provenance } from '../../figures/figure-data.ts';
import type { Drawn } from '../../figures/write-outputs.ts';
import type { LoadedSpec } from '../../spec/load.ts';
import { ROW_KINDS } from '../../store/records.ts';
import type { StoredRun } from '../../store/runs.ts';
import { identifier, literal, select } from '../../store/sql.ts';
import { type Cell, type Table, toObjects } from '../../text/table.ts';
import { cellText } from '../../text/table-formats.ts';

/** A command is its start, a point's condition, and its end. All are quoted for the shell. */
export interface Commands {
  /** Prints what the whole figure is made of. */
  readonly whole: string;
  readonly query: readonly [string, string];
  readonly replay: readonly [string, string];
  /** By row of the figure: its condition for `query`, and for `replay` if it stands for trials. */
  readonly conditions: Readonly<Record<number, readonly string[]>>;
}

/** What the commands of all figures of a run need to know. */
export interface CommandSetting {
  readonly run: StoredRun;
  readonly loaded: LoadedSpec;
  readonly results: string;
  readonly keywords: ReadonlySet<string>;
  /** The values of each factor. */
  readonly factors: ReadonlyMap<string, ReadonlySet<unknown>>;
}

export async function commandSetting(
  connection: DuckDBConnection,
  run: StoredRun,
  loaded: LoadedSpec,
  results: string,
): Promise<CommandSetting> {
  const words = await select<{ word: string }>(
    connection,
    "select keyword_name as word from duckdb_keywords() where keyword_category <> 'unreserved'",
  );
  const points = await select<{ factors: string }>(
    connection,
    `select distinct factors from store.selections where run = ${run.id}`,
  );
  const factors = new Map<string, Set<unknown>>();
  for (const [name, value] of points.flatMap((point) => Object.entries(JSON.parse(point.factors))))
    factors.set(name, (factors.get(name) ?? new Set()).add(value));
  return { run, loaded, results, factors, keywords: new Set(words.map(({ word }) => word)) };
}

export function commandsOf(setting: CommandSetting, { table, points = [] }: Drawn, provenance: Provenance): Commands {
  const { run, loaded, results, factors, keywords } = setting;
  const { sql, view, where, baseline, keys = keysOf(table, factors) } = provenance;
  const name = (column: string): string =>
    /^[a-z_][a-z_\d]*$/.test(column) && !keywords.has(column) ? column : identifier(column);
  const equal = (column: string, cell: Cell): string => `${name(column)} ${comparison(cell, factors.get(column))}`;
  const flags = [
    ...(run.scale === null ? [] : ['--scale', run.scale]),
    ...(results === 'results' ? [] : ['--results', results]),
  ]
    .map((word) => ` ${shellWord(word)}`)
    .join('');
  const experiment = shellWord(run.experiment);
  const source = sql.trim().replace(/;$/, '');
  // A comment would swallow a bracket on its line.
  const closed = (text: string): string => `(${text}${text.includes('--') ? '\n' : ''})`;
  const filter = where ? `${closed(where.trim())} and ` : '';
  const rows = `from ${view === undefined ? closed(source) : name(view)} where ${filter}`;
  const trialKeys = ['variant', 'sample', ...factors.keys()];
  const isOfTrials = view === 'trials';
  const isOfParts = !isOfTrials && ROW_KINDS.some((kind) => kind === view);
  const trial = trialKeys.map(name).join(', ');
  const [opening, closing] = isOfParts
    ? [`(${trial}) in (select (${trial}) ${rows}`, ')']
    : [isOfTrials ? filter : '', ''];
  const namesTrial = (row: Record<string, Cell>): boolean =>
    Object.hasOwn(loaded.spec.variants, String(row.variant)) &&
    Number.isInteger(row.sample) &&
    [...factors].every(([factor, values]) => values.has(row[factor]));
  const objects = toObjects(table);
  const conditions = [...new Set(points.map(({ row }) => row))].map((index) => {
    const row = objects[index];
    const all = (columns: readonly string[], test = equal): string =>
      columns.map((column) => test(column, row[column])).join(' and ') || 'true';
    const paired = (column: string, cell: Cell): string =>
      column === baseline?.column
        ? `${name(column)}::varchar in (${literal(cellText(cell))}, ${literal(baseline.value)})`
        : equal(column, cell);
    const replayed = isOfTrials || isOfParts ? [all(keys)] : namesTrial(row) ? [all(trialKeys)] : [];
    return [index, [all(keys, paired), ...(loaded.file === '' ? [] : replayed)].map(withinDoubleQuotes)];
  });
  const queryEnd = `" --experiment ${experiment}${flags}`;
  const whole = view === undefined && !where ? source : rows.replace(/ (where|and) $/, '');
  return {
    // A leading comment would pass for a flag.
    whole: `schedlab query "${withinDoubleQuotes(whole.replace(/^-/, ' -'))}${queryEnd}`,
    query: [`schedlab query "${withinDoubleQuotes(rows)}`, queryEnd],
    replay: [`schedlab replay ${experiment} --where "${withinDoubleQuotes(opening)}`, `${closing}"${flags}`],
    conditions: Object.fromEntries(conditions),
  };
}

/** A figure's fractions are rounded, so only those that a factor has exactly can be asked for as they are. */
function comparison(cell: Cell, exact: ReadonlySet<unknown> | undefined): string {
  if (cell === null) return 'is null';
  if (typeof cell !== 'number') return `= ${typeof cell === 'boolean' ? cell : literal(cellText(cell))}`;
  if (Number.isInteger(cell) || exact?.has(cell)) return `= ${cell}`;
  const [low, high] = [-1, 1].map((side) => Number((cell + side * 1e-11 * Math.abs(cell)).toPrecision(13)));
  return `between ${low} and ${high}`;
}

/** The columns that tell the rows of a query apart, without its measured fractions where that is possible. */
function keysOf({ columns, rows }: Table, factors: CommandSetting['factors']): readonly string[] {
  const isWhole = (at: number): boolean =>
    rows.every((row) => typeof row[at] !== 'number' || Number.isInteger(row[at]));
  const plain = columns.flatMap((column, at) => (factors.has(column) || isWhole(at) ? at : []));
  const distinct = new Set(rows.map((row) => JSON.stringify(plain.map((at) => row[at]))));
  return distinct.size === rows.length ? plain.map((at) => columns[at]) : columns;
}
