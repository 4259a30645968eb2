import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseExpression } from '../../dist/harness/spec/expression.js';
import { generate, power } from '../../dist/index.js';

const LONG = { periods: { min: 1e12, max: 1e14 } };

// Node 20, 22 and 24 all give these. Those with the default periods are also the sets of version 0.1.0.
test.each([
  ['uunifast', {}, 3000, 'baa9b9'],
  ['randfixedsum', {}, 3000, '752450'],
  ['stress', {}, 2000, '139b23'],
  ['uunifast', LONG, 1000, '62774b'],
  ['randfixedsum', LONG, 1000, '535cd9'],
])('a seed fixes the sets of %s with %j', async (name, parameters, count, digest) => {
  const sets = await generate(name, { with: parameters, count });
  expect(createHash('md5').update(JSON.stringify(sets)).digest('hex').slice(0, 6)).toBe(digest);
});

test("power is within a few last bits of the system's, and exact where that is easy", () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(between(1e-6, 1e6), between(-8, 8), (base, exponent) => {
      expect(Math.abs(power(base, exponent) / base ** exponent - 1)).toBeLessThan(1e-14);
    }),
  );
  expect([power(0, 0.25), power(0, 0), power(0.3, 1), power(-2, 3), power(10, 22), power(10, -3)]).toEqual([
    0, 1, 0.3, -8, 1e22, 0.001,
  ]);
});

test.each([
  ['1000000 ** (1 / 3)', 100],
  ['2 ** 0.5', Number(Math.SQRT2.toPrecision(15))],
  ['10 ** -5', 0.00001],
  ['(0 - 2) ** 3', -8],
  ['2 ** 52', 4503599627370496],
  ['0 ** 0', 1],
])('%s in a spec', (text, value) => {
  expect(parseExpression(text)({})).toBe(value);
});
