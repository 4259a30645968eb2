// biome-ignore-all lint/suspicious/noTemplateCurlyInString: this is the spec's own reference syntax

import { expect, test } from 'vitest';
import { usableCores } from '../../../dist/model/cores.js';
import { pointsOf } from '../../../harness/spec/matrix.ts';
import { applyOverrides } from '../../../harness/spec/overrides.ts';
import { resolveReferences } from '../../../harness/spec/references.ts';

const points = (matrix, derive = {}, warn = () => {}) => pointsOf({ matrix, derive }, warn);

test('a range has exact decimals, and both its ends', () => {
  expect(points({ u: { from: 0.7, to: 1, step: 0.05 } }).map(({ u }) => u)).toEqual([
    0.7, 0.75, 0.8, 0.85, 0.9, 0.95, 1,
  ]);
});

test('factors are crossed, exclude removes by partial match, and include adds each point once', () => {
  const include = [
    { b: [9], a: 3 },
    { a: 1, b: [1, 2] },
  ];
  expect(points({ a: [1, 2], b: [[1, 2], [3]], exclude: [{ a: 2 }], include })).toEqual([
    { a: 1, b: [1, 2] },
    { a: 1, b: [3] },
    { a: 3, b: [9] },
  ]);
});

test('an exclude that matches nothing is a warning', () => {
  const warnings = [];
  expect(points({ a: [1], exclude: [{ a: 2 }] }, {}, (_, message) => warnings.push(message))).toHaveLength(1);
  expect(warnings).toEqual(['this entry matches no point']);
});

test.each([
  ['u * 3', 1.05],
  ['1000.1 - 1000', 0.1],
  ['max(1, floor($n / 3)) + 2 ** 3', 9],
  ["n > 3 && kind == 'a' ? pair[1] : -1", 0.9],
  ['floor(1 / 3 * 3) + 1 / 3 * 3', 2],
  ['0.3 % 0.1', 0],
  ['round(u / 3, 2)', 0.12],
  ['cores', usableCores()],
  ['[u, n]', [0.35, 4]],
])('the derived factor %s is %j', (expression, value) => {
  expect(points({ u: 0.35, n: 4, kind: 'a', pair: [[0.1, 0.9]] }, { x: expression })[0].x).toEqual(value);
});

test.each([
  [{ a: [1, 1] }, {}, /matrix\.a\[1\]: 1 is listed twice/],
  [{ a: { from: 0, to: 1, step: 1e-9 } }, {}, /more than the limit/],
  [{ a: [1], b: [1], include: [{ a: 2 }] }, {}, /needs every factor; add b/],
  [{ tasks: [1], exclude: [{ task: 1 }] }, {}, /did you mean tasks/],
  [{ tasks: [1] }, { x: 'taks + 1' }, /derive\.x: unknown factor "taks"; did you mean tasks/],
  [
    {
      a: [
        { x: 1, y: 2 },
        { y: 2, x: 1 },
      ],
    },
    {},
    /listed twice/,
  ],
  [{ a: [8] }, { x: 'log(a, 2)' }, /too many arguments/],
  [{ a: [8] }, { x: '-a ** 2' }, /ambiguous/],
  [{ a: [0] }, { x: '1 / a' }, /finite/],
  [{ a: [0] }, { x: 'constructor(1)' }, /unknown function/],
])('the matrix %j with %j is refused', (matrix, derive, message) => {
  expect(() => points(matrix, derive)).toThrow(message);
});

test('a whole reference keeps its type, one in text is spelt, and $$ escapes both', () => {
  const written = ['$n', '$pair', '$pair.1', 'a${n}b', 'cost: $n', '$$n', 'x$${n}'];
  expect(resolveReferences(written, { n: 4, pair: [1, 2] }, [])).toEqual([
    4,
    [1, 2],
    2,
    'a4b',
    'cost: $n',
    '$n',
    'x${n}',
  ]);
});

test('--set types its values as the file would, and finds keys with dots in them', () => {
  const assignments = ['a=false', 'b=1', 'c="1"', 'd=[1, 2]', 'e=0123', 'v.v1.2.x=3', 'gone=null'];
  expect(applyOverrides({ v: { 'v1.2': {} }, gone: 1 }, assignments).value).toEqual({
    ...{ a: false, b: 1, c: '1', d: [1, 2], e: '0123' },
    v: { 'v1.2': { x: 3 } },
  });
});
