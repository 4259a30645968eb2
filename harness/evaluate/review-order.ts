import type { Warn } from '../../model/errors.ts';
import { bothOrders, warnIfOrderDecides } from '../../model/formats/both-orders.ts';
import type { LocatedTaskSet } from '../../model/formats/located-set.ts';
import { setResult } from '../modules/set-result.ts';
import { streamOf } from '../modules/stream.ts';
import { TrialRunner } from '../modules/trial.ts';
import { prepareTest, reporting } from './prepare.ts';

/** Warns if a table's unstated order of priorities decides the verdict: that of `test`, or else of fp-rta. */
export async function reviewOrder(source: LocatedTaskSet, warn: Warn, test?: TrialRunner): Promise<void> {
  if (!source.isOrderOpen) return;
  const runner = test ?? new TrialRunner(reporting(await prepareTest('fp-rta', {}, {})), streamOf(1));
  const verdicts: unknown[] = [];
  try {
    for (const set of bothOrders(source)) verdicts.push(setResult(runner, await runner.run(set, 0)).schedulable);
  } catch {
    // A test that refuses one of the two has no verdicts to compare.
    return;
  }
  warnIfOrderDecides(source, verdicts, warn);
}
