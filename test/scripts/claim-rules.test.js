import { expect, test } from 'vitest';
import { auditClaims, faultsAsWritten } from '../../scripts/claim-rules.ts';
import { lab } from '../support/lab.js';
import { smallSpec } from '../support/project.js';

test.each([
  ['Chapman 2017', 1],
  ['Chapman 2017, "Section 8 of the law"', 1],
  ['Chapman 2017, on their sorted tables', 1],
  ['Chapman 2017, Section 4.1', 0],
  ['Wirth 1988, Figs. 2 and 3', 0],
  ['ISO/IEC 8652:1995, A.5.3', 0],
  ['CIFO 3.0, Time Slicing', 0],
])('the source %s has %i faults', (source, faults) =>
  expect(faultsAsWritten({ basis: 'exact', source })).toHaveLength(faults),
);

test('planted changes tell a claim that can fail from one that cannot', async () => {
  const claim = (sql) => ({ sql, basis: 'exact', source: 'Table 1', expect: { equals: 0 } });
  const claims = {
    real: claim('select sum(misses) from simulated'),
    relative: claim(
      'select max(misses) filter (utilization = 0.7) - max(misses) filter (utilization > 0.7) from simulated',
    ),
    circular: claim('select count(*) from simulated where misses > misses'),
    constant: claim('select 1 - 1'),
    input: claim('select count(*) - 40 from trials'),
  };
  const { run, common } = lab();
  await run(smallSpec({ views: { simulated: "from trials where variant = 'EDF'" }, claims }));
  expect((await auditClaims(undefined, common)).map(({ faults }) => faults)).toEqual([
    [],
    [],
    [expect.stringMatching(/none of \d+ planted changes/)],
    ['it reads no result'],
    ['it reads no result'],
  ]);
});
