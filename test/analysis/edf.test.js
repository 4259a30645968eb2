import fc from 'fast-check';
import { expect, test } from 'vitest';
import { edfQpa } from '../../analysis/edf/edf-qpa.ts';
import { edfPeakLoad } from '../../analysis/edf/peak-load.ts';
import { createTask, TaskSet, utilization } from '../../model/task-set/task-set.ts';
import { oracle, setOf, smallSets } from '../support/task-sets.js';

test.each(oracle('edf-qpa'))('$id agrees with SchedCAT', ({ set, expected }) => {
  expect(edfQpa(set).schedulable).toBe(expected.schedulable);
});

test('a lightly loaded set with two tight deadlines is rejected', () => {
  expect(edfQpa(setOf([331, 15000, 2688], [3654, 77000, 3849])).schedulable).toBe(false);
});

test('utilisation of exactly 1 is schedulable even where its floating-point sum is above 1', () => {
  const set = setOf([5, 12], [11, 20], [1, 30]);
  expect(utilization(set.tasks)).toBeGreaterThan(1);
  expect(edfQpa(set).schedulable).toBe(true);
});

test('utilisation above 1 by less than a double can show is rejected', () => {
  const [a, b] = [1_000_000_007, 1_000_000_009];
  const set = setOf([(a + 1) / 2, a], [(b - 1) / 2, b]);
  expect(utilization(set.tasks)).toBe(1);
  expect(edfQpa(set).schedulable).toBe(false);
});

test('the peak load follows Eq. 3 of Carletto and Vardanega', () => {
  expect(edfPeakLoad(setOf([2, 5], [4, 7]))).toBeCloseTo(34 / 35, 14);
  expect(
    edfPeakLoad(setOf([10, 100, 50], [20, 150, 100], [30, 350, 300]), { switch_in: 2, switch_out: 1 }),
  ).toBeCloseTo(59 / 150, 14);
});

test('verdict and peak load equal those of counting the jobs due in every interval', () => {
  fc.assert(
    fc.property(smallSets({ longDeadlines: true }), fc.nat(1), (plain, jitter) => {
      const set = new TaskSet({ tasks: plain.tasks.map((task) => createTask({ ...task, jitter })) });
      let peak = set.tasks.reduce((work, { wcet, period }) => work + (120 / period) * wcet, 0) / 120;
      for (let length = 1; length <= 360; length++) {
        let work = 0;
        for (const { wcet, period, deadline } of set.tasks) {
          for (let due = deadline - jitter; due <= length; due += period) work += wcet;
        }
        peak = Math.max(peak, work / length);
      }
      expect(edfQpa(set).schedulable).toBe(peak <= 1);
      expect(edfPeakLoad(set)).toBeCloseTo(peak, 12);
    }),
    { numRuns: 1000 },
  );
});
