import { expect, test } from 'vitest';
import { convert, generate } from '../../../dist/index.js';
import { project } from '../../support/project.js';

async function read(name, content, options) {
  const warnings = [];
  const text = await convert(project({ [name]: content }).path(name), {
    onWarning: (message) => warnings.push(message),
    ...options,
  });
  return { sets: text.trim().split('\n').map(JSON.parse), warnings: warnings.join('\n') };
}

const TWO = {
  unit: 'ms',
  tasks: [
    { name: 'a', wcet: 1.5, period: 10, deadline: 8 },
    { name: 'b', wcet: 4, period: 2000, deadline: 2000 },
  ],
};

test.each([
  ['symbols', 'Task,C (ms),T (ms),D (ms)\na,1.5,10,8\nb,4,2000,\n'],
  ['semicolons and decimal commas', 'name;wcet_ms;period_ms;deadline_ms\r\na;1,5;10;8\r\nb;4;2000;2000\r\n'],
  [
    'tabs, a title, padding and empty rows',
    'My tasks\n\nID\tExecution Time [ms]\tP [ms]\tDEADLINE [ms]\n a \t1.5\t10\t8\n\t\t\t\nb\t4\t2000\t2000',
  ],
  ['a unit per column', 'name,WCET (µs),Period (ms),Deadline (s)\na,1500,10,0.008\nb,4000,2000,2'],
  ['units in the values', 'name,C,T,D\na,1.5 ms,10ms,8000 us\nb,4ms,2 s,2s'],
])('CSV with %s is read', async (_, content) => {
  expect(await read('tasks.csv', content)).toMatchObject({ sets: [TWO], warnings: '' });
});

test.each([
  ['C,T\n1,"1,000"', /:2: T: 1,000 may have a decimal mark or a thousands separator/],
  ['C;T\n1,5;1.000', /:2: T: 1\.000 may have/],
  ['C,T\n1,5,10', /:2: this row has more cells/],
  ['C,T\n1ms,10', /some times have a unit and some do not/],
  ['C,T (min)\n1,10', /unknown unit min/],
  ['C,T,dedline\n1,10,5', /did you mean deadline/],
  ['C,wcet,T\n1,1,10', /both give the wcet/],
  ['C,T\n1,10\n2,soon', /:3: tasks\[1\]\.period: expected a duration/],
  ['name,C,T\na,1,10\nTotal,1,10', /:3: this looks like a row of totals/],
  ['x,y\n1,2', /no header row/],
])('the CSV %j is refused', async (content, message) => {
  await expect(read('tasks.csv', content)).rejects.toThrow(message);
});

test('a CSV may hold several sets, and what is left out or doubtful is named', async () => {
  const { sets, warnings } = await read('tasks', 'set,C,T,prio,core,note\nx,1,10,1,0,hi\nx,1,20,2,1,\ny,2,5,1,0,');
  expect(sets).toMatchObject([
    { name: 'x', cpus: 2, tasks: [{ cpu: 0 }, { cpu: 1 }] },
    { name: 'y', cpus: 1 },
  ]);
  expect(warnings).toMatch(/the column note is left out\n.*larger priorities are taken as more urgent/);
});

test.each([
  ['<taskset>\n<task period="x" wcet="1"/></taskset>', /:2: period: expected a number/],
  ['<taskset>\n<task></taskset>', /:2: this is not well-formed XML/],
  ['<!DOCTYPE a [<!ENTITY e "1">]><taskset><task period="&e;" wcet="1"/></taskset>', /not well-formed/],
  ['<svg/>', /<svg> starts no format/],
  ['{"tasks": {"a": {"lock": "m", "run": 1, "timer": {"period": 5}}}}', /m is locked and never unlocked/],
])('%j is refused', async (content, message) => {
  await expect(read('a', content)).rejects.toThrow(message);
});

test.each([
  [
    'yaml',
    { resources: 'nested', jitter: true, non_preemptive: true, deadlines: 'arbitrary', cpus: 3, partitioned: true },
  ],
  ['csv', { jitter: true, non_preemptive: true, deadlines: 'arbitrary', cpus: 3 }],
  ['simso', { deadlines: 'arbitrary', cpus: 3 }],
  ['rt-app', { resources: 'nested', cpus: 3, partitioned: true }],
])('what is written as %s reads back the same, awkward names included', async (to, shape) => {
  for (const generated of await generate('stress', { with: shape, count: 15 })) {
    const tasks = generated.tasks.map((task) => ({ ...task, name: `=<"${task.name}">, é` }));
    const set = { ...generated, tasks, unit: to === 'simso' ? 'ms' : 'us' };
    const [back] = (await read('file', await convert(set, { to, onWarning: () => {} }))).sets;
    expect(back).toMatchObject(set);
  }
});

test('a writer names what its format cannot hold', async () => {
  const set = {
    unit: 'ns',
    tasks: [{ period: 10_000, wcet: 1500, deadline: 9000, jitter: 1, sections: [{ resource: 'r', length: 1 }] }],
  };
  const warningsOf = async (to) => {
    const warnings = [];
    await convert(set, { to, onWarning: (message) => warnings.push(message) });
    return warnings.join('\n');
  };
  expect(await warningsOf('csv')).toMatch(/sections$/);
  expect(await warningsOf('simso')).toMatch(/jitter.*sections/s);
  expect(await warningsOf('rt-app')).toMatch(/deadlines.*jitter.*rounded up/s);
});
