import { formatProblem, InputError, type Warn } from '../../model/errors.ts';
import type { LocatedTaskSet } from '../../model/formats/located-set.ts';
import { orderWarning } from '../../model/formats/priority-order.ts';
import { TaskSet } from '../../model/task-set/task-set.ts';
import { withPrioritiesReversed } from '../../model/task-set/task-set-input.ts';
import { fpRta } from './fp-rta.ts';

/** The set with its priorities read the other way round, if its table leaves that open. */
export function otherReading({ set, isOrderOpen }: LocatedTaskSet): TaskSet | undefined {
  return isOrderOpen ? withPrioritiesReversed(new TaskSet({ ...set, leftOut: [] })) : undefined;
}

export function otherVerdictWarning({ locate }: LocatedTaskSet, isOtherSchedulable: boolean): string {
  const reason = `in the other order the set is ${isOtherSchedulable ? '' : 'not '}schedulable`;
  return formatProblem({ place: locate([]), message: orderWarning(reason) });
}

/** Warns if the order decides the verdict. This is for where no test was chosen, so response-time analysis judges. */
export function reviewOrder(source: LocatedTaskSet, warn: Warn): void {
  const other = otherReading(source);
  if (!other || other.tasks[0].cpu === null) return;
  try {
    const [asRead, reversed] = [source.set, other].map((set) => fpRta(set, { verdictOnly: true }).schedulable);
    if (asRead !== reversed) warn(otherVerdictWarning(source, reversed));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}
