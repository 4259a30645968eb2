import type { Catalog, Declaration } from '../modules/declaration.ts';
import { formatTable } from '../text/table-formats.ts';
import { declarationTables } from './declarations.ts';
import { documentsPage } from './documents.ts';
import { specJsonSchema } from './json-schema.ts';

const INTRODUCTION = `# Generators, transforms and back ends

\`make docs\` writes this page from the modules' own declarations; \`schedlab list NAME\` shows the same.
A *duration* is a number in the task set's unit, or text with a unit of its own, such as \`500us\`.
An *optional* metric is stored only for variants that list it under \`metrics\`.
`;

/** The files of the manual that derive from declarations, by their paths. */
export function generatedDocs(catalog: Catalog): Record<string, string> {
  const sections = [
    ...catalog.generators.map((generator) => section('Generator', generator)),
    ...catalog.transforms.map((transform) => section('Transform', transform)),
    ...catalog.backends.map((backend) => section('Back end', backend)),
  ];
  return {
    'docs/reference.md': [INTRODUCTION, ...sections].join('\n'),
    'docs/experiments.md': documentsPage(),
    'docs/spec.schema.json': `${JSON.stringify(specJsonSchema(catalog), null, 1)}\n`,
  };
}

function section(role: string, declaration: Declaration): string {
  // Descriptions are ours, and use backticks on purpose.
  const tables = declarationTables(declaration).map(
    ({ title, table }) =>
      `**${title}**\n\n${formatTable(table, 'markdown').replaceAll('\\`', '`').replace(/ {2,}/g, ' ').replace(/-{4,}/g, '---')}`,
  );
  return [`## ${role} \`${declaration.name}\`\n\n${declaration.description}.\n`, ...tables].join('\n');
}
