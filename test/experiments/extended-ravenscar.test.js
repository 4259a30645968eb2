import { expect, test } from 'vitest';
import { fpRta } from '../../dist/analysis/fixed-priority/fp-rta.js';
import { parseTaskSet } from '../../dist/model/task-set/task-set-input.js';
import { bounds } from '../../experiments/extended-ravenscar/bounds.ts';
import { objection } from '../../experiments/extended-ravenscar/objects.ts';
import { schedule } from '../../experiments/extended-ravenscar/schedule.ts';

const task = (wcet, period, calls = {}) => ({
  wcet,
  period,
  sections: Object.entries(calls).map(([resource, length]) => ({ resource, length })),
});
const tasksOf = (...tasks) => parseTaskSet({ tasks }).tasks;
const responses = (tasks, profile, bound, queue_lengths = {}) =>
  bounds(tasks, { profile, bound, queue_lengths }).map(({ response }) => response);
const simulated = (...args) => schedule(...args).map(({ max_response }) => max_response);

function* randomSets(count, resources, longest = 3) {
  let seed = 1;
  const below = (limit) => {
    seed = (seed * 48271) % 2147483647;
    return seed % limit;
  };
  const draw = () => task(3 + below(3), 25 + below(80), { [resources[below(resources.length)]]: 1 + below(longest) });
  for (let index = 0; index < count; index++)
    yield [parseTaskSet({ tasks: Array.from({ length: 6 }, draw) }), Array.from({ length: 6 }, () => below(30))];
}

test('three tasks, worked out by hand', () => {
  const sharing = (first, last) => tasksOf(task(2, 10, first), task(4, 20), task(10, 50, last));
  expect(responses(sharing({ o: 2 }, { o: 2 }), 'ravenscar', 'printed')).toEqual([4, 8, 18]);
  const entries = sharing({ 'o.a': 1 }, { 'o.b': 2 });
  expect(responses(entries, 'extended', 'printed', { 'o.a': 3, 'o.b': 2 })).toEqual([9, 15, 18]);
  expect(responses(entries, 'extended', 'safe', { 'o.a': 3, 'o.b': 2 })).toEqual([null, 17, 18]);
  expect(responses(entries, 'extended', 'printed')).toEqual([8, 14, 18]);
});

test('a Ravenscar action that serves a waiter beats the printed bound', () => {
  const tasks = tasksOf(task(4, 50, { 'o.wait': 3 }), task(2, 60), task(5, 100, { o: 3 }));
  // t3 holds the object from 0 to 6, and t1 then has 1 left.
  expect(simulated(tasks, [0, 1, 0], 40)).toEqual([7, 8, 11]);
  const lessUrgentWaiter = tasksOf(task(2, 50, { o: 1 }), task(4, 60, { 'o.wait': 3 }), task(5, 100, { o: 3 }));
  expect(simulated(lessUrgentWaiter, [1, 0, 0], 40)[0]).toBe(7);
  expect(responses(lessUrgentWaiter, 'ravenscar', 'printed')[0]).toBe(5);
  expect(responses(lessUrgentWaiter, 'ravenscar', 'safe')[0]).toBe(8);
});

test('without entries and with bodies of one cost, both bounds are those of the built-in analysis', () => {
  for (const [set] of randomSets(100, ['a', 'b'], 1)) {
    const expected = fpRta(set).tasks.map(({ response }, at) => (response <= set.tasks[at].deadline ? response : null));
    for (const bound of ['printed', 'safe']) expect(responses(set.tasks, 'extended', bound)).toEqual(expected);
  }
});

test('with two objects and several entries, no schedule beats the safe bound', () => {
  let compared = 0;
  for (const [{ tasks }, offsets] of randomSets(250, ['a', 'b', 'a.x', 'a.y', 'b.x'])) {
    const lengths = {};
    for (const { sections } of tasks) lengths[sections[0].resource] = (lengths[sections[0].resource] ?? 0) + 1;
    const safe = responses(tasks, 'extended', 'safe', lengths);
    if (safe.includes(null)) continue;
    compared++;
    expect(simulated(tasks, offsets, 800).filter((seen, at) => seen > safe[at])).toEqual([]);
  }
  expect(compared).toBeGreaterThan(50);
});

test('sets outside the model are refused', () => {
  expect(objection(parseTaskSet({ tasks: [{ ...task(1, 5), deadline: 6 }] }))).toMatch(/deadline/);
  expect(objection(parseTaskSet({ tasks: [task(2, 5, { 'a.x': 1, 'b.x': 1 })] }))).toMatch(/one entry call/);
});
