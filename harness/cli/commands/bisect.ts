import type { Command } from 'commander';
import type { BisectOptions } from '../../tracking/bisect/types.ts';
import { interruptible } from '../interruptible.ts';
import { examples, jsonOption } from '../options.ts';
import { print, printJson } from '../print.ts';
import { withPolicyOptions, withSpecOptions } from '../tracking-options.ts';

export function addBisect(program: Command): void {
  const command = program
    .command('bisect')
    .summary('find the commit that made a benchmark worse')
    .description(
      'Find the first commit at which a gating metric is worse than at the good one. Commits run in a scratch clone, and those that cannot run are skipped.',
    )
    .argument('<spec>', 'a spec in the repository; it is used as it is today at every commit')
    .argument('<good>', 'a git revision from before the regression')
    .argument('<bad>', 'one that has it')
    .option('--build <command>', 'a shell command that builds each commit');
  withSpecOptions(withPolicyOptions(command))
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'schedlab bisect benchmarks.yaml 61e9540 HEAD',
        'schedlab bisect benchmarks.yaml v2.0 main --build make --set samples=30',
      ),
    )
    .action(async (spec: string, good: string, bad: string, flags: BisectOptions & { readonly json?: boolean }) => {
      const { bisect } = await import('../../api/bisect.ts');
      const { bisectionText } = await import('../../tracking/bisect/text.ts');
      await interruptible('the checkout is as it was', async (hooks) => {
        const found = await bisect(spec, good, bad, { ...flags, ...hooks });
        if (flags.json) printJson(found);
        else print(bisectionText(found, good, bad));
      });
    });
}
