import type { Command } from 'commander';
import { indented } from '../../text/phrases.ts';
import { EXIT } from '../exit.ts';
import { examples, jsonOption } from '../options.ts';
import { print, printJsonLines } from '../print.ts';

export function addDoctor(program: Command): void {
  program
    .command('doctor')
    .summary('say which back ends work here, and how to install the rest')
    .description('Try the outside tools of each back end. The exit status is 1 only if one is installed and fails.')
    .addOption(jsonOption())
    .addHelpText('after', examples('schedlab doctor'))
    .action(async (flags: { readonly json?: boolean }) => {
      const diagnoses = await (await import('../../api/doctor.ts')).doctor();
      if (diagnoses.some(({ status }) => status === 'broken')) process.exitCode = EXIT.failed;
      if (flags.json) return printJsonLines(diagnoses);
      const firstOfPapers = diagnoses.find(({ folder }) => folder)?.backend;
      for (const { backend, status, message, tools } of diagnoses) {
        if (backend === firstOfPapers) print('\nBack ends of the bundled papers');
        const details = message
          ? [message]
          : Object.entries(tools)
              .filter(([name]) => !name.endsWith('_flags'))
              .map((tool) => tool.join(': '));
        print([`${backend}: ${status}`, ...details.map((line) => indented(line))].join('\n'));
      }
    });
}
