import { Cache, EMPTY } from '../common/caches/cache.ts';
import type { Counters } from './bus-contention.ts';
import type { Program } from './layout.ts';
import type { Platform } from './parameters.ts';

export interface Request {
  /** The cycles that the core has worked before it, not counting stalls. */
  readonly cycle: number;
  /** The cycles for which it holds the bus. */
  readonly hold: number;
  readonly isStore: boolean;
  readonly isMiss: boolean;
}

/**
 * The bus requests of one run from empty caches. No cache is shared, so they do not depend on the other cores.
 * The data cache writes through and does not allocate on a store; the second level writes back.
 */
export function requestsOf({ steps, sizes }: Program, layout: Int32Array, { l1, l2, latencies }: Platform): Request[] {
  const [instructions, data, second] = [new Cache(l1), new Cache(l1), new Cache(l2)];
  const dirty = new Uint8Array(layout[layout.length - 1] + sizes[sizes.length - 1]);
  const requests: Request[] = [];
  for (const { kind, object, line: offset, cycle } of steps) {
    const line = layout[object] + offset;
    const first = kind === 'I' ? instructions : data;
    const isStore = kind === 'S';
    if (first.hits(line % l1.sets, line) && !isStore) continue;
    if (!isStore) first.fill(line % l1.sets, line);
    const isMiss = !second.hits(line % l2.sets, line);
    let hold = isStore ? latencies.store_hit : latencies.load_hit;
    if (isMiss) {
      const evicted = second.fill(line % l2.sets, line);
      hold = evicted !== EMPTY && dirty[evicted] ? latencies.dirty_miss : latencies.clean_miss;
      dirty[line] = 0;
    }
    if (isStore) dirty[line] = 1;
    requests.push({ cycle, hold, isStore, isMiss });
  }
  return requests;
}

export function countersOf(requests: readonly Request[]): Counters {
  let [stores, misses] = [0, 0];
  for (const { isStore, isMiss } of requests) {
    if (isStore) stores++;
    if (isMiss) misses++;
  }
  return { loads: requests.length - stores, stores, misses };
}
