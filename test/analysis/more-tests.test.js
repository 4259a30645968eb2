import fc from 'fast-check';
import { expect, test } from 'vitest';
import { edfQpa } from '../../analysis/edf/edf-qpa.ts';
import { edfRta } from '../../analysis/edf/edf-rta.ts';
import { fpRta } from '../../analysis/fixed-priority/fp-rta.ts';
import hyperbolicTest from '../../analysis/fixed-priority/hyperbolic.ts';
import liuLaylandTest from '../../analysis/fixed-priority/liu-layland.ts';
import { globalEdf } from '../../analysis/global/global-edf.ts';
import { globalFp } from '../../analysis/global/global-fp.ts';
import { analyze, generate } from '../../dist/index.js';
import { parseTaskSet } from '../../model/task-set/task-set-input.ts';
import { applying, oracle, setOf, smallSets, tasksOf } from '../support/task-sets.js';
import { tickByTick } from '../support/tick-simulator.js';

const liuLayland = applying(liuLaylandTest, 'liu-layland');
const hyperbolic = applying(hyperbolicTest, 'hyperbolic');

const column = ({ tasks }, name) => tasks.map((task) => task[name]);

test.each(oracle('edf-qpa').filter(({ set }) => set.tasks.every(({ period }) => period < 1e5)))(
  'edf-rta gives the verdict of SchedCAT on $id',
  ({ set, expected }) => {
    expect(edfRta(set, { verdictOnly: true }).schedulable).toBe(expected.schedulable);
  },
);

test("edf-rta's bound is the worst response over all of the task's offsets, with ties against it", () => {
  fc.assert(
    fc.property(smallSets({ longDeadlines: true }), (set) => {
      const [{ response }] = edfRta(set).tasks;
      fc.pre(response !== null);
      const [own, ...others] = set.tasks;
      // Half a tick more of deadline loses every tie and changes nothing else.
      const worstAt = (offset) =>
        tickByTick([{ ...own, offset, deadline: own.deadline + 0.5 }, ...others], { policy: 'edf', horizon: 360 })[0]
          .max_response;
      expect(response).toBe(Math.max(...Array.from({ length: own.period }, (_, offset) => worstAt(offset))));
    }),
    { numRuns: 100 },
  );
});

test('edf-qpa and edf-rta agree on sets with jitter and shared resources', async () => {
  const sets = (
    await generate('stress', { with: { resources: 'nested', jitter: true, deadlines: 'arbitrary' }, count: 500 })
  ).map(parseTaskSet);
  const verdicts = (test) => sets.map((set) => test(set, { protocol: 'dfp' }).schedulable);
  expect(verdicts(edfRta)).toEqual(verdicts(edfQpa));
  expect(new Set(verdicts(edfQpa)).size).toBe(2);
});

test('blocking under each protocol is as worked out by hand', () => {
  const uses = (...lengths) => ({
    sections: lengths.flatMap((length, at) => (length ? [{ resource: `r${at}`, length }] : [])),
  });
  const set = setOf(
    [1, 50],
    [5, 100, 100, uses(1, 2)],
    [15, 200, 200, uses(0, 9, 3)],
    [20, 300, 300, uses(8, 7)],
    [20, 400, 400, uses(6, 5, 4)],
  );
  const blocking = (protocol) => column(fpRta(set, { protocol }), 'blocking');
  expect(blocking('ipcp')).toEqual([0, 9, 8, 6, 0]);
  expect(blocking('npp')).toEqual([9, 9, 8, 6, 0]);
  expect(blocking('pip')).toEqual([0, 17, 14, 6, 0]);
  expect(blocking('none')).toEqual([0, null, null, null, 0]);
  for (const protocol of ['srp', 'dfp']) expect(column(edfQpa(set, { protocol }), 'blocking')).toEqual([0, 9, 8, 6, 0]);
});

test('a lock order that can deadlock is refused under pip, and analysed under ipcp', () => {
  const nest = (outer, inner) => ({
    period: 20,
    body: [{ resource: outer, body: [1, { resource: inner, length: 1 }] }],
  });
  const set = parseTaskSet({ tasks: [nest('a', 'b'), nest('b', 'a')] });
  expect(() => fpRta(set, { protocol: 'pip' })).toThrow(/nested in a cycle \(b in a, a in b\)/);
  expect(column(fpRta(set), 'response')).toEqual([4, 4]);
});

