import { expect, test } from 'vitest';
import { wrongHistories } from '../../experiments/common/inheritance/anomaly-check.ts';
import { SOLUTIONS } from '../../experiments/common/inheritance/anomaly-solutions.ts';
import { advancedController, newPool } from '../../experiments/common/inheritance/controller-types.ts';
import { extend, Instance } from '../../experiments/common/inheritance/extensible.ts';
import { chained } from '../../experiments/common/inheritance/lockable.ts';
import { emptyBuffer, putAndGet } from '../../experiments/extensible-protected-types/timed-calls.ts';

const set = (arrived) => (state) => void Object.assign(state, { arrived });
const persistent = extend(
  {},
  { operations: { send: { body: set(true) }, wait: { when: ({ arrived }) => arrived, body: set(false) } } },
);
const ifWaiting = (isWaiting, body) => (state, _, count) => (count('wait') > 0 === isWaiting ? body(state) : undefined);
const transient = extend(persistent, { operations: { send: { body: ifWaiting(true, persistent.send.body) } } });
const releaseAll = extend(transient, {
  operations: { wait: { when: () => true, body: ifWaiting(false, transient.wait.body) } },
});

test.each([
  ['persistent', persistent, [1, 2]],
  ['transient', transient, [1]],
  ['release-all', releaseAll, [1, 2, 3]],
])('the %s signal of Section 9.1 releases its waiters', (_, type, expected) => {
  const signal = new Instance(type, { arrived: false });
  const released = [];
  for (const [call, name] of ['send', 'wait', 'wait', 'wait', 'send', 'wait'].entries())
    signal.call(name, 0, () => name === 'wait' && released.push(call));
  expect(released).toEqual(expected);
});

test('an entry cannot override a procedure', () => {
  expect(() => extend(persistent, { operations: { send: { when: () => true } } })).toThrow(/cannot override/);
});

test('a mix-in does not guard entries that are added later', () => {
  const type = extend(chained(2), { operations: { peek: { when: () => true, body: () => 0 } } });
  const buffer = new Instance(type, { items: [1], locks: 0 });
  for (const name of ['lock2', 'get', 'peek']) buffer.call(name);
  expect([buffer.count('get'), buffer.count('peek')]).toEqual([1, 0]);
});

test('skipping unaffected barriers changes no outcome, in any five calls to the controller', () => {
  const CALLS = [['allocate'], ['allocateN', 3], ['deallocate'], ['hold'], ['resume']];
  const outcome = (code, skips) => {
    const controller = new Instance(advancedController, { ...newPool(), free: 1, taken: 99 }, skips);
    const done = [];
    for (const [call, digit] of [...code.toString(5).padStart(5, '0')].entries())
      controller.call(CALLS[digit][0], CALLS[digit][1], () => done.push(call));
    return `${done} ${controller.state.free}`;
  };
  const codes = Array.from({ length: 5 ** 5 }, (_, code) => code);
  expect(codes.filter((code) => outcome(code, true) !== outcome(code, false))).toEqual([]);
});

test('the check of histories catches a subclass that overrides too little', () => {
  const { guards } = SOLUTIONS;
  const forgetful = { ...guards, history: { ...guards.history, put: guards.base.put } };
  expect(wrongHistories(forgetful, 'history', 2)).toBe(1);
});

test('the printed take-two first goes wrong at a full buffer', () => {
  const wrong = (length) => wrongHistories(SOLUTIONS['abstract-states-as-printed'], 'partitioning', length);
  expect([wrong(4), wrong(5)]).toEqual([0, 1]);
});

test('the timed calls evaluate each level of a chain, and a flattened barrier once', () => {
  const buffers = [emptyBuffer('chained', 8), emptyBuffer('flattened', 8)];
  buffers.forEach(putAndGet);
  expect(buffers.map(({ terms }) => terms)).toEqual([16, 2]);
});
