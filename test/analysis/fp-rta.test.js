import fc from 'fast-check';
import { expect, test } from 'vitest';
import declared, { fpRta } from '../../analysis/fixed-priority/fp-rta.ts';
import { parseTaskSet } from '../../model/task-set/task-set-input.ts';
import { applying, oracle, setOf, smallSets, tasksOf } from '../support/task-sets.js';
import { tickByTick } from '../support/tick-simulator.js';

const responses = (set, options) => fpRta(set, options).tasks.map(({ response }) => response);

test.each(oracle('fp-rta'))('$id agrees with pyRTA', ({ set, expected }) => {
  expect(responses(set)).toEqual(expected.response);
  expect(fpRta(set).schedulable).toBe(expected.schedulable);
  expect(fpRta(set, { verdictOnly: true }).schedulable).toBe(expected.schedulable);
});

test("a task's own jitter counts towards its response", () => {
  expect(fpRta(setOf([6, 10, 10, { jitter: 5 }]))).toMatchObject({ schedulable: false, tasks: [{ response: 11 }] });
});

test('identical tasks of equal priority delay each other', () => {
  expect(responses(setOf([3, 10, 10, { priority: 1 }], [3, 10, 10, { priority: 1 }]))).toEqual([6, 6]);
});

test('switch costs follow Eq. 1 of Carletto and Vardanega', () => {
  const set = setOf([10, 100, 50], [20, 150, 100], [30, 350, 300]);
  expect(responses(set, { switch_in: 2, switch_out: 1 })).toEqual([12, 35, 68]);
});

test('a busy window that never closes, at full load with jitter, still has its bound', () => {
  expect(responses(setOf([1, 2, 2, { jitter: 1 }], [2, 4, 20]))).toEqual([2, 5]);
});

test('a section blocks only tasks at or below its ceiling, and given blocking adds to it', () => {
  const uses = (length) => ({ sections: [{ resource: 'r', length }] });
  const set = setOf([1, 10], [2, 20, 20, uses(1)], [3, 30, 30, { blocking: 1 }], [5, 40, 40, uses(4)]);
  expect(fpRta(set).tasks.map(({ blocking }) => blocking)).toEqual([0, 4, 5, 0]);
  expect(responses(set)).toEqual([1, 7, 12, 12]);
  expect(fpRta(set, { kernel_blocking: 2 }).tasks.map(({ blocking }) => blocking)).toEqual([2, 4, 5, 2]);
});

test('each CPU of a partitioned set is analysed alone', () => {
  const tasks = tasksOf([6, 10, 10, { cpu: 0 }], [6, 10, 10, { cpu: 1 }], [3, 20, 20, { cpu: 1 }]);
  expect(responses(parseTaskSet({ cpus: 2, tasks }))).toEqual([6, 6, 9]);
});

test('global scheduling and resources shared between CPUs are refused, not called unschedulable', () => {
  expect(() => applying(declared)(parseTaskSet({ cpus: 2, tasks: tasksOf([1, 10]) }))).toThrow(/give every task a cpu/);
  const sections = [{ resource: 'r', length: 1 }];
  const tasks = tasksOf([1, 10, 10, { cpu: 0, sections }], [1, 10, 10, { cpu: 1, sections }]);
  expect(() => applying(declared)(parseTaskSet({ cpus: 2, tasks }))).toThrow(/use msrp or mrsp/);
});

test('every bound is the worst response of the synchronous schedule, with long deadlines and switch costs too', () => {
  fc.assert(
    fc.property(smallSets({ longDeadlines: true }), fc.nat(1), fc.nat(1), (set, switchIn, switchOut) => {
      const observed = tickByTick(set.tasks, { policy: 'fp', horizon: 240, switchIn, switchOut });
      const { tasks, schedulable } = fpRta(set, { switch_in: switchIn, switch_out: switchOut });
      for (const [index, { response }] of tasks.entries()) {
        if (response !== null) expect(response).toBe(observed[index].max_response);
      }
      expect(fpRta(set, { switch_in: switchIn, switch_out: switchOut, verdictOnly: true }).schedulable).toBe(
        schedulable,
      );
    }),
  );
});

test('the verdict alone is that of the bounds, with jitter, ties, interrupts and non-preemptive tasks', () => {
  const extras = fc.array(fc.record({ jitter: fc.nat(4), preemptive: fc.boolean() }), { minLength: 6, maxLength: 6 });
  const costs = fc.record({ switch_out: fc.nat(1), release: fc.nat(1), kernel_blocking: fc.nat(1) });
  const verdicts = new Set();
  fc.assert(
    fc.property(smallSets({ longDeadlines: true, ties: true }), extras, costs, (plain, more, options) => {
      const set = plain.withTasks((_, index) => more[index]);
      const { schedulable } = fpRta(set, options);
      expect(fpRta(set, { ...options, verdictOnly: true }).schedulable).toBe(schedulable);
      verdicts.add(schedulable);
    }),
    { numRuns: 2000 },
  );
  expect(verdicts.size).toBe(2);
});
