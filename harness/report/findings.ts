import { basename } from 'node:path';
import { bundledSpecs, paperRank } from '../spec/find.ts';
import { loadSpec } from '../spec/load.ts';
import { markdownText } from '../text/table-formats.ts';

const INTRODUCTION = `# Findings

This page lists the places where reproducing a paper or report showed it to be wrong, from misprints to results that do not follow. Look here
before you rely on a number from one of [the bundled documents](experiments.md).

Each finding gives the document's claim and our evidence. Its link leads to the spec with the query, and \`schedlab run NAME --scale quick\`, with
the link's text as the name, tests it again. These are the claims that the specs record as differing with \`cause: document\`. The causes are
model-labelled, which means that a language model assigned them. \`make docs\` writes this page from the specs.
`;

/** The page of the documents' faults, from what these specs record. Each is in a folder of `experiments`. */
export function findingsPage(papers: ReadonlyMap<string, readonly string[]> = bundledSpecs()): string {
  const plain = (text: string): string => markdownText(text.trim().replace(/\s+/g, ' '));
  const sections = [...papers]
    .sort(([a], [b]) => paperRank(a) - paperRank(b))
    .flatMap(([paper, files]) => {
      const specs = files.map((file) => ({ file, spec: loadSpec(file).spec }));
      const items = specs.flatMap(({ file, spec }) =>
        Object.entries(spec.claims)
          .filter(([, { verdict, cause }]) => verdict === 'differs' && cause === 'document')
          .map(([name, { source = name, statement = name, reason = '' }]) =>
            [
              `- **${plain(source)}** ([${spec.name}](../experiments/${paper}/${basename(file)}), \`${name}\`)`,
              `  - Claim: ${plain(statement)}`,
              `  - Evidence: ${plain(reason)}\n`,
            ].join('\n'),
          ),
      );
      return items.length > 0 ? `## ${plain(specs[0].spec.citation ?? paper)}\n\n${items.join('')}` : [];
    });
  return [INTRODUCTION, ...sections].join('\n');
}
