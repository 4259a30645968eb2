import { expect, test } from 'vitest';
import { readTaskFile } from '../../support/task-files.js';

const FIXED = 'POSIX_1003_HIGHEST_PRIORITY_FIRST_PROTOCOL';
const tags = (fields) =>
  Object.entries(fields)
    .map(([key, value]) => `<${key}> ${value} </${key}>`)
    .join('');
const fieldsOf = (name, capacity, period, priority, more) =>
  tags({ name, cpu_name: 'p0', capacity, period, priority, ...more });
const task = (...fields) => tags({ periodic_task: fieldsOf(...fields) });
const resource = (name, protocol, uses, more) => {
  const sections = uses.map(([task_name, task_begin, task_end]) =>
    tags({ task_name, critical_section: tags({ task_begin, task_end }) }),
  );
  return tags({ pip_resource: tags({ name, protocol, critical_sections: sections.join(''), ...more }) });
};

/** `cores` has the number of cores of each processor. */
function current(tasks, { cores = [1], scheduler = {}, migration = 'TIME_UNIT_MIGRATION_TYPE', ...parts } = {}) {
  const scheduling = tags({ scheduling_parameters: tags({ scheduler_type: FIXED, ...scheduler }) });
  const processors = cores.map((count, index) => {
    const own = count === 1 ? '<core ref="c"/>' : tags({ cores: '<core_unit ref="c"/>'.repeat(count) });
    return tags({ any_processor: tags({ name: `p${index}`, migration_type: migration }) + own });
  });
  const core_units = `<core_unit id="c">${tags({ name: 'c', scheduling })}</core_unit>`;
  return tags({ cheddar: tags({ core_units, processors: processors.join(''), tasks: tasks.join(''), ...parts }) });
}

const older = (tasks, scheduler, rest = '') =>
  `<!DOCTYPE cheddar [<!ELEMENT name (#PCDATA)>]><cheddar><processors><processor><name>p0</name>${scheduler}</processor></processors>
   <tasks>${tasks.map((fields) => `<task task_type="PERIODIC_TYPE">${fields}</task>`).join('')}</tasks>${rest}</cheddar>`;

test('the older format is read, padding and all', async () => {
  const { set, warnings, lost } = await readTaskFile(
    older(
      [fieldsOf('a', 2, 9, 1, { jitter: 1 }), fieldsOf('b', 2, 30, 2, { criticality: 2 })],
      '<scheduler is_preemptive="NOT_PREEMPTIVE">RATE_MONOTONIC_PROTOCOL</scheduler>',
    ),
  );
  expect(set.tasks).toMatchObject([{ name: 'a', priority: 2, jitter: 1, preemptive: false }, { priority: 1 }]);
  expect(warnings).toMatch(/criticality is left out.*priority fields are left out/s);
  expect(lost).toBe('');
});

test.each([
  ['NO_PROTOCOL', 'none'],
  ['PRIORITY_INHERITANCE_PROTOCOL', 'pip'],
  ['PRIORITY_CEILING_PROTOCOL', 'ipcp'],
  ['IMMEDIATE_PRIORITY_CEILING_PROTOCOL', 'ipcp'],
])('a resource_user under %s holds from its first unit to its last', async (protocol, ours) => {
  const resource_used_by = tags({ resource_user: 'a 1 1' }) + tags({ resource_user: 'b\n\t2   6' });
  const { set, answer } = await readTaskFile(
    older(
      [fieldsOf('a', 2, 10, 3, { deadline: 5 }), fieldsOf('b', 8, 40, 1)],
      tags({ scheduler: FIXED }),
      tags({ resources: tags({ resource: tags({ name: 'bus', protocol, resource_used_by }) }) }),
    ),
  );
  expect(set).toMatchObject({ protocol: ours, tasks: [{}, { body: [1, { resource: 'bus', length: 5 }, 2] }] });
  expect(await answer({ protocol: 'ipcp' })).toEqual([false, 7, 10]);
});

