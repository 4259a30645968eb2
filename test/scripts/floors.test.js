import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { project, ROOT } from '../support/project.js';

const inProject = (files, tool, args) =>
  execa(join(ROOT, 'node_modules/.bin', tool), args, { cwd: project(files).folder, reject: false, all: true });
const floors = (files) => inProject(files, 'jiti', [join(ROOT, 'scripts/floors.ts')]);

test('an import from a later floor is refused, however it is written, and so is a file on no floor', async () => {
  const files = {
    'model/formats/a.ts': "export { b } from '../../analysis/b.ts';",
    'stats/a.ts': "import '../model/b.ts';",
    'analysis/a.ts': "import {\n  b,\n} from '../backends/simulator/b.ts';",
    'generators/a.ts': "import { b } from 'schedlab';",
    'backends/simulator/a.ts': "import { b } from '../../generators/b.ts';",
    'harness/run/a.ts': "import { b } from '../../backends/simulator/b.ts';",
    'harness/store/types.ts': "import type { B } from '../plan/b.ts';",
    'harness/tracking/import/lazy.ts': "await import(\n'../../api/b.ts');",
    'harness/api/a.ts': "type B = typeof import('../../index.ts');",
    'harness/loose.ts': '',
    'harness/attic/a.ts': '',
  };
  const { exitCode, all } = await floors(files);
  expect(exitCode).toBe(1);
  expect(all.match(/^[^: ]+/gm).sort()).toEqual(Object.keys(files).sort());
  expect(all).toContain('analysis/a.ts:3 imports backends, but analysis may import model');
});

test('imports from earlier floors, from the same one and from packages pass', async () => {
  const { exitCode, all } = await floors({
    'backends/simulator/a.ts': "import '../../analysis/b.ts';\nimport '../schedule/b.ts';\nimport 'zod';",
    'harness/plan/a.ts': "import '../store/b.ts';\nimport './b.ts';\nimport '../../model/b.ts';",
  });
  expect({ exitCode, all }).toEqual({ exitCode: 0, all: '' });
});

test('the linter refuses a circle of files that import only types', async () => {
  const files = {
    'biome.json': readFileSync('biome.json', 'utf8'),
    'model/a.ts': "import type { B } from './b.ts';\nexport type A = B[];\n",
    'model/b.ts': "import type { A } from './a.ts';\nexport type B = { a: A };\n",
  };
  const { exitCode, all } = await inProject(files, 'biome', ['lint', '--vcs-enabled=false', 'model']);
  expect(exitCode).toBe(1);
  expect(all).toContain('noImportCycles');
});

test("a paper may import only schedlab, Node, its own folder and the papers' common one", async () => {
  const refused = {
    'experiments/a/inside.ts': "import type { B } from '../../model/b.ts';",
    'experiments/a/neighbour.ts': "export { b } from '../ab/b.ts';",
    'experiments/a/deep/lazy.ts': "await import('../../b/b.ts');",
    'experiments/a/package.ts': "import { z } from 'zod';",
    'experiments/common/paper.ts': "import '../a/b.ts';",
  };
  const { exitCode, all } = await floors({
    ...refused,
    'experiments/a/deep/fine.ts':
      "import 'schedlab';\nimport 'node:fs';\nimport '../b.ts';\nimport '../../common/b.ts';",
  });
  expect([exitCode, all.match(/^[^: ]+/gm).sort()]).toEqual([1, Object.keys(refused).sort()]);
});
