import { factorTypes } from '../store/factor-types.ts';
import type { Provenance, RunRecord } from '../store/records.ts';
import { CODE_ROOT } from '../system/package.ts';
import type { Plan } from './plan.ts';

export function runRecord(
  { runId, loaded, points, metrics, code, tools, watched }: Plan,
  label: string | null,
  provenance: Provenance,
): RunRecord {
  const series = points.flatMap((point) => point.series);
  return {
    id: runId,
    startedAt: new Date().toISOString(),
    scale: loaded.scale,
    label,
    specFile: loaded.file,
    overrides: loaded.set,
    spec: loaded.spec,
    metrics,
    code,
    inputs: watched.filter(({ path }) => !path.startsWith(CODE_ROOT)),
    ...provenance,
    tools: { ...tools, ...provenance.tools },
    factorTypes: factorTypes(points.map(({ factors }) => factors)),
    series: [
      ...new Map(
        series.map(({ key, identity, layout, measured }) => [key, { key, identity, layout, measured }]),
      ).values(),
    ],
    selections: points.flatMap(({ factors, samples, series }) =>
      series.map(({ key, variant }) => ({ series: key, variant, factors, samples })),
    ),
  };
}
