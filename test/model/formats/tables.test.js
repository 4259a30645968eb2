import { expect, test } from 'vitest';
import { analyze, convert } from '../../../dist/index.js';
import { Sheet } from '../../../dist/model/formats/sheet.js';
import { lab } from '../../support/lab.js';
import { project } from '../../support/project.js';
import { workbook } from '../../support/workbook.js';

const quiet = { onWarning: () => {} };
const fileOf = (content, name = 'tasks') => project({ [name]: content }).path(name);

async function analyzed(content, name, options) {
  const results = await analyze(fileOf(content, name), { test: 'fp-rta', ...quiet, ...options });
  return results.map((result) => ({ ...result, responses: result.tasks.map(({ response }) => response) }));
}

test.each([
  ['a column of row numbers', '#,name,C,T\n1,a,3,12\n2,b,4,40'],
  ['a header after #', '# name,C,T\na,3,12\nb,4,40'],
  ['a comment that names the columns', '# name, wcet, period\nname,C,T\n# "odd, remark, 2026\na,3,12\nb,4,40'],
  ['names that start with #', 'name,C,T\n# from the bench\n#1,3,12\n#2,4,40'],
  ...['ET', 'WCE', 'exec', 'RUN TIME', 'Burst time', 'Execution Time (C)', 'C_i'].map((header) => [
    header,
    `Task,${header},Period T\na,3,12\nb,4,40`,
  ]),
  ['a row of units', 'name,C,T\n,us,ms\na,3000,12\nb,4000,40'],
  ['a row of units in brackets', 'name;Burst time;T\n-;[us];(msec)\na;3000;12\nb;4000;40'],
  ['a fence around it', '```csv\nname,C,T\na,3,12\nb,4,40\n```'],
  ['dashes for no value', 'name,C,T,D\na,3,12,-\nb,4,40,n/a'],
  ['aligned columns', 'Task        WCET (ms)  Period (ms)\nleft wheel  3          12\nlog         4          40'],
  [
    'a title, a rule and a remark',
    'Period and WCET\n\nTask  C  T\n----  -  --\na     3  12\nb     4  40\n\nRuns on 1 core.',
  ],
  ['single spaces', 'Task Execution time (ms) Period (ms)\nleft wheel 3 12\nlog 4 ms 40'],
  ['a header after # and spaces', '# C T\n3 12\n4 40'],
  ['an empty cell among aligned ones', 'Task     C   D   T\nTask 1   3       12\nTask 2   4   30  40'],
  ['an empty line among aligned ones', 'Task  C  T\na     3  12\n\nb     4  40'],
  [
    'Markdown',
    '# Timing\n\n[Notes](x), 2026\n\n| Task | C | T |\n|:--|--:|--:|\n| a | 3 | 12 |\n| b | 4 | 40 |\nDone.',
  ],
  ['Markdown without outer bars', `${'Prose.\n'.repeat(50)}Task | C | T\n--- | --- | ---\na | 3 | 12\nb | 4 | 40`],
  [
    'quoted Markdown with emphasis',
    '> | **Task** | $C_i$ | $T_i$ |\n> |-|-|-|\n> | `a\\|b` | **3** | 12 |\n> | b | 4 | 40 |',
  ],
  ['another table below', '|Task|C|T|\n|-|-|-|\n|a|3|12|\n|b|4|40|\n\n|Pin|In|Out|\n|-|-|-|\n|x|9|9|'],
])('a table with %s is read', async (_, content) => {
  expect(await analyzed(content)).toMatchObject([{ responses: [3, 7], schedulable: true, warnings: [] }]);
});

test.each(['DL', 'Rel. deadline', 'Deadline (D)'])('%s is the deadline', async (header) => {
  const [result] = await analyzed(`Task,C,T,${header}\na,3,12,5\nb,4,40,6`);
  expect(result).toMatchObject({ responses: [3, 7], schedulable: false, warnings: [] });
});

test.each(['PE', 'Core ID'])('%s is the CPU', async (header) => {
  expect(await analyzed(`Task,C,T,${header}\na,7,10,0\nb,7,10,Core 1`)).toMatchObject([{ responses: [7, 7] }]);
});

test.each(['Hard deadline', 'maxJitter', 'Worst blocking (ms)', 'Resources'])('%s is a loss', async (header) => {
  await expect(analyzed(`Task,C,T,${header}\na,3,12,2`)).rejects.toThrow(/is left out.*--allow-partial/);
  expect(await analyzed(`Task,C,T,${header}\na,3,12,0`)).toMatchObject([{ schedulable: true }]);
});

test('beside WCET, a run time is another column', async () => {
  const [result] = await analyzed('ID,Task,Run time,WCET,T\n7,a,1,3,12');
  expect(result).toMatchObject({
    tasks: [{ name: 'a', response: 3 }],
    warnings: [/ID/, /Run time/].map((text) => expect.stringMatching(text)),
  });
});

