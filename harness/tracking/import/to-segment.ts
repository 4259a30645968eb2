import type { Metrics } from '../../../model/plug-ins/metric.ts';
import { ColumnNames } from '../../plan/layout.ts';
import { newRunId } from '../../plan/run-id.ts';
import { specSchema } from '../../spec/schema.ts';
import { factorTypes } from '../../store/factor-types.ts';
import type { Block, Identity, RunRecord, Segment } from '../../store/records.ts';
import { hashValue } from '../../system/hash.ts';
import type { WatchedFile } from '../../system/watched-files.ts';
import type { ImportedRun } from './imported.ts';

export interface Source {
  readonly run: ImportedRun;
  /** Where its date comes from. */
  readonly dating: 'history' | 'file' | 'option' | 'none';
}

/** `source` is not written to disk. */
export type ImportedSegment = Segment & { started: RunRecord; source: Source };

const NO_IDENTITY: Identity = {
  ...{ seed: 0, harnessCode: '', generatorCode: null, generatorParameters: null },
  ...{ transforms: '', backendCode: '', backendParameters: '', storedMetrics: '' },
};

/** A whole run in one segment, so that an import is stored wholly or not at all. */
export function toSegment(source: Source, input: WatchedFile): ImportedSegment {
  const { run } = source;
  const { origin } = run;
  const { id = newRunId(), date = new Date().toISOString() } = origin;
  const cases = [...run.cases].map(([where, each]) => {
    const names = [...(run.metrics.get(each.variant)?.keys() ?? [])];
    const layout = { trials: names.map((name) => ({ name, type: 'DOUBLE' as const })) };
    return { ...each, key: hashValue([id, where]), names, layout };
  });
  const factorNames = [...new Set(cases.flatMap(({ factors }) => Object.keys(factors)))];
  const columns = new ColumnNames();
  for (const name of factorNames) columns.addFactor(name, [name]);
  for (const { layout, variant } of cases) columns.addLayout(layout, variant);
  const blocks = cases.map(({ key, names, trials }): Block => {
    const rows = trials.filter((trial) => trial instanceof Map);
    return {
      series: key,
      first: 0,
      end: trials.length,
      failures: trials.flatMap((trial, sample) => ('status' in trial ? [{ ...trial, sample }] : [])),
      frames: {
        trials: { columns: names.map((name) => Float64Array.from(rows, (row) => row.get(name) ?? Number.NaN)) },
      },
    };
  });
  const variants = [...new Set(cases.map(({ variant }) => variant))];
  const started: RunRecord = {
    ...{ id, startedAt: date, scale: origin.scale ?? null, label: origin.label ?? null, specFile: '', overrides: [] },
    spec: specSchema.parse({
      name: origin.experiment,
      variants: Object.fromEntries(variants.map((name) => [name || '""', { use: 'import' }])),
    }),
    metrics: Object.fromEntries(
      variants.map((name): [string, Metrics] => [name, Object.fromEntries(run.metrics.get(name) ?? [])]),
    ),
    ...{ code: {}, inputs: [input], machine: origin.machine ?? {}, tools: origin.tools ?? {} },
    ...{ gitCommit: origin.gitCommit ?? null, gitBranch: origin.gitBranch ?? null, gitDirty: origin.gitDirty ?? null },
    factorTypes: factorTypes(
      cases.map(({ factors }) => ({ ...Object.fromEntries(factorNames.map((name) => [name, null])), ...factors })),
    ),
    series: cases.map(({ key, layout, measured }) => ({ key, identity: NO_IDENTITY, layout, measured })),
    selections: cases.map(({ key, variant, factors, trials }) => ({
      series: key,
      variant,
      factors,
      samples: trials.length,
    })),
  };
  const failures = blocks.flatMap((block) => block.failures);
  const skipped = failures.filter(({ status }) => status === 'skipped').length;
  const computed = blocks.reduce((sum, { end }) => sum + end, 0) - failures.length;
  const counts = { computed, reused: 0, failed: failures.length - skipped, skipped };
  return { run: id, source, started, blocks, finished: { at: date, counts, conditions: origin.conditions } };
}
