import { type CommonOptions, warnerOf } from '../system/options.ts';
import { type SeriesChanges, stepsOf } from '../tracking/series-changes.ts';
import { type NamedSeries, readSeries } from '../tracking/series-file.ts';

/** Finds the steps in plain series of numbers, or in a file of them. */
export function seriesChanges(series: string | readonly NamedSeries[], options: CommonOptions = {}): SeriesChanges[] {
  return (typeof series === 'string' ? readSeries(series, warnerOf(options)) : series).map(stepsOf);
}
