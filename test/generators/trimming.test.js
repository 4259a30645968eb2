import { expect, test } from 'vitest';
import { trimTo } from '../../generators/rounding.ts';
import { Random } from '../../model/random.ts';

/** Whether the utilisation is above so many hundredths, in whole numbers. */
function exceeds(tasks, hundredths) {
  const product = tasks.reduce((all, { period }) => all * BigInt(period), 1n);
  const work = tasks.reduce((sum, { wcet, period }) => sum + (BigInt(wcet) * product) / BigInt(period), 0n);
  return 100n * work > BigInt(hundredths) * product;
}

test.each([20, 1000, 1e9, 1e13])(
  'with periods up to %d, trimming takes the fewest steps that meet the limit',
  (most) => {
    let trimmed = 0;
    for (let sample = 0; sample < 500; sample++) {
      const random = new Random([1, 2, 3, 4], sample);
      const [hundredths, count] = [random.integer(40, 100), random.integer(1, 5)];
      const tasks = Array.from({ length: count }, () => {
        const period = random.integer(most / 2, most);
        return { period, wcet: Math.round((period * hundredths) / 100 / count) + random.integer(0, 2) };
      });
      const expected = structuredClone(tasks);
      for (const task of expected.toReversed()) while (task.wcet > 1 && exceeds(expected, hundredths)) task.wcet--;
      trimmed += Number(exceeds(tasks, hundredths));
      trimTo(tasks, hundredths / 100, 1, () => 1);
      expect(tasks).toEqual(expected);
    }
    expect(trimmed).toBeGreaterThan(250);
  },
);
