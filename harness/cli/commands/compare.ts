import type { Command } from 'commander';
import type { CompareOptions } from '../../tracking/comparison.ts';
import { EXIT } from '../exit.ts';
import { choiceOption, examples } from '../options.ts';
import { print } from '../print.ts';
import { withTrackingOptions } from '../tracking-options.ts';

const FORMATS = ['table', 'markdown', 'json', 'junit'] as const;

type Flags = CompareOptions & { readonly format?: (typeof FORMATS)[number]; readonly json?: boolean };

export function addCompare(program: Command): void {
  withTrackingOptions(program.command('compare'))
    .summary('compare two runs, and fail on a regression')
    .description(
      'Say of each metric whether it is better, worse, unchanged or too noisy to tell. Exits 1 on a regression.',
    )
    .argument('<base>', 'a label, run id, commit, branch, git revision, or previous')
    .argument('<head>', 'the same, or last')
    .addOption(choiceOption('--format <format>', 'how to print it', FORMATS))
    .addHelpText(
      'after',
      examples(
        'schedlab compare before after',
        'schedlab compare previous last --threshold 10% --threshold peak_memory=2%',
        'schedlab compare main HEAD --format markdown >> "$GITHUB_STEP_SUMMARY"',
      ),
    )
    .action(async (base: string, head: string, flags: Flags) => {
      const { compare } = await import('../../api/compare.ts');
      const { comparisonJunit, comparisonMarkdown, comparisonText } = await import('../../tracking/compare-formats.ts');
      const comparison = await compare(base, head, flags);
      const formats = {
        table: comparisonText,
        markdown: comparisonMarkdown,
        json: JSON.stringify,
        junit: comparisonJunit,
      };
      print(formats[flags.json ? 'json' : (flags.format ?? 'table')](comparison));
      if (comparison.regressions > 0) process.exitCode = EXIT.failed;
    });
}
