import type { Command } from 'commander';
import type { ValidateOptions } from '../../api/validate.ts';
import { counted, titleOf } from '../../text/phrases.ts';
import { examples, jsonOption, setOption } from '../options.ts';
import { print, printJson } from '../print.ts';

export function addValidate(program: Command): void {
  program
    .command('validate')
    .summary('check specs without running them')
    .description(
      'Check specs without running them: keys, parameters at every point, input files, plug-ins, SQL and charts.',
    )
    .argument('<spec...>', 'spec files, folders of them, or bundled experiments')
    .option('--scale <name>', 'check only this scale (default: all)')
    .addOption(setOption('path=value', 'override a value of the spec'))
    .addOption(jsonOption())
    .addHelpText('after', examples('schedlab validate my-spec.yaml', 'schedlab validate specs/ --scale paper'))
    .action(async (specs: string[], flags: ValidateOptions & { readonly json?: boolean }) => {
      const { validate } = await import('../../api/validate.ts');
      const valid = await validate(specs, flags);
      if (flags.json) return printJson(valid);
      for (const { experiment, scale, points, trials } of valid) {
        print(`${titleOf(experiment, scale)} is valid: ${counted(points, 'point')}, ${counted(trials, 'trial')}`);
      }
    });
}
