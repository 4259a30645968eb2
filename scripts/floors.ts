import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';

// Checks which folder imports which, in the working directory. Biome checks for circles among files.

/** The folders of the harness. Each may import only from those before it. */
const FLOORS = [
  'system',
  'text',
  'modules',
  'spec',
  'store',
  'plan',
  'run',
  'slurm',
  'caveats',
  'figures',
  'claims',
  'campaign',
  'trace',
  'evaluate',
  'replay',
  'tail',
  'crosscheck',
  'tracking',
  'report',
  'api',
  'cli',
].map((name) => `harness/${name}`);

const MAY_IMPORT = new Map<string, readonly string[]>([
  ['model', []],
  ['stats', []],
  ['analysis', ['model']],
  ['generators', ['model', 'stats', 'analysis']],
  ['backends', ['model', 'stats', 'analysis']],
  ...FLOORS.map((floor, index) => [floor, ['model', 'stats', ...FLOORS.slice(0, index)]] as const),
]);

/** Static, lazy and type imports, and re-exports, of our own files. */
const IMPORT = /\b(?:from|import)\s*\(?\s*['"`](\.\.?\/[^'"`]*|schedlab)['"`]/g;

/** Imports of anything, packages included. */
const ANY_IMPORT = /(?:\bfrom |\bimport\s*\(?)'([^'\s]+)'[;)]/g;

const roots = new Set([...MAY_IMPORT.keys()].map((folder) => folder.split('/')[0]));
const problems = [
  ...[...roots].filter(existsSync).flatMap(sourcesIn).flatMap(problemsOf),
  ...['experiments'].filter(existsSync).flatMap(sourcesIn).flatMap(problemsOfPaper),
];
for (const problem of problems) console.error(problem);
if (problems.length > 0) process.exitCode = 1;

function sourcesIn(root: string): string[] {
  return readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => `${root}/${name.replaceAll('\\', '/')}`);
}

function problemsOf(file: string): string[] {
  const own = folderOf(file);
  const allowed = MAY_IMPORT.get(own);
  if (!allowed) return [`${file} is on no floor; move it to one, or add its folder to FLOORS in scripts/floors.ts`];
  const text = readFileSync(file, 'utf8');
  return [...text.matchAll(IMPORT)].flatMap(({ 1: path, index }) => {
    const target = path === 'schedlab' ? 'index.ts' : folderOf(posix.join(posix.dirname(file), path));
    if (target === own || allowed.includes(target)) return [];
    const line = text.slice(0, index).split('\n').length;
    return [`${file}:${line} imports ${target}, but ${own} may import ${allowed.join(', ') || 'nothing of ours'}`];
  });
}

/** A paper is written like a user's plug-in. */
function problemsOfPaper(file: string): string[] {
  const allowed = [`${file.split('/', 2).join('/')}/`, 'experiments/common/'];
  return [...readFileSync(file, 'utf8').matchAll(ANY_IMPORT)].flatMap(({ 1: path }) => {
    const target = path.startsWith('.') ? posix.join(posix.dirname(file), path) : path;
    if (path === 'schedlab' || ['node:', ...allowed].some((start) => target.startsWith(start))) return [];
    return [
      `${file} imports ${target}, but a paper may import only schedlab, Node, its own folder and experiments/common`,
    ];
  });
}

function folderOf(file: string): string {
  return file.split('/', file.startsWith('harness/') ? 2 : 1).join('/');
}
