import type { RunOptions } from '../campaign/options.ts';
import { LEAVE } from '../system/options.ts';
import { EXIT } from './exit.ts';
import { ProgressDisplay } from './progress.ts';

type Hooks = Required<Pick<RunOptions, 'signal' | 'onProgress' | 'onWarning' | 'onNotice'>>;

/** Long work, with its progress on standard error. After Ctrl-C, `aftermath` says where things stand. */
export async function interruptible(aftermath: string, work: (hooks: Hooks) => Promise<void>): Promise<void> {
  const display = new ProgressDisplay('trials');
  const say = (line: string): void => {
    display.clear();
    process.stderr.write(`${line}\n`);
  };
  const interrupt = new AbortController();
  process.once('SIGINT', () => interrupt.abort());
  for (const signal of ['SIGTERM', 'SIGHUP']) process.once(signal, () => interrupt.abort(LEAVE));
  try {
    await work({
      signal: interrupt.signal,
      onProgress: (progress) => display.update(progress),
      onWarning: (message) => say(`warning: ${message}`),
      onNotice: say,
    });
  } catch (error) {
    display.clear();
    if (error !== interrupt.signal.reason) throw error;
    say(`interrupted: ${aftermath}`);
    process.exitCode = EXIT.interrupted;
  }
}
