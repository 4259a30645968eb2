import { expect, test } from 'vitest';
import { drawn } from '../../support/known-series.js';

const of = (rows, columns) => `from (values ${rows.map((row) => `(${row})`)}) t(${columns})`;
const lines = (rows, more) => ({ plot: 'scaling', from: of(rows, 's, x, y'), x: 'x', y: 'y', by: 's', ...more });
const labels = (svg, axis) => {
  const [, group] = new RegExp(`aria-label="${axis}-axis.*?role-axis-label[^>]*>(.*?)</g>`).exec(svg);
  return [...group.matchAll(/opacity="1">([^<]+)</g)].map(([, text]) => text);
};

test('hidden lines, long intervals, ticks, shifts and colours are mended, and only where they need it', async () => {
  const steady = ["'a', 1, 1", "'a', 1, 1.2", "'a', 2, 2", "'a', 2, 2.2", "'b', 1, 3", "'b', 1, 3.2"];
  const names = Array.from({ length: 14 }, (_, at) => `s${at}`);
  const { read, csv, warnings } = await drawn(
    {
      apart: lines([...steady, "'b', 2, 5", "'b', 2, 5.2"]),
      equal: lines(["'a', 1, 1", "'a', 2, 2", "'b', 1, 1", "'b', 2, 2"]),
      long: lines([...steady, "'b', 2, -500", "'b', 2, 504"]),
      tiny: lines(["'a', 1, 0.00002", "'a', 2, 0.5"], { log: 'y' }),
      narrow: lines(["'a', 1, 1500", "'a', 2, 90000"], { log: 'y' }),
      shifted: lines(["'a', 100, 1", "'b', 100, 2", "'a', 101, 1", "'a', 125, 3"], { dodge: true }),
      colours: lines(["'s0', 1, 1", "'s12', 1, 2"]),
      counted: {
        sql: 'select range as x, range % 7 as y from range(1, 51)',
        chart: {
          mark: 'line',
          encoding: { x: { field: 'x', type: 'quantitative' }, y: { field: 'y', type: 'quantitative' } },
        },
      },
    },
    { palette: names },
  );
  const svg = (name) => read(`results/lab/${name}.svg`);
  const points = (name) => [...svg(name).matchAll(/"point" transform="translate\(([\d.]+).*?stroke="(#\w+)"/g)];
  expect(warnings).toEqual([]);
  expect(svg('apart')).not.toMatch(/wide, pale|arrow|_copy/);
  expect(svg('equal')).toMatch(/stroke-width="5"[\s\S]*wide, pale/);
  expect(svg('long')).toContain('ends in an arrow');
  expect(Number(labels(svg('long'), 'Y').at(-1))).toBeLessThan(10);
  expect(csv('long').at(-1).high).toBeGreaterThan(6000);
  expect(labels(svg('tiny'), 'Y')).toEqual(['1e-5', '1e-4', '1e-3', '1e-2', '1e-1', '1']);
  expect(labels(svg('narrow'), 'Y')).toEqual(['1k', '2k', '5k', '10k', '20k', '50k', '100k']);
  expect(labels(svg('counted'), 'X')).toEqual(['1', '10', '20', '30', '40', '50']);
  const [a100, a101, , b100] = points('shifted').map(([, x]) => Number(x));
  expect(b100).toBeGreaterThan(a100);
  expect(b100 - a100).toBeLessThan((a101 - a100) / 2);
  expect(new Set(points('colours').map(([, , colour]) => colour)).size).toBe(2);
});
