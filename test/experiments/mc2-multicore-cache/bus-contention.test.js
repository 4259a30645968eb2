import { expect, test } from 'vitest';
import {
  classify,
  fullyComposableDelay,
  partiallyComposableDelay,
} from '../../../dist/experiments/mc2-multicore-cache/bus-contention.js';

const LATENCIES = { store_hit: 1, load_hit: 8, clean_miss: 28, dirty_miss: 31 };
const BUSY = { loads: 600, stores: 200, misses: 300 };

test.each([
  [1000, BUSY, [200, 100, 500, 0], 13000],
  [400, BUSY, [200, 100, 500, 0], 9800],
  [1000, { loads: 200, stores: 700, misses: 100 }, [100, 0, 200, 600], 5300],
])('%i requests against %o', (requests, counters, classes, delay) => {
  expect(Object.values(classify(counters))).toEqual(classes);
  expect(partiallyComposableDelay(requests, [counters], LATENCIES)).toBe(delay);
});

test('each contender is paired afresh', () => {
  expect(partiallyComposableDelay(1000, [BUSY, BUSY, BUSY], LATENCIES)).toBe(39000);
  expect(fullyComposableDelay(1000, 4, LATENCIES)).toBe(93000);
});
