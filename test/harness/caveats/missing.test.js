import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import * as schedlab from '../../../dist/index.js';
import { lab } from '../../support/lab.js';
import { backend } from '../../support/project.js';

const analysis = (test) => ({
  use: 'analysis',
  with: { test },
  metrics: ['schedulable', 'bottom_response'],
  task_results: true,
});
// At load 3 the less urgent task responds in 4, 5, 9 and 10. At load 5: in 6, in 7, and twice without bound.
const NO_BOUND = {
  matrix: { load: [3, 5], other: [1, 2, 6, 7] },
  generator: {
    use: 'inline',
    with: {
      tasks: [
        { name: 'top', period: 10, wcet: '$load', priority: 2 },
        { name: 'low', period: 10, wcet: '$other', priority: 1 },
      ],
    },
  },
  variants: {
    rta: analysis('fp-rta'),
    qpa: analysis('edf-qpa'),
    sim: { use: 'simulator', with: { policy: 'fp', horizon: 100 } },
  },
  views: {
    worst: 'select load, max(response) as longest from task_results group by all',
    renamed: 'select longest as l, load as heavy from worst',
    everything: 'select * from task_results',
    flagged: 'select *, response is null as endless from task_results',
    bounded: 'from task_results where response is not null',
    wide: "pivot trials on variant in ('rta', 'sim') using max(bottom_response) group by load",
  },
};

const textOf = (file) =>
  [...readFileSync(file, 'utf8').matchAll(/>([^<]+)<\/t(?:ext|span)>/g)].map(([, text]) => text).join(' ');

async function verdicts(spec, queries, files) {
  const { run, common } = lab(files);
  const claims = Object.fromEntries(queries.map((sql, at) => [`c${at}`, { sql, expect: { min: -1000 } }]));
  await run({ ...spec, claims });
  return Object.fromEntries((await schedlab.check('lab', common)).map(({ verdict }, at) => [queries[at], verdict]));
}

const expected = (doubtful, sound) =>
  Object.fromEntries([...doubtful.map((sql) => [sql, 'inconclusive']), ...sound.map((sql) => [sql, 'holds'])]);

