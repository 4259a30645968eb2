import { expect, test } from 'vitest';
import { readTaskFile } from '../../support/task-files.js';

test('reads become exclusive sections', async () => {
  const set = `<taskset><task period="100" wcet="30" deadline="90" wss="4"><resources>
    <requirement res_id="7" max_writes="2" max_write_length="3" max_reads="1" max_read_length="5"/></resources></task></taskset>`;
  const { sets, warnings, lost } = await readTaskFile(`<testpoint>${set}${set}</testpoint>`, { cpus: 4 });
  const sections = [
    { resource: '7', length: 3, count: 2 },
    { resource: '7', length: 5, count: 1 },
  ];
  expect(sets).toMatchObject(Array(2).fill({ cpus: 4, tasks: [{ period: 100, wcet: 30, deadline: 90, sections }] }));
  expect(warnings).toMatch(/wss is left out.*exclusive sections.*no priorities/s);
  expect(lost).toBe('');
});

test('a delay that is left out is a loss of its own set alone', async () => {
  const set = (more, inner = '') => `<taskset><task period="9" wcet="1" ${more}>${inner}</task></taskset>`;
  const { sets } = await readTaskFile(
    `<testpoint>${set('suspended="3"')}${set('suspended="0"')}${set('', '<segment/>')}</testpoint>`,
  );
  expect(sets.map(({ left_out = [] }) => left_out.length)).toEqual([1, 0, 1]);
});
