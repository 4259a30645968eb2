import { expect, test } from 'vitest';
import { InputError, readDocuments, readLines, run } from '../../dist/index.js';
import { lab } from '../support/lab.js';

const refuse = (path) => {
  throw new InputError('no', path);
};

test('a mistake that a plug-in finds in a file gets its line, or only the file once all is read', () => {
  const { path } = lab({ 'a.yaml': 'x: 1\n---\nw: 0\nx: 2\n' });
  const file = path('a.yaml');
  expect(readDocuments(file, ({ x }) => x)).toEqual([1, 2]);
  expect(() => readDocuments(file, ({ x }) => x === 2 && refuse(['x']))).toThrow(/a\.yaml:4:1: x: no$/);
  expect(() =>
    readLines(file, (lines) => {
      for (const line of lines) if (line === 'w: 0') refuse();
    }),
  ).toThrow(/a\.yaml:3: no$/);
  expect(() => readLines(file, (lines) => [...lines].length > 0 && refuse())).toThrow(/a\.yaml: no$/);
});

test("a user's back end records a schedule and fits a tail, with no warning about its code", async () => {
  const { path, common, warnings } = lab({
    'mine.ts': `import { analyzeTail, defineBackend, recordSchedule, stats } from 'schedlab';
      export default defineBackend({
        description: 'Mine', takes: 'task-set', kind: 'computed', metrics: { busy: { type: 'time' }, fit: { type: 'text' } },
        async run(set, _, { random }) {
          const { slices } = await recordSchedule(set, {}, random.key());
          const { status } = await analyzeTail(Array(200).fill(1), true);
          return { busy: stats.sum(slices.map(({ start, end }) => end - start)), fit: status };
        },
      });`,
    'mine.yaml': `name: mine
generator: { use: inline, with: { tasks: [{ period: 4, wcet: 1 }, { period: 6, wcet: 2 }] } }
variants: { mine: { use: ./mine.ts } }
claims:
  busy: { basis: own, expect: { equals: true }, statement: Three jobs of 1 and two of 2, sql: "select bool_and(busy = 7 and fit = 'degenerate') from trials" }
`,
  });
  const { experiments, failed } = await run(path('mine.yaml'), common);
  expect([failed, experiments[0].claims[0].verdict, warnings]).toEqual([0, 'holds', []]);
});
