import { readFileSync, rmSync } from 'node:fs';
import { parseXml } from '@rgrove/parse-xml';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { plot } from '../../../dist/index.js';
import { criticalT } from '../../../dist/stats/distributions.js';
import { drawn, ODD } from '../../support/known-series.js';
import { needs } from '../../support/tools.js';

needs('pdffonts', 'pdftotext');

const near = (value) => expect.closeTo(value, 3);

test('each shorthand has the numbers that its definition gives, and marks for them', async () => {
  const [y, where] = ['p99.9', "variant = 'base' and load = 1"];
  const figures = {
    acceptance: { plot: 'acceptance', x: 'load', published: [{ variant: 'base', load: 1, value: 0.75 }] },
    weighted: { plot: 'weighted', x: 'variant', weight: 'load' },
    scaling: { plot: 'scaling', x: 'load', y, where },
    points: { plot: 'points', x: 'load', y, where, statistic: 'median' },
    ratio: { plot: 'ratio', x: 'load', y, baseline: 'base' },
    ecdf: { plot: 'ecdf', x: y, where },
    exceedance: { plot: 'exceedance', x: y, where },
    box: { plot: 'box', y, where },
    heatmap: { plot: 'heatmap', x: 'load', y: 'variant', value: y },
    trend: { plot: 'trend', y, where },
  };
  const { csv, read, warnings } = await drawn(figures);
  expect(warnings).toEqual([]);
  // Wilson's interval for 8 of 10 is 0.490 to 0.943.
  expect(csv('acceptance').filter(({ variant, load }) => variant === 'base' && load === 1)).toMatchObject([
    { value: 0.8, low: near(0.4902), high: near(0.9433), count: 10 },
    { value: 0.75, origin: 'published' },
  ]);
  expect(csv('weighted')[0].value).toBeCloseTo((0.8 + 4 * 0.2) / 5);
  expect(csv('scaling')).toMatchObject([{ value: 5.5, high: near(5.5 + (2.262 * 3.0277) / Math.sqrt(10)) }]);
  expect(csv('points')).toMatchObject([{ value: 5.5, low: 2, high: 9 }]);
  expect(csv('ratio')).toMatchObject([1, 4].map((load) => ({ variant: `'${ODD}`, load, value: 2, low: near(2) })));
  expect(csv('ecdf')[2]).toMatchObject({ [y]: 3, share: 0.3 });
  expect(csv('exceedance')[2]).toMatchObject({ [y]: 3, share: 0.8 });
  expect(csv('box')).toMatchObject([{ least: 1, first_quartile: 3.25, median: 5.5, most: 10 }]);
  expect(csv('heatmap').map(({ value }) => value)).toEqual([11, 44, 5.5, 22]);
  expect(csv('trend')).toMatchObject([{ value: 5.5 }]);
  for (const name of Object.keys(figures))
    expect(read(`results/lab/${name}.svg`), name).toMatch(/role-mark[^>]*><path/);
  expect(parseXml(read('results/lab/acceptance.svg')).root.text).toSatisfy(
    (text) => text.includes(ODD) && text.includes('Published'),
  );
  expect(read('results/lab/scaling.svg')).toContain('>p99.9 (µs)<');
});

test('the intervals in SQL agree with t, and that of the median covers at least 95%', async () => {
  const { rows } = await drawn({});
  for (const { n, t, rank } of await rows('select n, t95(n) as t, median_rank(n) as rank from range(1, 200) r(n)')) {
    expect(t).toBeCloseTo(criticalT(0.05, n), 3);
    let [term, tail] = [0.5 ** n, 0];
    for (let k = 0; k < rank; k++) [tail, term] = [tail + term, (term * (n - k)) / (k + 1)];
    expect(2 * tail).toBeLessThanOrEqual(0.05);
    expect(rank === null).toBe(n < 6);
  }
});

test('a variant keeps its look when it is alone, and a reduced scale shows on the figure', async () => {
  const scaling = { plot: 'scaling', x: 'load', y: 'p99.9' };
  const { read } = await drawn(
    { both: scaling, alone: { ...scaling, where: "variant <> 'base'" } },
    { scales: { paper: { samples: 99 } } },
  );
  const looks = (name) =>
    ['color', 'shape'].map((channel) =>
      JSON.parse(read(`results/lab/${name}.vl.json`))
        .layer.at(-1)
        .encoding[channel].scale.range.at(-1),
    );
  expect(looks('alone')).toEqual(looks('both'));
  expect(read('results/lab/alone.svg')).toContain("Default scale, not the paper's");
});

test('every format has the same bytes each time, and the PDF is text in an embedded font at the width of its preset', async () => {
  const { path, common } = await drawn({ f: { plot: 'acceptance', x: 'load', preset: 'one-column' } });
  const bytes = async (format) => {
    rmSync(path('results/lab'), { recursive: true });
    return readFileSync((await plot('lab', { ...common, format }))[0]);
  };
  for (const format of ['svg', 'png', 'pdf']) expect((await bytes(format)).equals(await bytes(format))).toBe(true);
  const tool = async (name, ...args) => (await execa(name, [path('results/lab/f.pdf'), ...args])).stdout;
  expect(await tool('pdffonts')).toMatch(/Arimo\S* +CID TrueType +\S+ +yes/);
  expect(await tool('pdftotext', '-')).toContain(ODD);
  expect(await tool('pdfinfo')).toMatch(/Page size: +2(39|40) x/);
});

test('pooling is reported; a mistake, too many rows or nothing to draw gives a message and no blank chart', async () => {
  expect((await drawn({ f: { plot: 'box', y: 'p99.9' } })).warnings).toEqual([
    expect.stringContaining('pools several values of load'),
  ]);
  const points = (y) => ({ mark: 'point', encoding: { y: { field: 'i', type: 'quantitative', ...y } } });
  for (const [f, message] of [
    [{ plot: 'acceptance', x: 'laod' }, /figures\.f\.x: there is no column "laod"; did you mean load/],
    [{ plot: 'scaling', x: 'load' }, /scaling needs x and y/],
    [{ plot: 'ecdf', x: 'variant' }, /expected a column of numbers/],
    [{ sql: 'from range(5000000) r(i)', chart: points() }, /aggregate them/],
    [{ sql: 'select 0 as i', chart: points({ scale: { type: 'log' } }) }, /log axis/],
  ])
    await expect(drawn({ f })).rejects.toThrow(message);
});

test('tables keep text as text in LaTeX, and their types in Parquet', async () => {
  const sql = `select '${ODD.replace("'", "''")} \\x & $' as "a_b", -1.5 as n, 9007199254740993 as big`;
  const { read, cli, rows, path } = await drawn({}, { tables: { t: { sql, parquet: true } } });
  expect(read('results/lab/t.tex')).toContain(
    "a\\_b & n & big \\\\\n  \\midrule\n  =a\\textless{}'\\%\\_.{[} \\textbackslash{}x \\& \\$ & $-1.5$",
  );
  await cli('query', sql, '--output', "it's.parquet");
  for (const file of ['results/lab/t.parquet', "it''s.parquet"])
    expect(await rows(`select big::varchar as big, typeof(big) as type from '${path(file)}'`)).toEqual([
      { big: '9007199254740993', type: 'BIGINT' },
    ]);
});
