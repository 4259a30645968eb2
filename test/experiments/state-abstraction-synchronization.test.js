import { expect, test } from 'vitest';
import { StateObject } from '../../experiments/common/state-object.ts';
import * as timed from '../../experiments/state-abstraction-synchronization/primitives.ts';

const shared = (length, initial = 0) => new Int32Array(new SharedArrayBuffer(4 * length)).fill(initial);

test('the masks of Section 5 match a split state, and a match excludes others', () => {
  const [full, high, low, empty] = [0b1000, 0b0100, 0b0010, 0b0001];
  const object = new StateObject(shared, low, 2);
  expect(object.enterOrSuspend(full | empty, 0)).toBe(false);
  expect(object.enterOrSuspend(0b1110, 0)).toBe(true);
  expect(object.enterOrSuspend(0b1111, 1)).toBe(false);
  object.set(high);
  expect(object.enterOrSuspend(0b0110, 1)).toBe(true);
});

test.each([1, 2, 3, 4])('at depth %i, daemons notify once and a cascade at each level', (depth) => {
  const changes = (operation) => {
    const fixture = timed.fixture(depth);
    operation(fixture);
    return fixture.object.changes;
  };
  expect([changes(timed.daemons), changes(timed.cascade)]).toEqual([1, depth + 1]);
});

test.each([3, 32, 33, 256])('each test of size %i holds, and notices a change in its last word', (size) => {
  const fixture = timed.fixture(size);
  const tests = [timed.mask, timed.maskPerMixin, timed.guard];
  for (const each of tests) expect(each(fixture)).toBe(true);
  for (const words of [fixture.vector.state, fixture.mixins.state, fixture.variables]) words.fill(0, -1);
  for (const each of tests) expect(() => each(fixture)).toThrow(/found false/);
});
