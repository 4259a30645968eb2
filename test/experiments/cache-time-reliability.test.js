import { expect, test } from 'vitest';
import backend from '../../dist/experiments/cache-time-reliability/backend.js';
import { collisionProbability } from '../../dist/experiments/cache-time-reliability/conflicts.js';
import { allGroups, choose, guiltiestGroups, splits } from '../../dist/experiments/cache-time-reliability/groups.js';
import { guiltOf, scoreOf } from '../../dist/experiments/cache-time-reliability/guilt.js';
import { missCounter } from '../../dist/experiments/cache-time-reliability/misses.js';
import { runsNeeded } from '../../dist/experiments/cache-time-reliability/runs-needed.js';
import { Cache } from '../../dist/experiments/common/caches/cache.js';
import { Random } from '../../dist/model/random.js';
import { exponentials } from '../support/exponentials.js';

const stream = (index = 0) => new Random([1, 2, 3, 4], index);
const list = (length, make = (_, at) => at) => Array.from({ length }, make);
const traceOf = (lines) => ({ accesses: Int32Array.from(lines), addresses: list(Math.max(...lines) + 1) });
const lettered = (text) => traceOf([...text].map((letter) => letter.charCodeAt(0) - 65));

test("the paper's examples of guilt", () => {
  const { matrix, exposure } = guiltOf(lettered('ABCDA'), 2, 3);
  expect([exposure[0], ...matrix[0]]).toEqual([0.75, 0, 0.375, 0.375, 0.375]);
  // The middle A is skipped, so the last one blames both.
  expect([...guiltOf(lettered('ABACA'), 2, 3).matrix[0]]).toEqual([0, 0.375, 0.375]);
  expect([...guiltOf(lettered('ABA'), 1, 2).matrix[0]]).toEqual([0, 1]);
});

test("the paper's probabilities and counts", () => {
  const five = collisionProbability(32, 5);
  expect([five, 1 - (1 - five) ** 1000].map((value) => value.toPrecision(2))).toEqual(['9.5e-7', '0.00095']);
  expect(splits([list(4), [4, 5, 6, 7, 8]], 3)).toContainEqual({ members: [0, 1, 4], count: 30 });
  expect(list(8, (_, at) => allGroups(10, at + 3)).flat()).toHaveLength(968);
  expect(list(13, (_, at) => choose(15, at + 3)).reduce((a, b) => a + b)).toBe(32647);
});

test("a score is the harmonic mean of each member's second largest guilt", () => {
  const matrix = [
    [0, 4, 2, 9],
    [1, 0, 5, 0],
    [4, 4, 0, 0],
    [0, 0, 7, 0],
  ];
  expect(scoreOf({ matrix }, [0, 1, 2], 2)).toBeCloseTo(3 / (1 / 2 + 1 + 1 / 4));
  expect(scoreOf({ matrix }, [0, 1, 2, 3], 2)).toBe(0);
});

test('the smart search finds the best score of the exhaustive one', () => {
  for (let seed = 0; seed < 20; seed++) {
    const random = stream(seed);
    const guilt = guiltOf(traceOf(list(300, () => random.weighted([9, 8, 7, 5, 4, 3, 2, 1]))), 2, 3);
    const best = (groups) => Math.max(...groups.map(({ members }) => scoreOf(guilt, members, 2)));
    expect(best(guiltiestGroups(guilt, 2, 3, 1))).toBeCloseTo(best(allGroups(8, 3)));
  }
});

test.each([
  [2, 0],
  [3, 2 / 3],
  [4, 6 / 7],
])('%i lines that cycle through two ways miss at a rate of %f', (lines, rate) => {
  const trace = traceOf(list(60000, (_, at) => at % lines));
  expect(missCounter(trace, { sets: 64, ways: 2 }, stream(), list(lines))() / 60000).toBeCloseTo(rate, 2);
});

test('the shortcuts of a run leave its misses as they are', () => {
  // With one way the victim is certain, so only the placement is random.
  const geometry = { sets: 8, ways: 1 };
  for (let seed = 0; seed < 100; seed++) {
    const [forTrace, forSets] = [stream(1000 + seed), stream(seed)];
    const lines = [...list(5), ...list(40, () => forTrace.integer(0, 4))];
    const sets = list(5, () => forSets.integer(0, 7));
    const cache = new Cache(geometry);
    const missed = lines.filter((line) => !cache.hits(sets[line], line) && [cache.fill(sets[line], line)]);
    expect(missCounter(traceOf(lines), geometry, stream(seed))()).toBe(missed.length);
  }
});

test('runs are added until the curve covers the pairs, or the limit is reached', () => {
  const needed = (misses) => {
    const values = exponentials(2000).map((value, at) => (at < 500 ? value : 3 * value));
    const settings = { first_runs: 300, most_runs: 2000, curve: 'per-run' };
    return runsNeeded(() => values.shift(), [{ probability: 1e-6, misses }], settings);
  };
  expect(needed(5).covering.runs).toBe(needed(5).plain.runs);
  expect(needed(30).covering.runs).toBeGreaterThan(500);
  expect(needed(500).covering).toBeUndefined();
});

test.each([
  [{ side: 'instructions' }, /no accesses to instructions/],
  [{ side: 'data', search: 'revs' }, /revs takes at most 18 lines, and the trace has 30/],
  [{ side: 'data', first_runs: 50 }, /too few samples/],
])('%o is refused', (settings, message) => {
  const trace = { kinds: list(30, () => 'L'), addresses: list(30, (_, at) => 32 * at) };
  expect(() => backend.run(trace, backend.parameters.parse(settings), { random: stream() })).toThrow(message);
});
