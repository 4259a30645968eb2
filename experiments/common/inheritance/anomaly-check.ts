import { type Anomaly, newBuffer, pair, type Solutions } from './anomaly-solutions.ts';
import { advancedController, newPool, RESOURCES } from './controller-types.ts';
import { Instance } from './extensible.ts';
import { CAPACITY } from './lockable.ts';

const ADDED = { partitioning: ['get2'], history: ['gget'], 'mix-in': ['lock1', 'unlock1'] };

/** What the last call of a history must do, worked out from the history alone. The earlier ones were all accepted. */
function required(history: readonly string[]): number | undefined | 'wait' {
  const [name, before] = [history[history.length - 1], history.slice(0, -1)];
  const puts = before.flatMap((call, item) => (call === 'put' ? [item] : []));
  const taken = before.filter((call) => call.includes('get')).length + before.filter((call) => call === 'get2').length;
  const items = puts.slice(taken);
  if (name.includes('lock')) return undefined;
  if (before.lastIndexOf('lock1') > before.lastIndexOf('unlock1')) return 'wait';
  if (name === 'put') return items.length < CAPACITY ? undefined : 'wait';
  if (name === 'get2') return items.length > 1 ? pair(items[0], items[1]) : 'wait';
  return items.length === 0 || (name === 'gget' && before.at(-1) === 'put') ? 'wait' : items[0];
}

/** Tries every history of up to `length` calls, and counts those whose last call goes wrong. */
export function wrongHistories(
  solutions: Solutions,
  anomaly: Anomaly,
  length: number,
  before: readonly string[] = [],
): number {
  let wrong = 0;
  for (const name of ['put', 'get', ...ADDED[anomaly]]) {
    const history = [...before, name];
    const buffer = new Instance(solutions[anomaly], newBuffer());
    const outcomes = history.map((): ReturnType<typeof required> => 'wait');
    for (const [item, call] of history.entries()) buffer.call(call, item, (result) => outcomes.splice(item, 1, result));
    const outcome = outcomes.at(-1);
    if (outcome !== required(history)) wrong++;
    else if (outcome !== 'wait' && history.length < length)
      wrong += wrongHistories(solutions, anomaly, length, history);
  }
  return wrong;
}

/** The same for the controller, with three resources free: a request must wait exactly while it cannot be met. */
export function wrongControllerHistories(length: number, before: readonly number[] = []): number {
  const DEALLOCATE = 0;
  let wrong = 0;
  for (const last of [DEALLOCATE, 1, 3]) {
    const history = [...before, last];
    const controller = new Instance(advancedController, { ...newPool(), free: 3, taken: RESOURCES - 3 });
    const waiting = new Map<number, number>();
    let free = 3;
    for (const [call, amount] of history.entries()) {
      if (amount === DEALLOCATE) free++;
      else waiting.set(call, amount);
      controller.call(amount === DEALLOCATE ? 'deallocate' : 'allocateN', amount, () => {
        free -= amount;
        waiting.delete(call);
      });
    }
    if (free !== controller.state.free || [...waiting.values()].some((amount) => amount <= free)) wrong++;
    else if (history.length < length) wrong += wrongControllerHistories(length, history);
  }
  return wrong;
}
