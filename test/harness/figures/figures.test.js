import { readFileSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { plot } from '../../../dist/index.js';
import { lab } from '../../support/lab.js';
import { counts, project, smallSpec } from '../../support/project.js';

const quantity = (field, more) => ({ field, type: 'quantitative', ...more });
const scatter = (sql, x, y) => ({ sql, chart: { mark: 'point', encoding: { x, y } } });
const marks = (svg) => svg.match(/aria-roledescription="point"/g)?.length ?? 0;

const MEANS = {
  sql: 'select variant, utilization, avg(actual_utilization) as mean from trials group by all',
  chart: {
    mark: 'point',
    encoding: { x: quantity('utilization'), y: quantity('mean'), color: { field: 'variant', type: 'nominal' } },
  },
};

test('a figure comes with its data and its Vega-Lite, the same bytes for any number of workers', async () => {
  const { run, read, cli, path } = project({ 'spec.yaml': smallSpec({ samples: 200, figures: { f: MEANS } }) });
  await run('--jobs', '1');
  await run('--jobs', '3', '--results', 'three');
  for (const file of ['f.svg', 'f.csv', 'f.vl.json'])
    expect(read(`three/small/${file}`)).toBe(read(`results/small/${file}`));
  expect(marks(read('results/small/f.svg'))).toBe(4);
  expect(read('results/small/f.csv').split('\n')).toHaveLength(6);
  expect(JSON.parse(read('results/small/f.vl.json')).encoding.color.scale.domain).toEqual(['RM', 'EDF']);
  await cli('plot', '--format', 'png');
  expect(readFileSync(path('results/small/f.png')).toString('latin1', 1, 4)).toBe('PNG');
});

test('awkward names have their marks, a zero on a log axis is reported, and no rows give no picture', async () => {
  const figures = {
    names: scatter(
      `select i as "p99.9", i as "time [ms] <b>" from range(3) t(i)`,
      quantity('p99.9'),
      quantity('time [ms] <b>'),
    ),
    log: scatter('select i from range(3) t(i)', quantity('i'), quantity('i', { scale: { type: 'log' } })),
    empty: scatter('select sample from trials where false', quantity('sample'), quantity('sample')),
  };
  const { cli, read, exists } = project({ 'spec.yaml': smallSpec({ figures }) });
  const { exitCode, stderr } = await cli('run', 'spec.yaml');
  expect([exitCode, marks(read('results/small/names.svg')), marks(read('results/small/log.svg'))]).toEqual([0, 3, 2]);
  expect(read('results/small/names.svg')).toContain('>time [ms] &lt;b&gt;<');
  expect(stderr).toMatch(/figures\.log: .*1 of 3 values of i are left out/);
  expect(stderr).toMatch(/figures\.empty: there are no rows/);
  expect(exists('results/small/empty.svg')).toBe(false);
});

test('a mistake that only data reveal costs no result and no other figure, and plot takes the mended spec', async () => {
  const spec = (sql) => smallSpec({ figures: { bad: scatter(sql, quantity('x'), quantity('x')), good: MEANS } });
  const { cli, run, write, exists, path } = project({ 'spec.yaml': spec('select variant::int as x from trials') });
  const { exitCode, stderr } = await cli('run', 'spec.yaml');
  expect(stderr).toMatch(/spec\.yaml:\d+:\d+: figures\.bad\.sql: Could not convert/);
  expect([exitCode, exists('results/small/good.svg')]).toEqual([2, true]);
  write('spec.yaml', spec('select sample as x from trials'));
  expect([(await cli('plot', 'small')).exitCode, exists('results/small/bad.svg')]).toEqual([0, true]);
  expect(await run()).toEqual(counts(0, 40));
  rmSync(path('spec.yaml'));
  expect((await cli('plot')).stdout.split('\n')).toHaveLength(2);
});

test("a spec's own views and pivots serve its tables, and query too", async () => {
  const views = { rm: "from trials where variant = 'RM'" };
  const tables = {
    wide: { caption: 'Counts.', sql: 'pivot (select utilization, variant from rm) on variant using count(*)' },
  };
  const { run, read, value } = project({ 'spec.yaml': smallSpec({ views, tables }) });
  await run();
  expect(read('results/small/wide.csv')).toBe('utilization,RM\n0.7,10\n0.95,10\n');
  expect(read('results/small/wide.md')).toMatch(/^Counts\.\n\n\| utilization \| RM \|/);
  expect(await value('select count(*) from rm')).toBe(20);
});

test('a log axis changes neither an aggregate nor another panel, and a renamed figure leaves no file behind', async () => {
  const sql = 'select i, 0 as x from range(4) t(i)';
  const log = { scale: { type: 'log' } };
  const panel = (y) => ({ mark: 'point', encoding: { x: quantity('x'), y } });
  const figures = {
    mean: { sql, chart: panel(quantity('i', { aggregate: 'mean', ...log })) },
    both: { sql, chart: { hconcat: [panel(quantity('i', log)), panel(quantity('i'))] } },
  };
  const { run, read, write, cli, exists } = project({ 'spec.yaml': smallSpec({ figures }) });
  await run();
  expect(read('results/small/mean.svg')).toContain('Mean of i: 1.5');
  expect(marks(read('results/small/both.svg'))).toBe(3 + 4);
  write('spec.yaml', smallSpec({ figures: { renamed: figures.mean } }));
  await cli('plot');
  expect(['renamed', 'mean'].map((name) => exists(`results/small/${name}.svg`))).toEqual([true, false]);
});

test('a PDF follows its data at the width that it was given, and is not removed without a word', async () => {
  const specOf = (samples, figures = { f: MEANS }) =>
    smallSpec({ samples, variants: { RM: { use: 'analysis', with: { test: 'fp-rta' } } }, figures });
  const { run, path, exists, common, warnings } = lab();
  const pdf = () => readFileSync(path('results/small/f.pdf'), 'latin1');
  const width = () => Number(/MediaBox \[0 0 ([\d.]+)/.exec(pdf())[1]);
  await run(specOf(4));
  const files = await plot('small', { ...common, preset: 'one-column', format: ['pdf', 'svg', 'pdf'] });
  expect(files).toEqual([path('results/small/f.pdf'), path('results/small/f.svg')]);
  const before = pdf();

  await run(specOf(9));
  expect(pdf()).not.toBe(before);
  expect(width()).toBeLessThanOrEqual(240);
  expect(warnings).toEqual([]);

  await run(specOf(9, {}));
  expect(exists('results/small/f.pdf')).toBe(false);
  expect(warnings).toEqual([
    expect.stringMatching(
      /^removed .*f\.pdf, as the spec has no figure f; .* plot small --format pdf --preset one-column/,
    ),
  ]);
});
