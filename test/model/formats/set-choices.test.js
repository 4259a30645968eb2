import { expect, test } from 'vitest';
import { analyze, convert, crosscheck, simulate } from '../../../dist/index.js';
import { lab } from '../../support/lab.js';
import { project } from '../../support/project.js';

const quiet = { onWarning: () => {} };
const fileOf = (content) => project({ tasks: content }).path('tasks');
const rta = async (sets, options) => (await analyze(sets, { test: 'fp-rta', ...quiet, ...options }))[0];
const responses = ({ tasks }) => tasks.map(({ response }) => response);
const table = (...rows) => ['name,C,T,D,priority', ...rows].join('\n');

const ONE_IS_HIGHEST = table('a,3,12,12,1', 'b,4,40,40,2', 'c,9,90,90,3');
const PARTIAL = 'name,C,T,max jitter\na,3,12,10';
const SHARING = {
  protocol: 'none',
  tasks: [
    { name: 'high', period: 10, offset: 1, body: [{ resource: 'r', length: 1 }] },
    { name: 'middle', period: 50, offset: 1, wcet: 20 },
    { name: 'low', period: 100, body: [{ resource: 'r', length: 3 }] },
  ],
};

async function trialsOf(content, choices, variant = { use: 'analysis', with: { test: 'fp-rta' } }) {
  const here = lab({
    tasks: content,
    'yes.ts': "export default { description: 'Accepts all', policy: 'fp', run: () => ({ schedulable: true }) };",
  });
  const spec = { generator: { use: 'file', with: { path: 'tasks', ...choices } }, variants: { only: variant } };
  await here.run(spec).catch((error) => here.warnings.push(error.message));
  return { rows: await here.rows('select * from trials'), warnings: here.warnings.join('\n') };
}

test.each([
  ['1 as the highest', ONE_IS_HIGHEST, /fits the deadlines better.*--priority-order/],
  ['an order that decides the verdict', table('a,4,9,9,0', 'b,1,30,3,1'), /not schedulable.*--priority-order/],
  ['units, reversed', table('a,1us,900us,900us,1', 'b,1us,2ms,2ms,2'), /--priority-order/],
  ['units, in order', table('a,1us,900us,900us,2', 'b,1us,2ms,2ms,1'), /^$/],
  ['equal priorities', table('a,1,10,10,1', 'b,1,50,50,1'), /^$/],
  ['an order in the header', ONE_IS_HIGHEST.replace('priority', 'Priority (1 = highest)'), /^$/],
  ['each CPU in order', 'C,T,prio,cpu\n1,10,2,0\n1,20,1,0\n1,50,9,1\n1,60,8,1', /^$/],
])('the order of priorities is doubted or not, with %s', async (_, content, warning) => {
  const file = fileOf(content);
  const converting = [];
  await convert(file, { onWarning: (message) => converting.push(message) });
  const [simulated] = await simulate(file, { policy: 'fp', ...quiet });
  for (const said of [(await rta(file)).warnings, simulated.warnings, converting]) expect(said.join()).toMatch(warning);
  for (const priorityOrder of ['smaller-first', 'larger-first'])
    expect((await rta(file, { priorityOrder })).warnings).toEqual([]);
});

test('smaller-first holds in a flag, a set, a spec and what convert prints', async () => {
  const [file, smaller] = [fileOf(ONE_IS_HIGHEST), { priorityOrder: 'smaller-first' }];
  expect(responses(await rta(file, smaller))).toEqual([3, 7, 19]);
  for (const to of ['yaml', 'csv'])
    expect(responses(await rta(fileOf(await convert(file, { to, ...smaller }))))).toEqual([3, 7, 19]);
  const set = { ...JSON.parse(await convert(file, quiet)), priority_order: 'smaller-first' };
  expect(responses(await rta(set))).toEqual([3, 7, 19]);
  expect(responses(await rta(set, { priorityOrder: 'larger-first' }))[2]).toBe(9);
  expect(await trialsOf(ONE_IS_HIGHEST, { priority_order: 'smaller-first' })).toMatchObject({
    rows: [{ schedulable: true }],
    warnings: '',
  });
  expect((await trialsOf(table('a,4,9,9,0', 'b,1,30,3,1'))).warnings).toMatch(/priority_order/);
  await expect(rta(file, { priorityOrder: 'up' })).rejects.toThrow(/smaller-first, larger-first/);
});

