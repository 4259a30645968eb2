import os from 'node:os';
import { expect, test, vi } from 'vitest';
import { countClaims } from '../../../dist/harness/claims/counts.js';
import { claimTable, claimTotals } from '../../../dist/harness/claims/text.js';
import { check } from '../../../dist/index.js';
import { lab } from '../../support/lab.js';
import { smallSpec } from '../../support/project.js';

const zero = (sql, more) => ({ sql, expect: { equals: 0 }, ...more });
const byName = (claims) => Object.fromEntries(claims.map((claim) => [claim.claim, claim]));
const judged = async (self, spec, options) => byName((await self.run(spec, options)).experiments[0].claims);

test('a difference has one of three causes', async () => {
  const spec = (cause) =>
    smallSpec({ claims: { size: zero('select count(*) from trials', { verdict: 'differs', reason: 'Why.', cause }) } });
  const self = lab();
  const { size } = await judged(self, spec('version'));
  expect(size).toMatchObject({ verdict: 'differs', cause: 'version', failed: false });
  expect(claimTable([size])).toMatch(/Cause: another version\. Why\./);
  await expect(self.run(spec('ours'))).rejects.toThrow(/stand-in/);
});

test('absent rows decide nothing, and a condition on a metric is a result', async () => {
  const views = {
    light: 'select * from trials where utilization = 0.1',
    sums: 'select utilization as load, sum(misses) as misses from trials group by all',
    arms: `select 'a' as arm, variant, misses from trials where variant = 'EDF'
      union all select 'b', variant, 0 from trials where variant = 'RM'`,
    halves: `select count(*) filter (utilization = 0.1) as absent, count(*) filter (utilization = 0.7 and misses > 0) as present,
      (select count(*) from observations) as unread from trials`,
  };
  const ABSENT = [
    'select count(*) from observations',
    'select count(*) from task_results',
    'select count(*) from trials where utilization = 0.1 and misses > 0',
    'select count(*) from trials where utilization = 0.7 and sample > 99',
    "select count(*) from trials where variant like 'X%'",
    'select count(*) + 1 from light',
    'select coalesce(max(misses), 0) from light',
    'select coalesce(max(misses), 0) from sums where load = 0.1',
    'select count(*) filter (utilization = 0.1) from trials',
    'select count(*) filter (utilization = 0.1 and misses > 0) from trials',
    'select count_if(utilization = 0.1 and misses > 0) from trials',
    'select sum(case when utilization = 0.1 then 1 else 0 end) from trials',
    'select (not bool_and(utilization <> 0.1 or misses = 0))::int from trials',
    'select (select count(*) from trials where misses > 0) + (select count(*) from light)',
    'select count(*) from trials where exists (from light)',
    'select count(*) from trials a join light b using (sample)',
    'select count(*) from (select misses from light union all select misses from trials) where misses > 0',
    "select count(*) from arms where arm = 'c'",
    "select count(*) filter (arm = 'a') * count(*) filter (arm = 'c') from arms",
    'select absent from halves',
  ];
  const PRESENT = [
    'select count(*) from trials where misses > 0',
    'select count(*) from trials where utilization = 0.7 and misses > 0',
    'select count(*) from trials where utilization in (0.1, 0.7) and misses > 0',
    'select count(*) from trials where utilization = 0.1 or misses > 0',
    "select count(*) from trials where status <> 'ok'",
    'select count(*) filter (misses > 0) from trials',
    'select count(*) from sums where misses > 0',
    "select sum(case when variant = 'RM' then schedulable::int else misses end) from trials where variant = 'EDF'",
    "select sum(misses) from arms where arm = 'a'",
    "select sum(misses) from arms where variant = 'EDF'",
    "select sum(misses) filter (arm = 'a') + sum(misses) filter (arm = 'b') from arms",
    'select present from halves',
  ];
  const all = Object.fromEntries([...ABSENT, ...PRESENT].map((sql) => [sql, zero(sql)]));
  const claims = await judged(lab(), smallSpec({ views, claims: all }));
  const isAbsent = (sql) => claims[sql].verdict === 'inconclusive' && /no rows|meets its/.test(claims[sql].note);
  expect.soft(ABSENT.filter((sql) => !isAbsent(sql))).toEqual([]);
  expect.soft(PRESENT.filter((sql) => claims[sql].verdict !== 'holds' || claims[sql].note)).toEqual([]);
  expect(ABSENT.filter((sql) => claims[sql].failed)).toEqual(['select count(*) + 1 from light']);
});

