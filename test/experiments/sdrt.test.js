import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runProgram } from '../../dist/index.js';
import { assemble } from '../../experiments/sdrt/assemble.ts';
import { receivedBroadcasts, replay, skews, tooEarly } from '../../experiments/sdrt/conformance.ts';
import { runOnCpu } from '../../experiments/sdrt/cpu.ts';
import { problemsOf } from '../../experiments/sdrt/problems.ts';
import { execute } from '../../experiments/sdrt/semantics.ts';

const { graphs, scenarios } = JSON.parse(readFileSync('experiments/sdrt/figures.json', 'utf8'));
const text = (releases) => releases.map(({ edge, time }) => `${edge.to}@${time}`).join(' ');
const edge = (from, to, p, action) => ({ from, to, p, action });
const systemOf = (...tasks) => ({
  tasks: tasks.map((edges, index) => ({ name: `t${index}`, initial: 'a', edges })),
  horizon: 50,
});
const onCpu = (system) => runOnCpu(system, { priorities: [3, 2, 1, 0, 0], executionTime: () => 0 }).trace;

test.each([
  ['cycle', 'u@100 x@200 s@300'],
  ['late C', 'u@100 x@200 s@420 u@520'],
  ['early A', 'v@200 x@300'],
  ['late A', 'v@350 x@450'],
  ['send', 'w@500 x@600'],
  ['commitment', 'w@700 x@800', 'v@600 x@700'],
  ['only A', 'v@600 x@700'],
  ['no guard', ''],
  ['end to end', "u'@100 u@100 x@200 s'@300 s@550"],
])('scenario %s, by the reference and by the procedure', (name, committed, uncommitted = committed) => {
  const system = assemble(graphs, scenarios[name]);
  expect(problemsOf(system)).toEqual([]);
  expect(text(execute(system, 'commit').trace[0])).toBe(committed);
  expect(text(onCpu(system)[0])).toBe(committed);
  for (const mode of ['definition-2', 'section-4.1']) expect(text(execute(system, mode).trace[0])).toBe(uncommitted);
});

test('a broadcast reaches only those who wait', () => {
  const system = systemOf([edge('a', 'b', 10, 'M!!')], [edge('a', 'b', 10, 'M?')], [edge('a', 'b', 11, 'M?')]);
  for (const trace of [execute(system, 'commit').trace, onCpu(system)])
    expect(trace.map(text)).toEqual(['b@10', 'b@10', '']);
});

test('the bundled broadcast passes the late listener by, and reaches it the second time', () => {
  const system = assemble(graphs, scenarios.broadcast);
  for (const trace of [execute(system, 'commit').trace, onCpu(system)]) {
    expect(trace.map(text)).toEqual(['once@300 twice@900', 'ready@300 ready@900', 'told@900']);
    expect(receivedBroadcasts(system, trace)).toBe(3);
  }
});

test('on threads a broadcast reaches all who wait, and does not wait for one who never listens', async () => {
  // It is repeated, so that it does not matter when the listeners get to wait.
  const listener = [edge('a', 'b', 0, 'M?')];
  const system = systemOf([edge('a', 'a', 1, 'M!!')], [edge('a', 'b', 10_000, 'M?')], listener, listener);
  const plan = { systems: [system], pace: 20, grace: 0 };
  const { results } = await runProgram(new URL('../../dist/experiments/sdrt/program.js', import.meta.url), plan);
  const trace = system.tasks.map((_, task) => results[`task ${task}`][0]);
  expect(trace.slice(1).map(({ length }) => length)).toEqual([0, 1, 1]);
  expect(trace[0].length).toBeGreaterThan(1);
  expect(tooEarly(trace)).toBe(0);
});

test('commitment can deadlock where Definition 2 goes on', () => {
  const system = systemOf(
    [edge('a', 'b', 1, 'X!'), edge('a', 'b', 2, 'Y?')],
    [edge('a', 'b', 1, 'Y!'), edge('a', 'b', 2, 'X?')],
  );
  expect(execute(system, 'commit').deadlocked).toEqual(['t0', 't1']);
  expect(execute(system, 'definition-2').trace.map(text)).toEqual(['b@2', 'b@2']);
});

test('the checks find a rendezvous that is early, late or one-sided', () => {
  const system = systemOf([edge('a', 'b', 10, 'X!')], [edge('a', 'b', 5, 'X?')]);
  const at = (...times) => times.map((time, task) => [{ time, edge: system.tasks[task].edges[0] }]);
  expect(replay(system, at(10, 10), 'commit')).toEqual({ illegal: 0, late: 0 });
  expect(replay(system, at(12, 12), 'commit')).toEqual({ illegal: 0, late: 1 });
  expect(replay(system, at(8, 8), 'commit').illegal).toBe(2);
  expect(replay(system, at(10, 11), 'commit').illegal).toBe(2);
  expect([tooEarly(at(8, 8)), ...skews(system, at(10, 13))]).toEqual([1, 3]);
});

test('invalid systems, and endless releases', () => {
  expect(problemsOf(systemOf([edge('a', 'a', 0)])).join()).toMatch(/takes no time/);
  expect(problemsOf(systemOf([edge('a', 'a', 1, 'X!')])).join()).toMatch(/needs one receiver/);
  expect(problemsOf(systemOf([{ ...edge('a', 'a', 1), guard: 'n' }])).join()).toMatch(/n is not one of/);
  const endless = systemOf(
    [edge('a', 'b', 0, 'X!'), edge('b', 'a', 0, 'Y?')],
    [edge('a', 'b', 0, 'X?'), edge('b', 'a', 0, 'Y!')],
  );
  expect(() => execute(endless, 'commit')).toThrow(/never end/);
});
