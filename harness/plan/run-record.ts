import { resolve } from 'node:path';
import { factorTypes } from '../store/factor-types.ts';
import type { Provenance, RunRecord } from '../store/records.ts';
import { CODE_ROOT } from '../system/package.ts';
import type { Plan } from './plan.ts';
import { type Shard, shareOf } from './shard.ts';

export function runRecord(
  { runId, loaded, points, metrics, code, tools, watched }: Plan,
  label: string | null,
  provenance: Provenance,
  results?: string,
): RunRecord {
  const series = points.flatMap((point) => point.series);
  return {
    id: runId,
    startedAt: new Date().toISOString(),
    scale: loaded.scale,
    label,
    specFile: loaded.file,
    resultsFolder: results && resolve(results),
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

/** What a forced run makes outdated: its share of each computed series. */
export function renewalsOf({ points }: Plan, shard: Shard = { index: 1, count: 1 }): RunRecord['renews'] {
  return points.flatMap(({ samples, series }, position) => {
    const share = shareOf(shard, position, samples, false);
    return series.flatMap(({ key, measured }) =>
      measured || share.first === share.end ? [] : { series: key, ...share },
    );
  });
}