describe('a response with no bound', () => {
  test('leaves every claim that drops it undecided, and no other', async () => {
    const doubtful = [
      'select max(response) from task_results',
      'select unnest(mean_interval(bottom_response)) from trials',
      'select count(*) from task_results where response > task_deadline',
      'select count(*) from task_results where case when response > 10 then 1 else 0 end = 1',
      'select count(*) filter (response > 10) from task_results',
      'select max(longest) from worst',
      'select max(longest) from worst where longest is not null',
      'select max(l) from renamed where heavy = 5',
      'select max("RESPONSE") from Everything',
      'select max(response) from flagged',
      'select max(interference) from task_results',
      'select coalesce(max(response), 0) from task_results',
      "select max(columns('^resp')) from task_results",
      'with a(x) as (select response from task_results), b as (from a) select max(x) from b',
      'select (select max(t.response) from task_results t)',
      'select max(r.response) from trials t join task_results r using (load, other, variant) where t.load = 5',
      'select max(x) from (select 1 as x union all select response from task_results)',
      'select other from trials order by bottom_response desc limit 1',
      'select max(m) from (select load, max(response) over () as m from task_results) where load = 3',
      'select count(*) from trials where load in (select load from task_results where response > 10)',
      'select max(response) from task_results a left join (select 3 as load) b using (load) where b.load is null',
      'select max(rta) from wide',
      "select count(*) from task_results where variant = 'qpa' and response > 10",
      'select max(v) from task_results unpivot (v for k in (response, blocking))',
      'select max(#2) from (select task, response from task_results)',
      'select max(#2) from (select task, response from task_results) where #1 is not null',
      "select max(response) from query_table('everything')",
      "select max::double from (summarize everything) where column_name = 'response'",
      "select max(z) from (select columns('^resp') as z from task_results)",
      "select max(response) from task_results where columns(['task']) is not null",
      'select max(x.response) from (select t as x from task_results t) where x.task is not null',
      'select max(response_1) from (select a.response, b.response from bounded a join everything b using (load))',
      'select max(r.response) from task_results r join trials t using (load, variant) where t.schedulable',
      'select max(r.response) from task_results r left join trials t on t.load = r.load and t.other = r.other and t.variant = r.variant and t.schedulable',
    ];
    const sound = [
      'select count(*) from trials where bottom_response is null',
      'select max(response) from task_results where response is not null',
      'select count(*) from task_results where response is null or response > task_deadline',
      'select max(coalesce(response, 99)) from task_results',
      'select count(response) from task_results',
      'select max(response) from bounded',
      'select max(response) from flagged where not endless',
      'select count(*) from everything',
      'select max(load) from worst',
      'select avg(schedulable::int) from trials',
      'select max(bottom_response) from trials where schedulable',
      'select max(bottom_response) from trials where schedulable = true',
      'select max(response) from task_results where load = 3',
      'select max(response) from task_results where (load + other)::double / 10 between 0.1 and 1.0',
      "select max(response) from task_results where task like 't%'",
      'select max(response) filter (other in (1, 2)) from task_results',
      'select max(case when load = 3 then response end) from task_results',
      'select max(l) from renamed where heavy < 4',
      'select max(r.response) from trials t join task_results r using (load, other) where t.load = 3',
      'select max(r.response) from trials t join task_results r on r.load = t.load where t.load = 3',
      'select max(m) from (select load, max(response) over (partition by load) as m from task_results) where load = 3',
      'select max(rta) from wide where load = 3',
      'select max(max_response) from trials where load = 3',
      'select max(r.response) from task_results r join trials t using (load, other, variant) where t.schedulable',
      'select max(max_unfinished) from trials',
      'with task_results as (select 1 as response) select max(response) from task_results',
    ];
    expect(await verdicts(NO_BOUND, [...doubtful, ...sound])).toEqual(expected(doubtful, sound));
  });

  test('counts where a test finds no bound at all, and where a simulated task completes no job', async () => {
    const doubtful = [
      'select count(*) from trials where bottom_response > 10',
      'select max(max_response) from task_results',
    ];
    const variants = { rta: NO_BOUND.variants.rta, sim: { ...NO_BOUND.variants.sim, task_results: true } };
    const spec = { ...NO_BOUND, matrix: { load: [10], other: [1] }, variants };
    expect(await verdicts(spec, doubtful)).toEqual(expected(doubtful, []));
  });

  test('is not held against a test that gives only verdicts, even if it rejects every set', async () => {
    const sound = ['select max(max_response) + count(*) filter (bottom_response > 10) from trials where load = 3'];
    const variants = { ...NO_BOUND.variants, qpa: analysis('$test') };
    const matrix = { load: [3], other: [7], test: ['liu-layland', 'hyperbolic'] };
    sound.push('select max(response) from task_results');
    expect(await verdicts({ ...NO_BOUND, matrix, variants }, sound)).toEqual(expected([], sound));
  });

  test('is on the face of every kind of figure, and under tables', async () => {
    const y = 'bottom_response';
    const plain = (field) => ({
      sql: 'select load, avg(bottom_response) as mean, count(*) as n from trials group by all',
      chart: { mark: 'point', encoding: { x: { field: 'load' }, y: { field, type: 'quantitative' } } },
    });
    const noted = {
      mean: { plot: 'scaling', x: 'load', y },
      most: { plot: 'points', x: 'load', y, statistic: 'max', chart: { title: 'Mine' } },
      ecdf: { plot: 'ecdf', x: y, preset: 'one-column' },
      exceedance: { plot: 'exceedance', x: y, facet: 'load' },
      box: { plot: 'box', y },
      heatmap: { plot: 'heatmap', x: 'load', y: 'other', value: y },
      ratio: { plot: 'ratio', y, by: 'other', baseline: 1 },
      trend: { plot: 'trend', y },
      plain: plain('mean'),
    };
    const whole = {
      light: { plot: 'scaling', x: 'other', y, where: 'load = 3' },
      verdicts: { plot: 'acceptance', x: 'load' },
      counts: plain('n'),
    };
    const tables = { means: { sql: plain().sql }, listed: { sql: 'select load, other, bottom_response from trials' } };
    const { run, path, warnings } = lab();
    await run({ ...NO_BOUND, figures: { ...noted, ...whole }, tables });
    const note = '2 of 8 values of bottom_response have no bound';
    for (const name of Object.keys(noted)) expect(textOf(path(`results/lab/${name}.svg`)), name).toContain(note);
    for (const name of Object.keys(whole)) expect(textOf(path(`results/lab/${name}.svg`)), name).not.toMatch(/ of \d/);
    const warned = warnings.filter((each) => each.includes(note)).map((each) => /\w+s\.(\w+):/.exec(each)[1]);
    expect(warned).toEqual([...Object.keys(noted), 'means']);
    expect(readFileSync(path('results/lab/means.md'), 'utf8')).toContain('have no bound');
    expect(readFileSync(path('results/lab/means.tex'), 'utf8')).toMatch(/multicolumn.*have no bound/);
  });

  test("reaches a notebook's tables, charts and prose", async () => {
    const { run, write, path, common, warnings } = lab();
    await run(NO_BOUND);
    const cell = (kind, text) => `\`\`\`${kind}\n${text}\n\`\`\`\n`;
    const parts = [
      cell('sql name=most', 'select load, max(response) as longest from task_results group by all'),
      cell('vega-lite', '{ mark: point, encoding: { y: { field: longest, type: quantitative } } }'),
      'The longest is {{ select max(longest) from most }}.\n',
    ];
    write('book.md', parts.join('\n'));
    const page = readFileSync(await schedlab.renderNotebook(path('book.md'), common), 'utf8');
    expect(page.match(/2 of 16 values of response have no bound/g).length).toBeGreaterThanOrEqual(3);
    expect(warnings.filter((each) => each.includes('no bound'))).toHaveLength(3);
  });

  test('gets a warning from compare where the base had a bound', async () => {
    const { run, compare } = lab();
    const at = (wcet) => ({
      generator: { use: 'inline', with: { tasks: [{ period: 10, wcet }] } },
      variants: { rta: { ...analysis('fp-rta'), metrics: ['bottom_response', 'peak_load'] } },
    });
    await run(at(5), { label: 'light' });
    await run(at(11), { label: 'heavy' });
    expect((await compare('light', 'heavy')).warnings).toContainEqual(
      expect.stringContaining('bottom_response has no value in 0 trials of the base and 1 of the head'),
    );
  });

  test('gets a warning from a query that drops it, and none from one that shows it', async () => {
    const { run, rows, warnings } = lab();
    await run(NO_BOUND);
    await rows('from task_results');
    await rows('select response, count(*) from task_results group by response');
    await rows('pivot (from task_results where load = 3) on variant using max(response) group by load');
    expect(warnings).toEqual([]);
    await rows('select unnest(mean_interval(response)) from task_results');
    expect(warnings).toEqual([expect.stringContaining('2 of 16 values of response have no bound')]);
    await rows('pivot task_results on variant using max(response) group by load');
    expect(warnings).toHaveLength(2);
    await run({ ...NO_BOUND, name: 'light', matrix: { load: [3], other: [1] } });
    await rows('select max(response) from "lab/task_results" where load = 3');
    await rows('select max(response) from "light/task_results"');
    expect(warnings).toHaveLength(2);
    await rows('select max(response) from "lab/task_results"');
    expect(warnings.slice(2)).toEqual([expect.stringContaining('in lab, 2 of 16 values of response have no bound')]);
  });
});

