import { expect, test } from 'vitest';
import { checkTrace, readAddressTrace } from '../../../dist/experiments/common/caches/address-trace.js';
import { project } from '../../support/project.js';

const read = (text) => readAddressTrace(project({ trace: text }).path('trace'));

test("Lackey's and Dinero's formats are read", () => {
  const trace = { kinds: ['I', 'L', 'S'], addresses: [0x401a, 0x1ffefff8, 0x1ffefff8] };
  expect(read('==12== Lackey\nI  0000401a,3\n M 1ffefff8,8\n')).toEqual(trace);
  expect(read('2 401a\r\n0 0x1FFEFFF8 # a load\r\n\r\n1 1ffefff8 4')).toEqual(trace);
});

test('anything else is refused, with its line', () => {
  expect(() => read('I 10\nX 20\n')).toThrow(/trace:2: expected I, L, S or M/);
  expect(() => read('L ffffffffff600000')).toThrow(/more than 53 bits/);
  expect(() => read('# nothing')).toThrow(/no accesses/);
  expect(() => checkTrace({ kinds: ['L'], addresses: [0.5] })).toThrow(/access 0/);
});
