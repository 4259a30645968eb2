import type { Command } from 'commander';
import type { StoredOptions } from '../../store/stored.ts';
import { titleOf } from '../../text/phrases.ts';
import { EXIT } from '../exit.ts';
import { examples, jsonOption, resultsOption, storedScaleOption } from '../options.ts';
import { print, printJson } from '../print.ts';

export function addCheck(program: Command): void {
  program
    .command('check')
    .summary('judge claims on stored results')
    .description(
      'Judge claims on stored results. Exits 1 if a claim about results without noise has another verdict than its spec records.',
    )
    .argument('[name]', 'an experiment, a paper or a spec file (default: all that are stored)')
    .addOption(storedScaleOption())
    .addOption(resultsOption())
    .addOption(jsonOption())
    .addHelpText('after', examples('schedlab check', 'schedlab check ravenscar-edf --scale paper --json'))
    .action(async (name: string | undefined, flags: StoredOptions & { readonly json?: boolean }) => {
      const { check } = await import('../../api/check.ts');
      const { claimTable, claimTotals } = await import('../../claims/text.ts');
      const claims = await check(name, flags);
      if (claims.some(({ failed }) => failed)) process.exitCode = EXIT.failed;
      if (flags.json) return printJson(claims);
      for (const [experiment, scale] of new Map(claims.map((claim) => [claim.experiment, claim.scale]))) {
        print(
          `${titleOf(experiment, scale)}\n${claimTable(claims.filter((claim) => claim.experiment === experiment))}\n\n`,
        );
      }
      print(claims.length > 0 ? claimTotals(claims) : 'There are no claims. They go under claims in the spec.');
    });
}
