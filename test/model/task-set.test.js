import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bodyOf } from '../../model/task-set/body.ts';
import { parseTaskSet } from '../../model/task-set/task-set-input.ts';
import { toTaskSetInput } from '../../model/task-set/task-set-output.ts';
import { setOf, tasksOf } from '../support/task-sets.js';

test('deadlines default to periods, and priorities to deadline-monotonic with ties in declaration order', () => {
  const { tasks } = setOf([1, 20], [1, 30, 5], [1, 20]);
  expect(tasks.map(({ name, deadline, priority }) => [name, deadline, priority])).toEqual([
    ['t1', 20, 2],
    ['t2', 5, 3],
    ['t3', 20, 1],
  ]);
});

test('decimals and other units become exact integers', () => {
  const set = parseTaskSet({
    unit: 'ms',
    tasks: [{ period: '0.02s', wcet: 4.02, sections: [{ resource: 'r', length: '575 µs' }] }],
  });
  expect(set).toMatchObject({
    places: 3,
    tasks: [{ period: 20_000, wcet: 4020, sections: [{ length: 575, count: 1 }] }],
  });
  expect(set.inUnit(4020)).toBe(4.02);
});

test('printing a set and reading it again gives the same times', () => {
  const time = fc
    .tuple(fc.integer({ min: 1, max: 999_999 }), fc.nat(6))
    .map(([digits, places]) => Number(`${digits}e-${places}`));
  fc.assert(
    fc.property(fc.array(fc.record({ period: time, wcet: time, offset: time }), { minLength: 1 }), (tasks) => {
      expect(toTaskSetInput(parseTaskSet({ tasks })).tasks).toMatchObject(tasks);
    }),
  );
});

test.each([
  [{ tasks: tasksOf([1, 2 ** 53]) }, /tasks\[0\]\.period: .*past 2\^53/],
  [{ tasks: tasksOf([0.30000000000000004, 1]) }, /fewer decimal places/],
  [{ tasks: tasksOf(['1ms', 10]) }, /wcet: cannot convert 1ms to tick/],
  [{ tasks: tasksOf([0, 10]) }, /wcet: expected a duration above 0/],
  [{ tasks: tasksOf([1, -10]) }, /period: expected a duration of 0 or more, got -10/],
  [{ tasks: tasksOf([1, '10 minutes']) }, /period: expected a duration/],
  [{ tasks: [{ period: 1 }] }, /wcet: missing/],
  [{ tasks: tasksOf([1, 10, 10, { priority: 1 }], [1, 10]) }, /tasks\[1\]\.priority: .*every task a priority, or none/],
  [{ cpus: 2, tasks: tasksOf([1, 10, 10, { cpu: 0 }], [1, 10]) }, /every task a cpu, or none/],
  [{ tasks: tasksOf([1, 10, 10, { cpu: 1 }]) }, /less than cpus \(1\)/],
  [{ tasks: tasksOf([1, 10, 10, { name: 'a' }], [1, 10, 10, { name: 'a' }]) }, /two tasks are named a/],
  [{ tasks: tasksOf([3, 10, 10, { sections: [{ resource: 'r', length: 2, count: 2 }] }]) }, /longer than wcet/],
  [{ tasks: [{ period: 9, wcet: 3, body: [1, 1] }] }, /the body takes 2/],
  [{ tasks: [{ period: 9, body: [{ resource: 'r', body: [{ resource: 'r', length: 1 }] }] }] }, /already held/],
  [
    { tasks: [{ period: 9, body: [{ resource: 'r', lenght: 1 }] }] },
    /body\[0\]\.lenght: unknown key; did you mean length/,
  ],
  [{ tasks: [{ period: 9, body: ['soon'] }] }, /body\[0\]: expected a duration/],
  [{ tasks: tasksOf([1, 10, 10, { arrivals: [0, 9] }]) }, /arrivals\[1\]: expected at least a period/],
  [{ tasks: [] }, /at least 1/],
])('%j is refused', (input, message) => {
  expect(() => parseTaskSet(input)).toThrow(message);
});

test('sections are spread evenly through a job, in the order given', () => {
  const [task] = setOf([
    12,
    20,
    20,
    {
      sections: [
        { resource: 'a', length: 1, count: 2 },
        { resource: 'b', length: 4 },
      ],
    },
  ]).tasks;
  const on = (resource, length) => ({ resource, body: [length] });
  expect(bodyOf(task)).toEqual([2, on('a', 1), 2, on('a', 1), 1, on('b', 4), 1]);
});
