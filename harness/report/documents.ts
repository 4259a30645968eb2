import { bundledSpecs, paperRank } from '../spec/find.ts';
import { loadSpec } from '../spec/load.ts';
import { markdownText } from '../text/table-formats.ts';

const INTRODUCTION = `# Bundled experiments

schedlab comes with experiments that reproduce published papers, theses and reports, which this manual calls documents. Give \`run\` the
name of a document, or of one of its experiments, to get the figures and a verdict on each claim:

\`\`\`sh
schedlab run nested-mrsp-table1 --scale quick
\`\`\`

\`\`\`text
nested-mrsp-table1 (quick scale): 12 computed, 0 reused
  verdict  claim                  observed  expected  basis
  holds    inner-resource         12        12        exact
  holds    outer-resource         12        12        exact
  holds    older-bound-is-unsafe  12        12        exact
  holds    new-bound-is-tight     12        12        own
  wrote results/nested-mrsp-table1/access.svg

3 claims from documents: 3 hold.
1 claim with basis own: 1 holds.
None fails the check. The results are in results.
\`\`\`

\`--scale paper\` takes the published sample sizes, and in a clone \`make reproduce PAPER=nested-mrsp\` also writes the report. Each name below links to
a page on what was reproduced and how. The last column counts the claims by [basis](specs.md#claims), leaving out those that cannot be run.
\`make docs\` writes this page from the specs.

Some experiments time real code. At the quick scale they may start the program only once for each point, and time several batches of calls in it.
Their intervals then show how those batches vary, but not how much a second start of the program would differ. So take any times that you publish from the paper scale, on a quiet machine.

| Name | Document | Experiments | Claims |
| --- | --- | --- | --- |
`;

const APART = `
## Counted apart

These experiments reproduce no document. Where they lay other numbers over ours, their pages say where those come from.

| Name | Experiments | Claims |
| --- | --- | --- |
`;

/** The page that lists every document, with its experiments and the basis of its claims. */
export function documentsPage(): string {
  const papers = [...bundledSpecs()].sort(([a], [b]) => paperRank(a) - paperRank(b));
  const rows = papers.map(([paper, files]) => {
    const specs = files.map((file) => loadSpec(file).spec);
    const bases = specs.flatMap(({ claims }) => Object.values(claims).flatMap(({ basis, sql }) => (sql ? basis : [])));
    const counts = [...new Set(bases)]
      .sort()
      .map((basis) => `${bases.filter((each) => each === basis).length} ${basis}`);
    const experiments = specs.map(
      ({ name, description = '' }) =>
        `${specs.length > 1 ? `*${name.slice(paper.length + 1) || name}:* ` : ''}${markdownText(description.trim())}`,
    );
    const { citation } = specs[0];
    const cells = [
      `[${paper}](../experiments/${paper}/README.md)`,
      ...(citation ? [markdownText(citation)] : []),
      experiments.join('<br>'),
      counts.join(', '),
    ];
    return { isDocument: Boolean(citation), line: `| ${cells.join(' | ')} |\n` };
  });
  const lines = (ofDocuments: boolean): string =>
    rows.flatMap(({ isDocument, line }) => (isDocument === ofDocuments ? line : [])).join('');
  return INTRODUCTION + lines(true) + APART + lines(false);
}
