import { expect, test } from 'vitest';
import { analyze, convert } from '../../../dist/index.js';
import { project } from '../../support/project.js';

const quiet = { onWarning: () => {} };
const fileOf = (content) => project({ tasks: content }).path('tasks');
const rta = async (content) => (await analyze(fileOf(content), { test: 'fp-rta', ...quiet }))[0];
const saying = (text) => [expect.stringMatching(text)];
const MARKDOWN = '|Task|C|T|\n|-|-|-|\n|x|6|10|\n';

test.each(['CPU %', '%CPU', 'CPU (%)', 'CPU (load)', 'CPU (ms)', 'cpu_us', 'Core (id) (%)', 'CPUs (%)', 'Set (ms)'])(
  'the column %s does not spread the load',
  async (header) => {
    const result = await rta(`C,T,${header}\n6,10,60\n7,10,70`);
    expect(result).toMatchObject({ schedulable: false, warnings: saying(/is left out/) });
  },
);

test('a row of units applies to the CPU column too', async () => {
  expect(await rta('C,T,CPU\nms,ms,%\n6,10,60\n7,10,70')).toMatchObject({ schedulable: false });
});

test.each(['CPU #', 'CPU (id)', 'Core (0-3)', 'CPU (core)'])('%s is the CPU', async (header) => {
  expect(await rta(`C,T,${header}\n6,10,0\n7,10,1`)).toMatchObject({ schedulable: true, warnings: [] });
});

test.each([
  ['C,T,D %\n6,10,50', /unknown unit %/],
  ['C (ms) (x10),T (ms)\n6,10', /unknown unit/],
  ['Task  C  T\nx     6  10\n#7    6  10  (draft)', /:3: it is not clear/],
  ['Task  C  T\nx     6  10\n\ny 6 10 (draft)', /:4: it is not clear/],
  ['C,C unit,T\n6,ms,10', /some times have a unit/],
  [`${MARKDOWN}\n|Task|Jitter|\n|-|-|\n|x|5|`, /Jitter.*--allow-partial/],
])('%j is refused', async (content, message) => {
  await expect(rta(content)).rejects.toThrow(message);
});

test.each([
  ['count', 3, 1],
  ['Copies', 3, 1],
  ['NP', 'yes', 'no'],
  ['Preemptable', 0, 1],
  ['CS', 2, 0],
  ['Block', 2, 0],
  ['C unit', 'cycles', '-'],
])('the column %s is a loss with %j, and none with %j', async (header, load, harmless) => {
  await expect(rta(`C,T,${header}\n6,10,${load}`)).rejects.toThrow(/--allow-partial/);
  expect(await rta(`C,T,${header}\n6,10,${harmless}`)).toMatchObject({ schedulable: true });
});

test.each([
  'C,C unit,T,T unit\n2,ms,900,us',
  'wcet,wcetUnit,period,unit\n2,msec,900,us',
  'C,C unit,T (us)\n2,ms,900',
  'C,T,time unit\n2,0.9,ms',
])('the units in %j are read', async (content) => {
  const result = await rta(content);
  expect(result).toMatchObject({ schedulable: false, warnings: [] });
  const [{ wcet, period }] = JSON.parse(await convert(fileOf(content))).tasks;
  expect(wcet / period).toBeCloseTo(2 / 0.9);
});

test('a table that looks like tasks is named, above or below, and one of results is not', async () => {
  const other = '|Job|Slice|Cycle|\n|-|-|-|\n|y|6|10|\n';
  for (const content of [`${MARKDOWN}\n${other}`, `${other}\n${MARKDOWN}`])
    expect((await rta(content)).warnings).toEqual(saying(/table of Job, Slice, Cycle is left out/));
  expect((await rta(`${MARKDOWN}\n|Task|Response|Slack|\n|-|-|-|\n|x|6|4|`)).warnings).toEqual([]);
});

test.each([
  ['higher number = lower priority', 7],
  ['lower value means more urgent', 7],
  ['1=high 9=low', 7],
  ['low = 9; high = 1', 7],
  ['high = 1', 7],
  ['2 = highest', 7],
  ['9 = lowest', 7],
  ['99 = highest', 3],
  ['1-99; 99 is highest', 3],
  ['0 = lowest', 3],
  ['larger-first', 3],
])('Priority (%s) states the order', async (remark, response) => {
  const { tasks, warnings } = await rta(`C,T,Priority (${remark})\n4,10,2\n3,20,5`);
  expect([tasks[1].response, warnings]).toEqual([response, []]);
});

test.each(['1 is not the highest', '3 = highest', 'nice'])('Priority (%s) gets a warning', async (remark) => {
  expect((await rta(`C,T,Priority (${remark})\n4,10,5\n3,20,2`)).warnings).toEqual(saying(/not understood/));
});

test('our own CSV leaves no doubt about the order', async () => {
  const tasks = [10, 90].map((period) => ({ period, wcet: 6, priority: period }));
  expect(await rta(await convert({ tasks }, { to: 'csv' }))).toMatchObject({ schedulable: false, warnings: [] });
});

test.each([
  ['csv', { sections: [{ resource: 'r', length: 1 }] }, /sections/],
  ['simso', { jitter: 5 }, /jitter/],
  ['simso', { arrivals: [0, 50] }, /period/],
  ['rt-app', { blocking: 5 }, /blocking/],
  ['rt-app', { deadline: 5 }, /deadlines/],
])('a file of %s remembers that it lacks %j', async (to, fields, loss) => {
  const written = await convert({ tasks: [{ period: 10, wcet: 6, ...fields }] }, { to, ...quiet });
  await expect(rta(written)).rejects.toThrow(new RegExp(`load is missing.*${loss.source}`));
});

test('a deadline beyond the period is no lost load', async () => {
  const written = await convert({ tasks: [{ period: 10, wcet: 6, deadline: 15 }] }, { to: 'rt-app', ...quiet });
  expect(await rta(written)).toMatchObject({ schedulable: true });
});

test('rt-app gets work rounded up, and periods down', async () => {
  const written = (period) => convert({ unit: 'ns', tasks: [{ period, wcet: 2300 }] }, { to: 'rt-app', ...quiet });
  expect(JSON.parse(await written(2200)).tasks.t1).toMatchObject({ run0: 3, timer: { period: 2 } });
  await expect(written(900)).rejects.toThrow(/period of t1 is shorter/);
});
