import type { Command } from 'commander';
import type { GenerateOptions } from '../../evaluate/generate.ts';
import { examples, jsonOption, setOption, wholeNumber } from '../options.ts';
import { printJsonLines } from '../print.ts';

export function addGenerate(program: Command): void {
  program
    .command('generate')
    .summary('print generated task sets as JSON Lines')
    .description('Print task sets as JSON Lines: the very ones that a spec with this seed and these parameters runs.')
    .argument('<generator>', 'a built-in generator (see schedlab list), or the path of a plug-in')
    .addOption(setOption('key=value', 'a parameter of the generator'))
    .option('--count <n>', 'how many (default: 1)', wholeNumber(1, 2 ** 31 - 1))
    .option('--seed <n>', 'the seed (default: 1)', wholeNumber(0))
    .addOption(jsonOption().hideHelp())
    .addHelpText(
      'after',
      examples(
        'schedlab generate uunifast --set tasks=5 --set utilization=0.8 --count 100 > sets.jsonl',
        "schedlab generate garrido --set cpus=2 --set 'shares=[0.1, 0.2]' --seed 7",
      ),
    )
    .action(async (generator: string, flags: GenerateOptions) => {
      const { generateLazily } = await import('../../evaluate/generate.ts');
      await printJsonLines(await generateLazily(generator, flags));
    });
}
