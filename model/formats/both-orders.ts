import { formatProblem, type Warn } from '../errors.ts';
import { TaskSet } from '../task-set/task-set.ts';
import { withPrioritiesReversed } from '../task-set/task-set-input.ts';
import type { LocatedTaskSet } from './located-set.ts';
import { orderWarning } from './priority-order.ts';

/** The set as it was read, and with its priorities the other way round. Empty unless its table leaves that open. */
export function bothOrders({ set, isOrderOpen }: LocatedTaskSet): TaskSet[] {
  if (!isOrderOpen) return [];
  // These verdicts are only compared, so load that is missing does not hold them back.
  const whole = new TaskSet({ ...set, leftOut: [] });
  return [whole, withPrioritiesReversed(whole)];
}

/** Takes the verdicts on `bothOrders`. */
export function warnIfOrderDecides({ locate }: LocatedTaskSet, [asRead, other]: readonly unknown[], warn: Warn): void {
  if (asRead === other) return;
  const reason = `in the other order the set is ${other ? '' : 'not '}schedulable`;
  warn(formatProblem({ place: locate([]), message: orderWarning(reason) }));
}