test("a non-preemptive task's second job can be its worst", () => {
  const stubborn = { preemptive: false };
  expect(column(fpRta(setOf([4, 10, 10, stubborn], [4, 14, 13, stubborn], [4, 14, 13, stubborn])), 'response')).toEqual(
    [8, 12, 14],
  );
});

test('a response is shown as its parts', () => {
  const set = setOf([2, 10], [5, 40, 40, { jitter: 3, blocking: 1 }]);
  const parts = {
    execution: 5,
    blocking: 1,
    spinning: 0,
    interference: 6,
    overhead_time: 4,
    release_delay: 3,
    backlog: 0,
  };
  expect(fpRta(set, { switch_in: 1, release: 1 }).tasks[1]).toEqual({ response: 19, ...parts });
  expect(fpRta(setOf([26, 70], [62, 100, 120])).tasks[1]).toMatchObject({
    response: 118,
    backlog: 4 * (62 - 100),
    interference: 8 * 26,
  });
});

test('the utilisation bounds are exact at their edges, and ordered below the exact test', async () => {
  expect(
    [liuLayland(setOf([414, 1000], [414, 1000])), liuLayland(setOf([415, 1000], [414, 1000]))].map(
      ({ schedulable }) => schedulable,
    ),
  ).toEqual([true, false]);
  expect(
    [hyperbolic(setOf([1, 3], [5, 10])), hyperbolic(setOf([1, 3], [501, 1000]))].map(({ schedulable }) => schedulable),
  ).toEqual([true, false]);
  const sets = (await generate('uunifast', { with: { tasks: 4, utilization: 0.77 }, count: 300 })).map(parseTaskSet);
  const verdicts = sets.map((set) =>
    [liuLayland, hyperbolic, fpRta].map((each) => Number(each(set).schedulable)).join(''),
  );
  expect(new Set(verdicts)).toEqual(new Set(['001', '011']));
  expect(() => liuLayland(setOf([1, 10, 10, { priority: 1 }], [1, 20, 20, { priority: 2 }]))).toThrow(/rate-monotonic/);
});

test('the global tests give what was worked out by hand', () => {
  const global = (...rows) => parseTaskSet({ cpus: 2, tasks: tasksOf(...rows) });
  expect(column(globalFp(global([2, 10], [3, 10], [5, 20], [19, 20])), 'response')).toEqual([2, 3, 7, null]);
  expect(
    [globalEdf(global([1, 2], [1, 2], [1, 2])), globalEdf(global([1, 2], [1, 2], [1, 2], [1, 1000]))].map(
      ({ schedulable }) => schedulable,
    ),
  ).toEqual([true, false]);
});

test("no response of SimSo's global schedules beats the global tests", () => {
  const covered = oracle('sim-gfp').filter(({ set }) => set.tasks.every(({ deadline, period }) => deadline <= period));
  const pairs = covered.flatMap(({ set, expected }) =>
    column(globalFp(set), 'response').map((bound, at) => [bound, expected.maxResponse[at]]),
  );
  expect(pairs.filter(([bound]) => bound !== null).length).toBeGreaterThan(100);
  expect(pairs.filter(([bound, observed]) => bound !== null && observed > bound)).toEqual([]);
  for (const { set, expected } of oracle('sim-gedf'))
    if (Math.max(...expected.misses) > 0) expect(globalEdf(set).schedulable).toBe(false);
});

test('the critical scaling factor is the last that the test accepts', async () => {
  const factor = async (tasks, options) =>
    (await analyze({ tasks }, { metric: ['scaling_factor'], ...options }))[0].scaling_factor;
  expect(await factor(tasksOf([2, 5], [4, 7]), { test: 'fp-rta' })).toBe(7 / 8);
  expect(await factor(tasksOf([2, 5], [4, 7]), { test: 'edf-qpa' })).toBe(1.0294);
  expect(await factor(tasksOf([2, 10]), { test: 'fp-rta', with: { switch_in: 1 } })).toBe(4.5);
});