test.each([
  ['as written', (text) => text],
  [
    'with capitals',
    (text) =>
      text.replace(/<\/?\w+/g, (tag) => tag.toUpperCase()).replace(/\w+_PROTOCOL/g, (word) => word.toLowerCase()),
  ],
  ['with bare scheduling', (text) => text.replace(/<\/?scheduling_parameters>/g, '')],
])('xmlv3 %s is read', async (_, change) => {
  const pip = 'PRIORITY_INHERITANCE_PROTOCOL';
  const resources =
    resource('x', pip, [
      ['a', 1, 1],
      ['b', 2, 4],
    ]) +
    resource('y', pip, [
      ['a', 2, 2],
      ['c', 1, 4],
    ]);
  const tasks = [
    task('a', 2, 20, 30, { deadline: 8 }),
    tags({ sporadic_task: fieldsOf('b', 4, 40, 20) }),
    task('c', 6, 80, 10),
  ];
  const { answer, warnings } = await readTaskFile(change(current(tasks, { resources })));
  expect(await answer()).toEqual([false, 9, 10, 12]);
  expect(warnings).toContain(FIXED);
});

test('processors are partitioned, and the cores of one are global', async () => {
  const tasks = [task('a', 1, 9, 1, { cpu_name: 'p1' }), task('b', 1, 9, 1, { cpu_name: 'p0' })];
  const scheduler = { scheduler_type: 'DEADLINE_MONOTONIC_PROTOCOL', preemptive_type: 'NOT_PREEMPTIVE' };
  expect((await readTaskFile(current(tasks, { cores: [1, 1], scheduler }))).set).toMatchObject({
    cpus: 2,
    tasks: [{ cpu: 1, preemptive: false }, { cpu: 0 }],
  });
  const { set } = await readTaskFile(current([tasks[1]], { cores: [3] }));
  expect([set.cpus, set.tasks[0].cpu]).toEqual([3, undefined]);
});

test('sections nest, and one that overlaps another is held until both end', async () => {
  const resources = resource('x', 'NO_PROTOCOL', [['a', 2, 4]]) + resource('y', 'NO_PROTOCOL', [['a', 3, 6]]);
  const { set } = await readTaskFile(current([task('a', 7, 20, 1)], { resources }));
  expect(set.tasks[0].body).toEqual([1, { resource: 'x', body: [1, { resource: 'y', length: 4 }] }, 1]);
});

const manual = (priority) =>
  resource('r', 'IMMEDIATE_PRIORITY_CEILING_PROTOCOL', [['a', 1, 1]], {
    priority,
    priority_assignment: 'MANUAL_ASSIGNMENT',
  });

test.each([
  [tags({ aperiodic_task: fieldsOf('z', 1, 0, 1) }), {}, /task z/],
  [tags({ task: fieldsOf('z', 1, 0, 1) }), {}, /task z/],
  [task('z', 1, 9, 1, { context_switch_overhead: 2 }), {}, /context_switch_overhead/],
  [task('z', 1, 9, 1, { offsets: tags({ offset_type: tags({ offset_value: 4 }) }) }), {}, /offsets/],
  ['', { dependencies: tags({ dependency: tags({ type_of_dependency: 'Precedence_Dependency' }) }) }, /dependencies/],
  ['', { scheduler: { scheduler_type: 'HIERARCHICAL_CYCLIC_PROTOCOL' } }, /HIERARCHICAL/],
  ['', { address_spaces: tags({ address_space: tags({ name: 's', scheduler: FIXED }) }) }, /address space s/],
  ['', { cores: [2], migration: 'JOB_LEVEL_MIGRATION_TYPE' }, /JOB_LEVEL/],
  [task('z', 1, 9, 7), { resources: manual(7) }, /ceiling of r/],
  [task('z', 1, 9, 7), { resources: manual(6) }, /^$/],
  ['', { resources: manual(5) + resource('q', 'NO_PROTOCOL', [['a', 2, 2]]) }, /protocols differ/],
])('what is lost of %s %j is named', async (other, parts, named) => {
  expect((await readTaskFile(current([task('a', 2, 9, 5), other], parts))).lost).toMatch(named);
});

test.each([
  [['a', 1, 3], /capacity of 2/],
  [['a', 0, 1], /counted from 1/],
  [['b', 1, 1], /no task is named b/],
])('the section %j is refused', async (use, message) => {
  const resources = resource('r', 'NO_PROTOCOL', [use]);
  await expect(readTaskFile(current([task('a', 2, 9, 1)], { resources }))).rejects.toThrow(message);
});
