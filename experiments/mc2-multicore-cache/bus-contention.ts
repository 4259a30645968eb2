// Díaz et al., "MC2: Multicore and Cache Analysis via Deterministic and Probabilistic Jitter Bounding", 2017.

/** The cycles for which a request holds the bus, in rising order. */
export interface Latencies {
  readonly store_hit: number;
  readonly load_hit: number;
  readonly clean_miss: number;
  readonly dirty_miss: number;
}

/** What a core's performance counters show. `loads` are the bus reads of both first-level caches. */
export interface Counters {
  readonly loads: number;
  readonly stores: number;
  readonly misses: number;
}

/** Eq. 2: each request waits for the longest request of every other core. */
export function fullyComposableDelay(requests: number, cores: number, latencies: Latencies): number {
  return requests * (cores - 1) * latencies.dirty_miss;
}

/** Eqs. 3 and 4: the dearest requests that the counters allow, dearest first. The L2 must have started clean. */
export function classify({ loads, stores, misses }: Counters): Record<keyof Latencies, number> {
  const dirty = Math.min(misses, stores);
  const hits = loads + stores - misses;
  const loadHits = Math.min(hits, loads);
  return { dirty_miss: dirty, clean_miss: misses - dirty, load_hit: loadHits, store_hit: hits - loadHits };
}

/** Eqs. 5 and 6: each request waits for at most one of each contender, and meets its dearest. */
export function partiallyComposableDelay(
  requests: number,
  contenders: readonly Counters[],
  latencies: Latencies,
): number {
  let delay = 0;
  for (const counters of contenders) {
    let left = requests;
    for (const [kind, count] of Object.entries(classify(counters))) {
      const paired = Math.min(left, count);
      delay += paired * latencies[kind as keyof Latencies];
      left -= paired;
    }
  }
  return delay;
}
