import { expect, test } from 'vitest';
import mrspTest from '../../analysis/spin-locks/mrsp.ts';
import mrspHolisticTest from '../../analysis/spin-locks/mrsp-holistic.ts';
import msrpTest from '../../analysis/spin-locks/msrp.ts';
import msrpHolisticTest from '../../analysis/spin-locks/msrp-holistic.ts';
import nestedMrspTest from '../../analysis/spin-locks/nested-mrsp.ts';
import { readTaskSets } from '../../model/formats/task-set-file.ts';
import { parseTaskSet } from '../../model/task-set/task-set-input.ts';
import { applying, oracle, setOf, tasksOf } from '../support/task-sets.js';

const msrp = applying(msrpTest, 'msrp');
const mrsp = applying(mrspTest, 'mrsp');
const msrpHolistic = applying(msrpHolisticTest, 'msrp-holistic');
const mrspHolistic = applying(mrspHolisticTest, 'mrsp-holistic');
const nestedMrsp = applying(nestedMrspTest, 'nested-mrsp');

const column = (result, name) => result.tasks.map((task) => task[name]);

test.each(oracle('msrp'))('$id agrees with SchedCAT', ({ set, expected }) => {
  const result = msrp(set);
  expect(column(result, 'response')).toEqual(expected.response);
  expect(column(result, 'blocking')).toEqual(expected.blocking);
  expect([result.schedulable, msrp(set, { verdictOnly: true }).schedulable]).toEqual([
    expected.schedulable,
    expected.schedulable,
  ]);
});

test.each(oracle('mrsp'))('$id agrees with the original and both holistic analyses', ({ set, expected }) => {
  const responses = (result) => (result.schedulable ? column(result, 'response') : null);
  expect(responses(mrsp(set, { costs: 'homogeneous' }))).toEqual(expected.mrspOriginal);
  expect(responses(mrspHolistic(set))).toEqual(expected.mrspHolistic);
  expect(responses(msrpHolistic(set))).toEqual(expected.msrpHolistic);
  // With no nesting, the nested analysis is the original one.
  expect(responses(nestedMrsp(set))).toEqual(expected.mrspOriginal);
});

test.each([
  ['homogeneous', [810, 1620, 2430, 69930, 72660, 75390, 78120, 80850, 115320, 160770, 131740]],
  ['heterogeneous', [810, 1620, 2430, 39340, 42070, 44800, 47530, 50260, 69435, 99590, 116445]],
])('the %s response times of UPMSat-2 are the published ones, to the microsecond', (costs, published) => {
  const [{ set }] = readTaskSets('experiments/msrp-mrsp/upmsat2.yaml', {});
  expect(column(mrsp(set, { costs }), 'response')).toEqual(published);
});

test.each([
  ['ideal', 10, 0],
  ['heterogeneous', 10 + 7 + 3 + 7, 3 + 7],
  ['per-processor', 10 + 9 + 10, 3 + 7],
  ['homogeneous', 10 + 13 + 14, 2 * 7],
])('%s costs give the response and blocking worked out by hand', (costs, response, blocking) => {
  const on = (cpu, length) => ({ cpu, sections: [{ resource: 'r', length }] });
  const set = parseTaskSet({
    cpus: 2,
    tasks: tasksOf([10, 100, 100, on(0, 1)], [10, 200, 200, on(0, 3)], [10, 300, 300, on(1, 7)]),
  });
  expect(mrsp(set, { costs }).tasks[0]).toMatchObject({ response, blocking });
});

test('a local resource blocks a task above its ceiling only if it is held without preemption', () => {
  const set = setOf([1, 10], [5, 50, 50, { sections: [{ resource: 'r', length: 4 }] }]);
  expect(column(msrp(set), 'blocking')).toEqual([0, 0]);
  expect(column(msrp(set, { local: 'non-preemptive' }), 'blocking')).toEqual([4, 0]);
});

test.each(oracle('msrp').slice(0, 20))('$id has the same bounds whatever numbers its priorities are', ({ set }) => {
  const spread = set.withTasks(({ priority }) => ({ priority: 1000 * priority - 5000 }));
  expect(msrp(spread)).toEqual(msrp(set));
});

test('a set of 6,000 tasks and 3,000 resources has the bounds of its independent parts', () => {
  const pair = (copy) =>
    [0, 1].map((side) => ({
      period: 10_000 + copy,
      wcet: 3,
      cpu: 2 * (copy % 500) + side,
      sections: [{ resource: `r${copy}`, length: 1 + side }],
    }));
  const copies = Array.from({ length: 3000 }, (_, copy) => copy);
  const part = () => mrsp(parseTaskSet({ cpus: 2, tasks: copies.filter((copy) => copy % 500 === 0).flatMap(pair) }));
  const before = part();
  const whole = mrsp(parseTaskSet({ cpus: 1000, tasks: copies.flatMap(pair) }));
  expect(whole.tasks.filter((_, index) => index % 1000 < 2)).toEqual(before.tasks);
  expect(column(before, 'response').slice(0, 4)).toEqual([5, 4, 10, 8]);
  expect(part()).toEqual(before);
});

test('a task that more urgent ones leave no time is unschedulable, however long its deadline', () => {
  expect(column(mrsp(setOf([1, 1], [1, 2 ** 50])), 'response')).toEqual([1, null]);
});

test('long deadlines and jitter are refused, not called unschedulable', () => {
  expect(() => msrp(setOf([1, 10, 11]))).toThrow(/deadline/);
  expect(() => mrsp(setOf([1, 10, 10, { jitter: 1 }]))).toThrow(/jitter/);
});