test('every scale lists every claim', async () => {
  const claim = zero('select 0', { statement: 'So.', basis: 'exact' });
  const scales = { quick: { claims: { dear: null } }, paper: { claims: { extra: claim } }, bare: { claims: null } };
  const spec = smallSpec({ claims: { dear: claim, cheap: claim }, scales });
  const self = lab();
  for (const [scale, ...verdicts] of [
    [undefined, 'holds', 'holds', 'not-run'],
    ['paper', 'holds', 'holds', 'holds'],
    ['bare', 'not-run', 'not-run', 'not-run'],
    ['quick', 'not-run', 'holds', 'not-run'],
  ]) {
    expect(Object.values(await judged(self, spec, { scale }))).toMatchObject(
      ['dear', 'cheap', 'extra'].map((claim, at) => ({ claim, verdict: verdicts[at], failed: false, basis: 'exact' })),
    );
  }
  expect(byName(await check(undefined, self.common)).extra).toMatchObject({
    statement: 'So.',
    reason: 'The quick scale leaves it out; run it with --scale paper.',
  });
});

test('beside measured trials, an exact answer can fail, and noise takes an inexact difference away', async () => {
  const self = lab({
    'timed.ts': `import { defineBackend } from 'schedlab';
export default defineBackend({
  description: 'test', takes: 'nothing', kind: 'measured', environment: async () => ({ gnatmake: 'GNATMAKE 12.2.0' }),
  metrics: { time: { type: 'number' }, calls: { type: 'integer', exact: true }, bytes: { type: 'integer' } },
  async run() { return { time: 1, calls: 1, bytes: 1 }; },
});`,
  });
  const exact = (value, more) => zero(`select max(${value}) from trials`, { basis: 'exact', ...more });
  const claims = {
    declared: exact('calls'),
    tracked: exact('bytes'),
    stated: exact('time', { noise: 'none', basis: 'own' }),
    plain: exact('calls', { basis: 'own' }),
    same: exact('calls', { tools: { gnat: 12.2 } }),
    other: exact('calls', { tools: { gnatmake: '2.2' } }),
    misspelt: exact('calls', { tools: { gnatmak3: '11' } }),
    timed: exact('time'),
    mixed: exact('calls * time'),
    holding: exact('time - 1'),
  };
  const spec = { variants: { timed: { use: './timed.ts' } }, track: { bytes: { exact: true } }, claims };
  // Each look at the machine finds that other processes have used this much more time.
  const beside = async (ms) => {
    let user = 0;
    const cpus = vi.spyOn(os, 'cpus').mockImplementation(() => {
      user += ms;
      return [{ model: 'test', times: { user, nice: 0, sys: 0, irq: 0 } }];
    });
    return judged(self, spec).finally(() => cpus.mockRestore());
  };
  expect((await beside(0)).timed).toMatchObject({ verdict: 'differs', note: null, failed: false });
  const onNoise = { verdict: 'inconclusive', note: expect.stringMatching(/was noisy/), failed: false };
  const fails = { verdict: 'differs', failed: true };
  expect(await beside(1e6)).toMatchObject({
    ...{ declared: fails, tracked: fails, stated: fails, same: fails, timed: onNoise, mixed: onNoise },
    plain: { verdict: 'differs', failed: false },
    other: { verdict: 'differs', failed: false, note: expect.stringMatching(/gnatmake 2\.2, where .* 12\.2\.0/) },
    misspelt: { ...fails, note: expect.stringMatching(/did you mean gnatmake/) },
    holding: { verdict: 'holds', note: null },
  });
});

test("the documents' claims are counted apart from our own, and from experiments with no document", () => {
  const claim = (more) => ({
    ...{ experiment: 'a', citation: 'Wirth 1988', source: null, basis: 'exact', verdict: 'holds', cause: null },
    ...more,
  });
  const uncited = claim({ experiment: 'b', citation: null, basis: 'own' });
  const claims = [
    claim({ cause: 'stand-in' }),
    claim({ verdict: 'differs', cause: 'document' }),
    claim({ verdict: 'differs' }),
    claim({ basis: 'own' }),
    uncited,
  ];
  expect(countClaims(claims).documents.causes).toEqual({ document: 1, 'stand-in': 0, version: 0, unstated: 1 });
  expect(claimTotals(claims).split('\n')).toEqual([
    '3 claims from documents: 1 holds, 2 differ (by cause: 1 document, 1 unstated).',
    '1 claim with basis own: 1 holds.',
    '1 claim in experiments that reproduce no document: 1 holds.',
    'None fails the check.',
  ]);
  expect(claimTotals([uncited, uncited])).toBe('2 claims: 2 hold. None fails the check.');
});
