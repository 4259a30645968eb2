import type { DuckDBConnection } from '@duckdb/node-api';
import { within } from '../../model/errors.ts';
import { caveatsOf } from '../caveats/caveats.ts';
import { type Evidence, evidenceOf } from '../caveats/evidence.ts';
import { sentenceOf, warningOf } from '../caveats/wording.ts';
import type { PresetName } from '../spec/figure-formats.ts';
import type { Figure } from '../spec/figure-schema.ts';
import type { LoadedSpec } from '../spec/load.ts';
import type { StoredRun } from '../store/runs.ts';
import type { Warn } from '../system/options.ts';
import type { Cell, Table } from '../text/table.ts';
import { cellText } from '../text/table-formats.ts';
import { buildChart, type Chart, checkChart } from './chart.ts';
import { columnsShown } from './fields.ts';
import { figureData, type Provenance } from './figure-data.ts';
import { withPublished } from './published/overlay.ts';
import { scaleNote } from './scale-note.ts';
import type { Conventions } from './series-style.ts';
import { expand } from './shorthand/expand.ts';
import type { Vocabulary } from './shorthand/source.ts';

/** What all figures of an experiment share. */
export interface Setting extends Vocabulary, Conventions {
  readonly connection: DuckDBConnection;
  readonly evidence: Evidence;
  /** Printed on each figure whose results are not at the paper's scale. */
  readonly stamp?: string;
  readonly preset?: PresetName;
}

export interface PreparedFigure {
  readonly table: Table;
  readonly chart: Chart;
  /** If the chart is fitted to a preset: which, and the chart as it was before. */
  readonly fit?: { readonly preset: PresetName; readonly unfitted: Chart };
  /** The table without its published values, which come last. */
  readonly own: Table;
  readonly provenance: Provenance;
}

export const NO_ROWS = 'there are no rows to draw, so no figure is written; check the conditions of its query';

export async function settingOf(connection: DuckDBConnection, run: StoredRun, loaded: LoadedSpec): Promise<Setting> {
  const evidence = await evidenceOf(connection, run, loaded.spec);
  const { variants, matrix, palette } = loaded.spec;
  const declared = Object.values(evidence.metrics).flatMap((metrics) => Object.entries(metrics));
  const isAgreed = ([name, { unit }]: (typeof declared)[number]): boolean =>
    declared.every(([other, metric]) => other !== name || metric.unit === unit);
  const flat = (value: unknown): unknown =>
    typeof value === 'object' && value !== null ? cellText(value as Cell) : value;
  const listed = Object.entries(matrix).filter(
    ([, values]) => Array.isArray(values) && !values.every((value) => typeof value === 'number'),
  );
  return {
    connection,
    evidence,
    factors: Object.keys(evidence.factorTypes),
    metrics: new Map(declared.filter(isAgreed)),
    palette: [...new Set([...palette, ...Object.keys(variants)])],
    orders: {
      ...Object.fromEntries(listed.map(([name, values]) => [name, (values as unknown[]).map(flat)])),
      variant: Object.keys(variants),
    },
    stamp: scaleNote(loaded),
  };
}

/** A figure's rows, and its whole Vega-Lite specification. */
export async function prepareFigure(setting: Setting, figure: Figure, warn: Warn): Promise<PreparedFigure> {
  const { connection, palette, stamp } = setting;
  const {
    drawn,
    provenance = { sql: figure.sql as string },
    ...ours
  } = figure.plot
    ? await expand(connection, figure, setting, warn)
    : {
        table: await figureData(connection, figure.sql as string),
        chart: figure.chart ?? {},
        drawn: undefined,
        provenance: undefined,
      };
  const { table, chart: written } = ours;
  // The columns of a pivot come from the data.
  const hasColumns = table.rows.length > 0 || !/\bpivot/i.test(figure.sql ?? '');
  if (figure.chart)
    within(['chart'], () =>
      checkChart(
        JSON.parse(JSON.stringify(figure.plot ? figure.chart : written)),
        hasColumns ? table.columns : undefined,
      ),
    );
  const subject = drawn ?? { sql: figure.sql as string, columns: columnsShown(written, table.columns) };
  const caveats = await caveatsOf(setting.evidence, { ...subject, as: 'figure' });
  for (const caveat of caveats) warn(warningOf(caveat));
  const variants = setting.orders?.variant?.map(String) ?? [];
  // A reduced scale is expected to lack some of the paper's panels.
  const compared = await withPublished(connection, figure, ours, variants, warn, stamp ? () => undefined : warn);
  const chart = buildChart(compared.chart, compared.table, {
    caption: figure.caption,
    palette,
    orders: { ...setting.orders, ...figure.order },
    stamp,
    notes: caveats.map(sentenceOf),
    warn,
  });
  const prepared = { table: compared.table, own: table, provenance };
  const preset = setting.preset ?? figure.preset;
  if (!preset || table.rows.length === 0) return { ...prepared, chart };
  return {
    ...prepared,
    fit: { preset, unfitted: chart },
    chart: await (await import('./presets.ts')).fitted(chart, preset, warn),
  };
}
