import { readdirSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { execa } from 'execa';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { which } from 'zx';
import { renderNotebook, report } from '../../../dist/index.js';
import { lab } from '../../support/lab.js';
import { CLI, smallSpec, until } from '../../support/project.js';
import { needs } from '../../support/tools.js';

needs('chromium');

const HOSTILE = `<img src=x onerror=alert(1)>'%_.[`;
const SPEC = smallSpec({
  citation: `Nobody, "A ${HOSTILE}", 2026`,
  description: HOSTILE,
  variants: { [HOSTILE]: { use: 'analysis', with: { test: 'fp-rta' } } },
  figures: { f: { plot: 'acceptance', x: 'utilization', caption: HOSTILE } },
  tables: { t: { sql: 'select distinct variant from trials' } },
  claims: {
    counted: { sql: 'select count(*) from trials', expect: { equals: 4321 }, verdict: 'differs', reason: HOSTILE },
    absent: { verdict: 'not-run', reason: 'It needs other hardware.' },
  },
  scales: { quick: { samples: 5 }, paper: {} },
});

const NOTEBOOK = `# Notes

\`\`\`sql name=rates
select utilization, variant, avg(schedulable::int) as accepted from trials group by all
\`\`\`

There are {{ select count(*) from rates }} points of {{ select min(variant) from rates }}, and \`{{ this }}\` stays.

\`\`\`vega-lite
{ "mark": "line", "encoding": { "x": { "field": "utilization", "type": "quantitative" }, "y": { "field": "accepted", "type": "quantitative" } } }
\`\`\`
`;

test.each([1280, 375])(
  'at %d px the site and a notebook have marks and tooltips, no errors, and ask for nothing',
  async (width) => {
    const { run, common, path } = lab({ 'notes.md': NOTEBOOK });
    await run(SPEC, { scale: 'quick' });
    const pages = [await report(common), await renderNotebook(path('notes.md'), common)];
    const browser = await chromium.launch({ executablePath: await which('chromium') });
    onTestFinished(() => browser.close());
    const page = await browser.newPage({ viewport: { width, height: 800 } });
    const trouble = [];
    page.on('console', (message) => trouble.push(message.text()));
    page.on('pageerror', (error) => trouble.push(error.message));
    page.on(
      'request',
      (request) => request.isNavigationRequest() || /^(data|file):/.test(request.url()) || trouble.push(request.url()),
    );
    const look = async (mark, tooltip) => {
      expect(await page.locator('img:not(.gallery img)').count()).toBe(0);
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(width);
      expect(await page.locator('body').innerText()).toSatisfy(
        (text) => text.includes(HOSTILE) && text.includes("Quick scale, not the paper's"),
      );
      if (!mark) return;
      expect(await page.locator(mark).count()).toBe(2);
      await page.locator(mark).first().hover({ force: true });
      await expect.poll(() => page.getByRole('tooltip').innerText()).toMatch(tooltip);
    };

    await page.goto(pathToFileURL(pages[0]).href);
    await look();
    expect(await page.locator('.badge').allInnerTexts()).toEqual(expect.arrayContaining(['1 differs', '1 not-run']));
    await page.getByRole('link', { name: 'small', exact: true }).click();
    await look('.mark-symbol.role-mark path', /Utilisation: 0.7/);
    expect(await page.locator('body').innerText()).toMatch(/4321\s+10[\s\S]*schedlab run .*spec.yaml'? --scale quick/);
    const downloads = await page
      .locator('a[download]')
      .evaluateAll((links) => links.map((link) => link.getAttribute('href')));
    expect(downloads).toContain('f.pdf');
    expect(readdirSync(path('results/small'))).toEqual(expect.arrayContaining(downloads));
    await page.goto(pathToFileURL(pages[1]).href);
    await look('.target', /utilization: 0.7/);
    expect(trouble).toEqual([]);
  },
);

test('a notebook becomes Markdown with figure files, and --watch outlives a mistake, which has its line', async () => {
  const { run, folder, read, write, exists } = lab({ 'my notes.md': NOTEBOOK });
  await run(SPEC);
  const watching = execa('node', [CLI, 'report', 'my notes.md', '--format', 'markdown', '--watch'], {
    cwd: folder,
    reject: false,
    timeout: 120_000,
  });
  onTestFinished(() => watching.kill());
  let said = '';
  for (const stream of [watching.stdout, watching.stderr])
    stream.on('data', (chunk) => {
      said += chunk;
    });
  await until(() => said.includes('results/my notes.md'));
  expect(read('results/my notes.md')).toMatch(
    /There are 2 points of \\<img.*`\{\{ this \}\}` stays.\n\n!\[Figure 1\]\(my%20notes-figures\/figure-1.svg\)/,
  );
  expect(exists('results/my notes-figures/figure-1.svg')).toBe(true);
  write('my notes.md', NOTEBOOK.replace('"accepted"', '"acepted"'));
  await until(() => said.includes('error'));
  expect(said).toMatch(/my notes.md:10:\d+: .*did you mean accepted/);
  write('my notes.md', NOTEBOOK.replace('# Notes', '# Mended'));
  await until(() => read('results/my notes.md').startsWith('# Mended'));
});

test('the tour runs its own spec, and the nightly review shows a step', async () => {
  const { common, read, warnings, import: add } = lab();
  await renderNotebook('tour', common);
  expect(read('results/tour.html')).toMatch(/Over all sets, 0 tasks disagree[\s\S]*<svg/);
  await add(
    `name,date,time (s)\n${[1, 1, 1, 1, 2, 2, 2].map((time, day) => `parse,2026-01-0${day + 1},${time}\n`).join('')}`,
  );
  await renderNotebook('nightly-review', common);
  expect(read('results/nightly-review.html')).toMatch(/Open regressions: <strong>1<[\s\S]*<svg/);
  expect(warnings).toEqual([]);
});
