import type { Command } from 'commander';
import type { SimulateOptions } from '../../evaluate/evaluate.ts';
import { examples, jsonOption, setOption } from '../options.ts';
import { addTaskSetOptions, addTraceOptions, TASK_SET_FILES } from '../task-set-options.ts';

export function addSimulate(program: Command): void {
  const command = program
    .command('simulate')
    .summary('simulate the schedule of task sets')
    .description(
      'Simulate each task set of a file. A missed deadline or a deadlock is an answer: the exit status is 0.',
    )
    .argument('<file...>', TASK_SET_FILES)
    .option('--policy <name>', 'fp, edf, amc, edf-vd, federated, or the path of a plug-in')
    .option(
      '--protocol <name>',
      'none, npp, pip, ipcp, srp, dfp, msrp, mrsp, mpcp, dpcp, fmlp-plus, omlp, or the path of your own (default: ipcp under fp, srp under edf)',
    )
    .option('--horizon <time>', "when to stop, such as 1000 or 500ms (default: the set's horizon, or its hyperperiod)")
    .option(
      '--on <back end>',
      'simulator, emulator, linux, ada, threads, or the path of a plug-in (default: simulator)',
    )
    .addOption(setOption('key=value', 'a parameter of the back end (see schedlab list simulator)'));
  addTraceOptions(addTaskSetOptions(command))
    .addOption(jsonOption())
    .addHelpText(
      'after',
      examples(
        'schedlab simulate tasks.yaml --policy edf',
        'schedlab simulate tasks.yaml --policy fp --protocol pip --trace schedule.svg --to 100',
        'schedlab simulate tasks.yaml --policy fp --set communication=let --trace path.svg --chain brake',
        'schedlab simulate tasks.yaml --policy edf --on emulator --set queue=heap',
        'schedlab simulate tasks.yaml --policy fp --horizon 10s --set switch_in=5us --set late=abort --json',
      ),
    )
    .action(async (files: string[], flags: SimulateOptions & { readonly json?: boolean }) => {
      const [{ simulateSets }, { printEvaluations }] = await Promise.all([
        import('../../evaluate/evaluate.ts'),
        import('../print-evaluations.ts'),
      ]);
      await printEvaluations(await simulateSets(files, flags), flags.json);
    });
}
