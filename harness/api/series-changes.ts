import { type ChangePoint, changePoints } from '../../stats/change-points.ts';
import { type CommonOptions, warnerOf } from '../system/options.ts';
import { type NamedSeries, readSeries } from '../tracking/series-file.ts';

export interface SeriesChanges {
  readonly id: string | number;
  /** Where each new level starts, counting from 0. */
  readonly changes: readonly number[];
  /** The level before the first change, and after each; empty where there is no change. */
  readonly levels: readonly number[];
}

/** Finds the steps in plain series of numbers, or in a file of them. */
export function seriesChanges(series: string | readonly NamedSeries[], options: CommonOptions = {}): SeriesChanges[] {
  return (typeof series === 'string' ? readSeries(series, warnerOf(options)) : series).map(({ id, values }) => {
    const present = values.flatMap((value, index) => (Number.isFinite(value) ? [index] : []));
    const steps: ChangePoint[] = changePoints(present.map((index) => values[index] as number));
    return {
      id,
      changes: steps.map(({ index }) => present[index]),
      levels: steps.flatMap(({ before, after }, at) => (at === 0 ? [before, after] : [after])),
    };
  });
}
