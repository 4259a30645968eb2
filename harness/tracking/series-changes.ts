import { type ChangePoint, changePoints } from '../../stats/change-points.ts';
import type { Table } from '../text/table.ts';
import { ratioOf } from './rules.ts';
import type { NamedSeries } from './series-file.ts';
import { amounts, percent } from './wording.ts';

export interface SeriesChanges {
  readonly id: string | number;
  /** Where each new level starts, counting from 0. */
  readonly changes: readonly number[];
  /** The level before the first change, and after each; empty where there is no change. */
  readonly levels: readonly number[];
}

export function stepsOf({ id, values }: NamedSeries): SeriesChanges {
  const present = values.flatMap((value, index) => (Number.isFinite(value) ? [index] : []));
  const steps: ChangePoint[] = changePoints(present.map((index) => values[index] as number));
  return {
    id,
    changes: steps.map(({ index }) => present[index]),
    levels: steps.flatMap(({ before, after }, at) => (at === 0 ? [before, after] : [after])),
  };
}

export function seriesTable(all: readonly SeriesChanges[]): Table {
  const rows = all.flatMap(({ id, changes, levels }): (string | number | null)[][] =>
    changes.length === 0
      ? [[String(id), null, '', '', 'none']]
      : changes.map((index, at) => [
          String(id),
          index,
          ...amounts(levels[at], levels[at + 1], null),
          percent(ratioOf(levels[at], levels[at + 1])),
        ]),
  );
  return { columns: ['series', 'index', 'before', 'after', 'change'], rows };
}
