import { builtInCatalog } from '../modules/catalog.ts';
import type { Catalog } from '../modules/declaration.ts';
import { bundledSpecs } from '../spec/find.ts';
import { loadSpec } from '../spec/load.ts';

export { describe } from '../modules/catalog.ts';

/** The built-in generators, tests and back ends, and the bundled experiments. */
export async function list(): Promise<Catalog> {
  const experiments = [...bundledSpecs()].flatMap(([paper, files]) =>
    files.map((file) => {
      const { name, description = '', scales } = loadSpec(file).spec;
      return { name, paper, description: description.trim(), scales: Object.keys(scales) };
    }),
  );
  return { ...(await builtInCatalog()), experiments };
}
