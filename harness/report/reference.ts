import type { Catalog, Declaration, TestDeclaration } from '../modules/declaration.ts';
import type { Table } from '../text/table.ts';
import { formatTable } from '../text/table-formats.ts';
import { declarationTables } from './declarations.ts';
import { documentsPage } from './documents.ts';
import { findingsPage } from './findings.ts';
import { specJsonSchema } from './json-schema.ts';

const INTRODUCTION = `# Tests, generators, transforms and back ends

This page lists everything that a spec can name, with its parameters and metrics. Set a parameter under \`with\` in a spec, or with
\`--set NAME=VALUE\` on \`analyze\`, \`simulate\` and \`generate\`. At the terminal, \`schedlab list\` shows all the names, and with a name it
describes that module, followed by any parameters and metrics:

\`\`\`sh
schedlab list deadline-monotonic
\`\`\`

\`\`\`text
deadline-monotonic: Priorities by deadline, the shortest most urgent, with ties in declaration order
\`\`\`

A *duration* is a number in the task set's unit, or text with a unit of its own, such as \`500us\`.
An *optional* metric is stored only for variants that list it under \`metrics\`.
\`make docs\` writes this page from the modules' own declarations.
`;

/** The files of the manual that derive from declarations, by their paths. */
export function generatedDocs(catalog: Catalog): Record<string, string> {
  const sections = [
    testsSection(catalog.tests),
    ...catalog.generators.map((generator) => section('Generator', generator)),
    ...catalog.transforms.map((transform) => section('Transform', transform)),
    ...catalog.backends.map((backend) => section('Back end', backend)),
  ];
  return {
    'docs/reference.md': [INTRODUCTION, ...sections].join('\n'),
    'docs/experiments.md': documentsPage(),
    'docs/findings.md': findingsPage(),
    'docs/spec.schema.json': `${JSON.stringify(specJsonSchema(catalog), null, 1)}\n`,
  };
}

function testsSection(tests: readonly TestDeclaration[]): string {
  const columns = ['test', 'source', 'schedules', 'also covers', 'priorities', 'response is null'];
  const rows = tests.map(
    ({ name, citation = '', policy, protocol, covers = [], priorities = '', unbounded = '', unsafe }) => [
      `\`${name}\`${unsafe ? ' (UNSAFE)' : ''}`,
      citation,
      [policy, protocol].filter(Boolean).join(' with '),
      covers.join(', '),
      priorities,
      unbounded,
    ],
  );
  const introduction = [
    'Every test covers independent preemptive tasks with implicit deadlines on one CPU. [Their parameters](#back-end-analysis) are below.',
    'Under "priorities", `distinct` means that no two tasks may have the same priority. The last column says when a test gives no bound on the response time of a task.',
    '"Always" marks a test that gives only a verdict, and "Beyond the deadline" one that gives up on a task once its response passes the deadline.',
  ].join('\n');
  return `## Tests\n\n${introduction}\n\n${markdownOf({ columns, rows })}`;
}

/** Descriptions are ours, and use backticks on purpose. */
function markdownOf(table: Table): string {
  return formatTable(table, 'markdown').replaceAll('\\`', '`').replace(/ {2,}/g, ' ').replace(/-{4,}/g, '---');
}

function section(role: string, declaration: Declaration): string {
  const tables = declarationTables(declaration).map(({ title, table }) => `**${title}**\n\n${markdownOf(table)}`);
  return [`## ${role} \`${declaration.name}\`\n\n${declaration.description}.\n`, ...tables].join('\n');
}