test.each([',7,52', 'Grand total,7,52', 'Sum of all,7,', 'Total,,'])('the last row %j is no task', async (row) => {
  const [result] = await analyzed(`name,C,T\na,3,12\nb,4,40\n${row}`);
  expect(result).toMatchObject({ responses: [3, 7], warnings: [expect.stringMatching(/:4: .*totals/)] });
});

test.each(['c,7,52', 'checksum,7,52', 'sum filter,7,60', ',7,60'])('the last row %j is a task', async (row) => {
  expect(await analyzed(`name,C,T\na,3,12\nb,4,40\n${row}`)).toMatchObject([{ responses: [3, 7, 17], warnings: [] }]);
});

test('each table of a document is a set', async () => {
  const table = (wcet) => `| Task | C | T |\n|-|-|-|\n| a | ${wcet} | 9 |\n`;
  const warnings = [expect.stringMatching(/each of the 2 tables/)];
  expect(await analyzed(`<b>Two</b>\n${table(1)}\n${table(2)}`, 'a.md')).toMatchObject([
    { responses: [1], warnings },
    { responses: [2], warnings },
  ]);
});

test.each([
  ['name C T\na 3 12 8\nb 4 40', /:2: it is not clear which value/],
  ['Task  C  T\na     3  12\nb     4', /:3: .*period/],
  ['|Task|C|T|\n|-|-|-|\n|a|3|12|\n|b|??|40|', /:4: .*expected a duration/],
  ['name,C,T\n#1,3,\nb,4,40', /:2: .*period/],
  ['name,C (ms),T (ms)\n,us,ms\na,3,12', /:2: /],
  ['C;T\n1.200;9000', /1\.200 may have a decimal mark/],
  ['set,C,T\nx,3,12\n,4,40', /:3: this row does not say which set/],
  ['-- a door\n\nModel (Model_Name => Door);', /MAST model, which is not read/],
  ['Processing_Resource (\n  Type => Fixed_Priority_Processor);', /MAST model/],
])('%j is refused', async (content, message) => {
  await expect(analyzed(content)).rejects.toThrow(message);
});

test("a workbook's first sheet is a table", async () => {
  const file = workbook([
    ['Door controller'],
    ['Task', 'WCET\n(ms)', 'Deadline (ms)', 'Period (ms)'],
    [{ type: 'inlineStr', xml: '<is><t>a, b</t></is>' }, { xml: '<v>4.0999999999999996</v>' }, null, 10],
    ['c', { xml: '<f>0.1+0.2</f><v>0.30000000000000004</v>' }, 15, 20],
  ]);
  expect(await analyzed(file)).toMatchObject([
    { unit: 'ms', tasks: [{ name: 'a, b' }, { name: 'c' }], responses: [4.1, 4.4], warnings: [] },
  ]);
});

test.each([
  [
    workbook([
      ['C', 'T', 'D'],
      [1, 9, { type: 'e', xml: '<f>A0</f><v>#REF!</v>' }],
    ]),
    /:4: .*deadline.*#REF!/,
  ],
  [
    workbook([
      ['C', 'T', 'D'],
      [1, 9, { xml: '<f>D4/2</f><v></v>' }],
    ]),
    /:4: .*no stored value/,
  ],
  [workbook([['C', 'T']]).subarray(0, 200), /no Excel workbook, or is damaged/],
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /\.xls workbook.*save it as/],
])('a faulty workbook is refused (%#)', async (file, message) => {
  await expect(analyzed(file, 'a.xlsx')).rejects.toThrow(message);
});

test('CSV carries extra fields both ways', async () => {
  const read = JSON.parse(await convert(fileOf('name,C,T,extra.cache_blocks,extra.Owner\na,1,9,12,Ann\nb,1,9,,')));
  expect(read.tasks.map(({ extra }) => extra)).toEqual([{ cache_blocks: 12, Owner: 'Ann' }, undefined]);
  expect(await convert(read, { to: 'csv' })).toMatch(/extra\.cache_blocks,extra\.Owner\na,.*,12,Ann\n/);
});

test.each([
  ['case,time\nsort,n/a\nscan,12.5', [null, 12.5]],
  ['Nightly\ncase,time\nsort,\nfind,-\nscan,12.5', [null, null, 12.5]],
  ['time\nNaN\n12.5', [null, 12.5]],
  ['time\nNaN\n12,5\n13,5', [null, 12.5, 13.5]],
  ['#,time\n# warm\n#1,3\n#2,4', [3, 4]],
])('in the results %j, the header is the header', (text, values) => {
  const sheet = new Sheet(text, 'results.csv');
  expect(sheet.rows.map((row) => sheet.quantity(row, sheet.find('time'))?.value ?? null)).toEqual(values);
});

test('results are imported from a workbook whose first value is missing', async () => {
  const here = lab();
  await here.import(
    workbook([
      ['case', 'time (ms)'],
      ['sort', 'n/a'],
      ['scan', 12.5],
    ]),
  );
  expect(await here.rows('select variant, time from trials order by variant')).toMatchObject([
    { variant: 'scan', time: expect.any(Number) },
    { variant: 'sort', time: null },
  ]);
});
