import { expect, test } from 'vitest';
import { f1 } from '../../scripts/labelled-score.ts';

test('F1 counts the start, matches a detection once, and averages recall over the labellers', () => {
  expect(f1([10], [[], [10], [50]])).toBeCloseTo(10 / 11, 12);
  expect(f1([], [[], [10], [50]])).toBeCloseTo(0.8, 12);
  expect(f1([12], [[10, 14]])).toBeCloseTo(0.8, 12);
  expect(f1([16], [[10]])).toBeCloseTo(0.5, 12);
});
