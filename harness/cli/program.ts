import { Command, CommanderError } from 'commander';
import { VERSION } from '../system/package.ts';
import { EXIT, guardExit, reportError } from './exit.ts';
import { showLongWork } from './long-work.ts';
import { examples } from './options.ts';
import { hasReaderLeft } from './print.ts';

const program = new Command('schedlab')
  .description('Real-time scheduling experiments: from a YAML spec to rows in DuckDB, figures and verdicts.')
  .version(VERSION)
  .showHelpAfterError('(add --help for the options and examples)')
  .exitOverride()
  .hook('preAction', (_, command) => showLongWork(command.name()))
  .addHelpText(
    'after',
    `${examples('schedlab init && schedlab run rm-vs-edf.yaml', 'schedlab run msrp-mrsp --scale quick')}

Exit status: 0 done, 1 a trial, claim or check failed, 2 bad input.`,
  );

/** Carries out the command line with these commands, and ends the process. */
export async function runProgram(commands: readonly ((program: Command) => void)[]): Promise<never> {
  for (const add of commands) add(program);

  // A reader such as `head` may leave before the output ends. The work goes on, and decides the exit status.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error) => {
      if (!hasReaderLeft(error)) process.exit(reportError(error));
    });
  }

  // A limit on the size of files is then reported like a full disk.
  if (process.platform !== 'win32') process.on('SIGXFSZ', () => undefined);

  // Standard output carries data, so what a plug-in logs goes to standard error.
  globalThis.console = new console.Console(process.stderr);

  const allowExit = guardExit();
  try {
    await program.parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT.badInput;
    else process.exitCode = reportError(error);
  }

  allowExit();

  // A plug-in may have left a timer or a socket open.
  for (const stream of [process.stdout, process.stderr]) await new Promise((resolve) => stream.write('', resolve));
  process.exit();
}
