import fc from 'fast-check';
import { expect, test } from 'vitest';
import { orderEvidence } from '../../dist/stats/order-evidence.js';

const shuffles = (values) =>
  values.length < 2
    ? [values]
    : values.flatMap((value, at) => shuffles(values.toSpliced(at, 1)).map((rest) => [value, ...rest]));
const grouped = (values, sizes) => {
  const left = [...values];
  return sizes.map((size) => left.splice(0, size));
};
const lean = (groups) =>
  groups
    .flatMap((group, at) =>
      group.flatMap((value) =>
        groups
          .slice(0, at)
          .flat()
          .map((other) => Math.sign(value - other)),
      ),
    )
    .reduce((total, sign) => total + sign, 0);

test.each([[[3, 3]], [[4, 2]], [[1, 1, 1, 1, 1, 1]]])(
  'groups of %j: the bound is above the share of all shuffles',
  (sizes) => {
    const ranks = [1, 2, 3, 4, 5, 6];
    const leans = shuffles(ranks).map((values) => lean(grouped(values, sizes)));
    const chanceOf = (groups) => {
      const seen = Math.abs(lean(groups));
      return leans.filter((each) => each >= seen).length / leans.length;
    };
    const boundOf = (groups) => Math.exp(-orderEvidence(groups) / 2);
    fc.assert(
      fc.property(fc.shuffledSubarray(ranks, { minLength: 6 }), (values) => {
        const groups = grouped(values, sizes);
        expect(boundOf(groups)).toBeGreaterThanOrEqual(chanceOf(groups) - 1e-12);
      }),
    );
    expect(boundOf(grouped(ranks, sizes))).toBeCloseTo(chanceOf(grouped(ranks, sizes)), 6);
  },
);

test('equal values are no evidence', () => {
  expect(orderEvidence([Array(20).fill(1), Array(20).fill(1)])).toBeCloseTo(0, 6);
});
