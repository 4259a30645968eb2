import { expect, test } from 'vitest';
import { renderNotebook, report, run } from '../../../dist/index.js';
import { lab } from '../../support/lab.js';
import { smallSpec } from '../../support/project.js';

const claims = { all: { sql: 'select count(*) from trials', expect: { equals: 1 } } };
const variants = { RM: { use: 'analysis', with: { test: 'fp-rta' } } };
const specOf = (name) =>
  smallSpec({
    name,
    samples: 1,
    matrix: {},
    generator: { use: 'file', with: { path: `${name}.csv` } },
    variants,
    claims,
  });
const marksIn = (html) => html.match(/.{0,12}outdated/gi) ?? [];

test('each verdict and count of an outdated experiment is marked, and no other', async () => {
  const { write, read, path, common } = lab({
    'one.csv': 'C,T\n1,10',
    'two.csv': 'C,T\n2,10',
    'one.yaml': specOf('one'),
    'two.yaml': specOf('two'),
    'notes.md': '---\nexperiment: one\n---\n\n# Notes\n\n{{ select count(*) from trials }}',
  });
  await run([path('one.yaml'), path('two.yaml')], { ...common, jobs: 1 });
  write('one.csv', 'C,T\n11,10');
  await report(common);
  const page = read('results/index.html');
  const [one, two] = page.split('<section class="document"').slice(1);
  expect(page).toContain('The results of one are outdated, and with them 1 verdict on this page');
  expect(page.match(/class="name">[^<]*/g)).toEqual(['class="name">(Outdated) one', 'class="name">two']);
  // The experiment, the count of its claims, and its claim.
  expect([marksIn(one).length, marksIn(two).length]).toEqual([3, 0]);
  expect(read('results/one/index.html')).toMatch(/holds<\/span> <span[^>]*>Outdated/);
  await renderNotebook(path('notes.md'), common);
  expect(read('results/notes.html')).toMatch(/Outdated: .*one\.csv has changed since one was run/);
});
