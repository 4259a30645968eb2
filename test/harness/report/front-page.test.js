import { pathToFileURL } from 'node:url';
import { execa } from 'execa';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { which } from 'zx';
import { findingsPage } from '../../../dist/harness/report/findings.js';
import { report } from '../../../dist/index.js';
import { lab } from '../../support/lab.js';
import { CLI, smallSpec } from '../../support/project.js';
import { needs } from '../../support/tools.js';

needs('chromium');

const ODD = `<i>it's "$HOME" \`x\` \\ ok!`;
const claim = (equals, more) => ({ sql: 'select count(*) from trials', expect: { equals }, basis: 'exact', ...more });
const differing = (cause) =>
  claim(1, { verdict: 'differs', cause, source: `Table ${cause}`, reason: `${cause} ${ODD}` });
const spec = (more) =>
  smallSpec({
    samples: 3,
    variants: { [ODD]: { use: 'analysis', with: { test: 'fp-rta' }, task_results: true } },
    ...more,
  });
const FIRST = spec({
  name: 'first',
  citation: `Nobody, "On ${ODD}", 2026`,
  figures: { share: { plot: 'acceptance', x: 'utilization', where: 'sample != 0 -- a remark', caption: 'Zebras' } },
  claims: {
    right: claim(6),
    misprint: differing('document'),
    ours: differing('stand-in'),
    check: claim(6, { basis: 'own' }),
  },
});

async function browse(options) {
  const browser = await chromium.launch({ executablePath: await which('chromium') });
  onTestFinished(() => browser.close());
  return async (file, more) => {
    const page = await browser.newPage({ ...options, ...more });
    await page.goto(pathToFileURL(file).href);
    return page;
  };
}

test('the front page counts, charts, finds and filters, at any width and in the dark, and reads without scripts', async () => {
  const { run, common, path } = lab();
  await run(FIRST);
  const findings = findingsPage(new Map([['paper', [path('spec.yaml')]]]));
  expect(findings).toMatch(/Table document.*experiments\/paper\/spec.yaml.*\n.*\n {2}- Evidence: document \\<i/);
  expect(findings).not.toContain('stand-in');
  await run(spec({ name: 'second', citation: 'Somebody, "Another", 2025', claims: { right: claim(6) } }));
  const [file, open] = [await report(common), await browse()];
  const texts = (page, selector) => page.locator(`${selector}:visible`).allInnerTexts();
  for (const [width, colorScheme] of [1280, 375].flatMap((width) => [
    [width, 'light'],
    [width, 'dark'],
  ])) {
    const page = await open(file, { viewport: { width, height: 800 }, colorScheme });
    const ground = await page.evaluate('getComputedStyle(document.body).backgroundColor');
    expect(Number(/\d+/.exec(ground)) < 60).toBe(colorScheme === 'dark');
    expect(await texts(page, '.tiles b')).toEqual(['2', '2', '0', '0']);
    expect(await texts(page, '.bar span')).toEqual(['1', '1', '1', '1']);
    expect(await texts(page, '.findings li')).toEqual([expect.stringContaining(`document ${ODD}`)]);
    expect(await page.locator('main i').count()).toBe(0);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(width);
  }

  const page = await open(file);
  const shown = () => texts(page, 'tr[data-verdict] b');
  await page.locator('img').scrollIntoViewIfNeeded();
  await expect
    .poll(() => page.locator('img').evaluate((image) => image.naturalWidth), { timeout: 60_000 })
    .toBeGreaterThan(0);
  await page.selectOption('[name=verdict]', 'differs');
  expect(await shown()).toEqual(['misprint', 'ours']);
  await page.selectOption('[name=cause]', 'stand-in');
  expect(await shown()).toEqual(['ours']);
  await page.getByRole('link', { name: 'Experiments' }).click();
  await page.selectOption('[name=basis]', 'own');
  expect(await shown()).toEqual(['check']);
  await page.selectOption('[name=basis]', '');
  await page.fill('[name=text]', 'somebody RIGHT');
  expect(await texts(page, 'output')).toEqual(['1 of 5 claims, 0 of 1 figures']);
  await page.fill('[name=text]', 'zebra');
  expect(await texts(page, 'output')).toEqual(['0 of 5 claims, 1 of 1 figures']);

  const plain = await open(file, { javaScriptEnabled: false });
  expect(await plain.locator('form').isVisible()).toBe(false);
  expect(await texts(plain, 'tr[data-verdict]')).toHaveLength(5);
  await plain.locator('.gallery a').click();
  expect(await plain.locator(':target pre').first().textContent()).toMatch(/^schedlab query/);
});

test("the commands behind a point give that point's rows and one of its trials, in a real shell", async () => {
  const { run, common, path } = lab();
  const axis = (field) => ({ field, type: 'quantitative' });
  const figures = {
    share: FIRST.figures.share,
    tasks: {
      plot: 'scaling',
      from: 'task_results',
      x: 'utilization',
      y: 'response',
      where: 'sample = 2 and task_index = 0',
    },
    plain: {
      sql: 'select distinct utilization / 3 as "order" from trials;',
      chart: { mark: 'point', encoding: { x: axis('order') } },
    },
  };
  await run(spec({ name: 'mine', figures }));
  await report(common);
  const page = await (await browse())(path('results/mine/index.html'));
  const behind = async (name) => {
    await page.locator(`#output-${name} .mark-symbol.role-mark path`).first().click({ force: true });
    return page.locator(`#output-${name} pre:visible`).allTextContents();
  };
  const shell = async (command) => {
    const { stdout } = await execa('sh', ['-c', `schedlab() { node "$0" "$@"; }; ${command} --json`, CLI]);
    return JSON.parse(stdout);
  };
  const [query, replay] = await behind('share');
  const rows = await shell(query);
  expect(rows.map(({ variant, utilization, sample }) => [variant, utilization, sample]).sort()).toEqual(
    [1, 2].map((sample) => [ODD, 0.7, sample]),
  );
  expect(await shell(replay)).toMatchObject({ variant: ODD, sample: 1, factors: { utilization: 0.7 } });
  expect(await shell((await behind('tasks'))[1])).toMatchObject({ sample: 2, factors: { utilization: 0.7 } });
  const [only, none] = await behind('plain');
  expect([await shell(only), none]).toEqual([[{ order: 0.7 / 3 }], undefined]);
  await page.keyboard.press('ArrowRight');
  expect(await page.locator('#output-plain pre:visible').textContent()).not.toBe(only);
});
