import { InputError } from '../../model/errors.ts';
import { warnerOf } from '../system/options.ts';
import { compareRuns } from '../tracking/compare.ts';
import type { CompareOptions, Comparison } from '../tracking/comparison.ts';
import { findRuns } from '../tracking/find-runs.ts';
import { nameOf } from '../tracking/runs.ts';
import { withTracked } from '../tracking/tracked.ts';

/** Compares two labels, runs, commits or branches, metric by metric. */
export function compare(base: string, head: string, options: CompareOptions = {}): Promise<Comparison> {
  return withTracked(options, async (connection, all, warnUser) => {
    const warnings: string[] = [];
    const warn = warnerOf({
      onWarning: (message) => {
        warnings.push(message);
        warnUser(message);
      },
    });
    const headRuns = await findRuns(all, head);
    const taken = new Map(headRuns.map((run) => [run.experiment, run]));
    const named = await findRuns(all, base);
    const others = named.filter((run) => taken.get(run.experiment) !== run);
    if (others.length === 0) warn(`${base} and ${head} are the same run, so nothing can differ`);
    const baseRuns = others.length > 0 ? others : named;
    const { metrics, unpaired } = await compareRuns(connection, [baseRuns, headRuns], options, warn);
    const regressions = [...metrics, ...unpaired].filter(({ regression }) => regression).length;
    if (metrics.length === 0 && regressions === 0) {
      throw new InputError(
        `${base} and ${head} have nothing to compare: results are paired by experiment, variant and factors, and need a metric that says which direction is better`,
      );
    }
    return {
      base,
      head,
      runs: { base: baseRuns.map(nameOf), head: headRuns.map(nameOf) },
      regressions,
      metrics,
      unpaired,
      warnings,
    };
  });
}