describe('trials with no result', () => {
  const files = {
    'good.ts': backend('return { result: 1 };'),
    'gives-up.ts': backend("if (sample % 4 !== 0) throw new Error('gave up'); return { result: 1 };"),
    'gappy.ts': backend('return { result: sample === 1 ? null : 1 };'),
  };
  const SURVIVORS = {
    samples: 8,
    matrix: { utilization: [0.8, 0.9] },
    generator: { use: 'uunifast', with: { tasks: 4, utilization: '$utilization' } },
    variants: { good: { use: './good.ts' }, solver: { use: './gives-up.ts' } },
    views: { verdicts: 'select utilization, variant, result > 0 as schedulable from trials' },
  };

  test('leave the claims that rest on them undecided', async () => {
    const pairs = `select avg(a.result) from trials a join trials b using (utilization, sample)
      where a.variant = 'solver' and b.variant = 'good'`;
    const wide =
      "(pivot (select sample, variant, result from trials) on variant in ('good', 'solver') using max(result))";
    const doubtful = [
      'select avg(result) from trials',
      'select count(*) from verdicts where schedulable',
      `${pairs} and b.status = 'ok'`,
      "select avg(result) from trials where variant = 'solver' or status = 'ok'",
      `select max(solver) from ${wide}`,
    ];
    const sound = [
      `${pairs} and a.status = 'ok'`,
      `select max(good) from ${wide}`,
      "select avg(a.result) from trials a join trials b using (utilization, sample, variant) where b.status = 'ok'",
      "select (select count(*) from trials where status = 'ok') / (select count(*) from trials)",
      "select count(*) from verdicts where variant <> 'solver'",
      'select avg(result) from trials where sample = 0',
      "select count(*) from trials where status = 'failed'",
    ];
    expect(await verdicts(SURVIVORS, [...doubtful, ...sound], files)).toEqual(expected(doubtful, sound));
  });

  test("as does a plug-in's null", async () => {
    const spec = { ...SURVIVORS, variants: { good: { use: './good.ts' }, gappy: { use: './gappy.ts' } } };
    const [doubtful, sound] = [
      ['select avg(result) from trials'],
      ["select avg(result) from trials where variant = 'good'"],
    ];
    expect(await verdicts(spec, [...doubtful, ...sound], files)).toEqual(expected(doubtful, sound));
  });

  test('are on the figure, also behind a view, and a whole figure keeps its bytes', async () => {
    const figures = {
      direct: { plot: 'scaling', x: 'utilization', y: 'result' },
      viewed: { plot: 'acceptance', x: 'utilization', from: 'verdicts' },
      whole: { plot: 'acceptance', x: 'utilization', from: 'verdicts', where: "variant = 'good'" },
    };
    const { run, path } = lab(files);
    await run({ ...SURVIVORS, figures });
    for (const name of ['direct', 'viewed'])
      expect(textOf(path(`results/lab/${name}.svg`))).toContain('12 of 32 trials failed or timed out (solver).');
    const before = readFileSync(path('results/lab/whole.svg'), 'utf8');
    await run({ ...SURVIVORS, variants: { good: { use: './good.ts' }, solver: { use: './good.ts' } }, figures });
    expect(readFileSync(path('results/lab/whole.svg'), 'utf8')).toBe(before);
    expect(textOf(path('results/lab/direct.svg'))).not.toContain('failed');
  });

  test('include those that are yet to run', async () => {
    const { run, common, path } = lab(files);
    const spec = {
      ...SURVIVORS,
      variants: { good: { use: './good.ts' } },
      figures: { mean: { plot: 'scaling', x: 'utilization', y: 'result' } },
      claims: { all: { sql: "select count(*) from trials where status <> 'ok'", expect: { equals: 0 } } },
    };
    await run(spec, { shard: '1/2' });
    await schedlab.plot('lab', common);
    expect(textOf(path('results/lab/mean.svg'))).toContain('8 of 16 trials have not been run.');
    expect(await schedlab.check('lab', common)).toMatchObject([{ verdict: 'inconclusive' }]);
  });
});