test('smaller-first leaves default priorities alone, and ceilings follow it', async () => {
  const choices = { protocol: 'ipcp', priorityOrder: 'smaller-first' };
  const numbered = { tasks: SHARING.tasks.map((task, priority) => ({ ...task, priority })) };
  for (const set of [SHARING, numbered]) expect(responses(await rta(set, choices))).toEqual([4, 26, 26]);
});

test('a set that lacks load is not called schedulable, even after conversion', async () => {
  const file = fileOf(PARTIAL);
  const converted = await Promise.all(['jsonl', 'yaml', 'csv'].map((to) => convert(file, { to, ...quiet })));
  for (const each of [file, ...converted.map(fileOf)]) {
    await expect(rta(each)).rejects.toThrow(/max jitter.*--allow-partial/);
    const warnings = [expect.stringMatching(/max jitter/)];
    expect(await rta(each, { allowPartial: true })).toMatchObject({ schedulable: true, warnings });
    expect(await simulate(each, { policy: 'fp', ...quiet })).toMatchObject([{ misses: 0, warnings }]);
  }
  expect(await rta(fileOf(PARTIAL.replace('a,3', 'a,13')))).toMatchObject({ schedulable: false });
  const options = { test: 'fp-rta', sets: file, schedules: 2, jobs: 1, ...quiet };
  await expect(crosscheck(options)).rejects.toThrow(/--allow-partial/);
  expect(await crosscheck({ ...options, allowPartial: true })).toMatchObject({ accepted: 1 });
});

test.each([undefined, { use: './yes.ts' }])('a trial of such a set fails under the test %j', async (variant) => {
  expect((await trialsOf(PARTIAL, {}, variant)).rows).toMatchObject([
    { status: 'failed', message: expect.stringMatching(/allow_partial/) },
  ]);
  expect((await trialsOf(PARTIAL, { allow_partial: true }, variant)).rows).toMatchObject([{ schedulable: true }]);
});

test('a loss belongs to the set that has it', async () => {
  const file = fileOf('set,C,T,max jitter\nx,13,12,1\ny,3,12,');
  expect(await analyze(file, { test: 'fp-rta', ...quiet })).toMatchObject([
    { warnings: [expect.stringMatching(/max jitter/)] },
    { schedulable: true, warnings: [] },
  ]);
});

test("a set's protocol is the default of tests, the simulator and trials", async () => {
  const file = fileOf(await convert(SHARING, { to: 'yaml' }));
  expect(await rta(file)).toMatchObject({ schedulable: false });
  expect(await rta(file, { protocol: 'pip' })).toMatchObject({ schedulable: true });
  expect((await simulate(file, { policy: 'fp' }))[0].misses).toBeGreaterThan(0);
  expect(await simulate(file, { policy: 'fp', protocol: 'pip' })).toMatchObject([{ misses: 0 }]);
  expect((await trialsOf(JSON.stringify(SHARING))).rows).toMatchObject([{ schedulable: false }]);
  await expect(rta(file, { test: 'edf-qpa' })).rejects.toThrow(/locks follow none.*--protocol/);
  expect((await rta(file, { test: 'msrp' })).warnings.join()).toMatch(/locks follow none, but msrp/);
  const warningsUnder = async (test) =>
    (await trialsOf(JSON.stringify(SHARING), {}, { use: 'analysis', with: { test } })).warnings;
  expect(await warningsUnder('msrp')).toMatch(/locks follow none, but msrp/);
  expect(await warningsUnder('fp-rta')).toBe('');
});

test('smaller-first does not reverse priorities that follow from a scheduler', async () => {
  const task = (name, period) => `<task name="${name}" period="${period}" deadline="${period}" WCET="2"/>`;
  const file = fileOf(`<simulation duration="1000" cycles_per_ms="10"><sched class="simso.schedulers.RM"/>
    <processors><processor id="1"/></processors><tasks>${task('a', 10)}${task('b', 50)}</tasks></simulation>`);
  expect(responses(await rta(file, { priorityOrder: 'smaller-first' }))).toEqual([2, 4]);
});
