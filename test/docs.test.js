import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { Command } from 'commander';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { describe } from '../dist/harness/api/list.js';
import { tailText } from '../dist/harness/tail/text.js';
import { renderNotebook, run, tail, validate } from '../dist/index.js';
import { exponentials } from './support/exponentials.js';
import { lab } from './support/lab.js';
import { CLI } from './support/project.js';

const pages = [
  'README.md',
  ...['docs', 'experiments', 'notebooks'].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`),
  ),
].filter((file) => file.endsWith('.md'));
const blocks = (file, language) =>
  [...readFileSync(file, 'utf8').matchAll(new RegExp(`^(\`{3,})${language}\\n(.*?)^\\1$`, 'gms'))].map(
    ([, , text]) => text,
  );
const commandsIn = (text) =>
  [...text.matchAll(/(?:^|&& |\|\| |\| |sudo )\s*schedlab ((?:"[^"]*"|'[^']*'|[^#>&|\n])+)/gm)].map(([, line]) =>
    line.trim(),
  );
const words = (line) =>
  [...line.matchAll(/"([^"]*)"|'([^']*)'|\S+/g)].map(([word, double, single]) => double ?? single ?? word);
const [DEMO] = blocks('README.md', 'yaml');

test('every command in the manual and in the help is one that the parser takes', async () => {
  const modules = await Promise.all(
    readdirSync('dist/harness/cli/commands')
      .filter((name) => name.endsWith('.js'))
      .map((name) => import(`../dist/harness/cli/commands/${name.slice(0, -3)}.js`)),
  );
  let help = '';
  const program = () => {
    const root = new Command().exitOverride().configureOutput({
      writeOut: (text) => {
        help += text;
      },
    });
    for (const add of modules.flatMap(Object.values)) add(root);
    for (const command of root.commands) command.action(() => undefined);
    return root;
  };
  for (const command of program().commands) command.outputHelp();
  const lines = [help.replace(/^(?! {2}schedlab).*/gm, ''), ...pages.flatMap((file) => blocks(file, 'sh'))].flatMap(
    commandsIn,
  );
  expect(lines.length).toBeGreaterThan(60);
  for (const line of lines) expect(() => program().parse(words(line), { from: 'user' }), line).not.toThrow();
});

test("the README's spec and commands run, and so does the manual's notebook", async () => {
  const { folder, path, read, common } = lab({
    'demo.yaml': DEMO,
    'notes.md': blocks('docs/reports.md', 'markdown')[0],
  });
  cpSync('examples', path('examples'), { recursive: true });
  for (const line of ['run demo.yaml', ...blocks('README.md', 'sh').flatMap(commandsIn)]) {
    const fewer = line.startsWith('crosscheck') ? ['--count', '20'] : [];
    await execa('node', [CLI, ...words(line), ...fewer], { cwd: folder });
  }
  expect(read('results/index.html')).toContain('1 holds');
  await renderNotebook(path('notes.md'), common);
  expect(read('results/notes.html')).toContain('EDF accepts a share of 1.');
});

test.each(['detector', 'importing'])('the opening of %s.md prints what the page shows', async (name) => {
  const { folder, path } = lab();
  cpSync('examples', path('examples'), { recursive: true });
  const [[commands], [shown]] = ['sh', 'text'].map((language) => blocks(`docs/${name}.md`, language));
  const { stdout, stderr } = await execa('node', [CLI, ...words(commandsIn(commands)[0])], { cwd: folder });
  expect([stdout, stderr]).toEqual([shown.trimEnd(), '']);
});

test('the opening of tails.md prints what the page shows', async () => {
  const result = await tail('cycles', { ...lab().common, file: 'examples/made-up/runs.csv' });
  expect(tailText({ ...result, file: 'tail.pdf' })).toBe(blocks('docs/tails.md', 'text')[0].trimEnd());
});

test("the manual's figures, tables and views are valid in a spec, and its plug-ins load", async () => {
  const { write, path, warnings, common } = lab();
  const demo = parse(DEMO);
  const base = {
    ...demo,
    matrix: { ...demo.matrix, tasks: [5] },
    variants: { ...demo.variants, EDF: { use: 'simulator', with: { policy: 'edf' } } },
    claims: {},
  };
  const views = blocks('docs/specs.md', 'yaml')
    .map((text) => parse(text))
    .find((part) => part.views);
  for (const text of blocks('docs/figures.md', 'yaml')) {
    write('spec.yaml', stringify({ ...base, ...views, ...parse(text) }));
    expect(await validate(path('spec.yaml'), common), warnings.join()).toHaveLength(1);
  }
  for (const [at, text] of blocks('docs/plug-ins.md', 'ts').entries()) {
    write(`${at}.ts`, text);
    expect((await describe(path(`${at}.ts`))).description).toBeTruthy();
  }
});

test('the specs that the pages give for input of your own run', async () => {
  const times = exponentials(500).map((value) => (100 + value).toFixed(4));
  const { write, path, common } = lab({
    'times.csv': `time\n${times.join('\n')}`,
    'runs.csv': `cycles\n${times.join('\n')}`,
    'trace.txt': 'I 400\nL 10000\nL 10020\nS 20000\n'.repeat(20),
    'vehicle.yaml': readFileSync('experiments/timeliness-safety-kernel/vehicle.yaml', 'utf8'),
  });
  const specs = [...pages.filter((file) => file.startsWith('experiments')), 'docs/tails.md']
    .flatMap((file) => blocks(file, 'yaml'))
    .filter((text) => text.startsWith('name: my-'));
  for (const [at, text] of specs.entries()) write(`${at}.yaml`, text);
  const files = specs.map((_, at) => path(`${at}.yaml`));
  expect(await run(files, { ...common, set: ['samples=1'] })).toMatchObject({ computed: 6, failed: 0 });
});
