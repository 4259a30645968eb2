import { WHOLE_RUN } from '../../stand-ins.ts';
import type { TextFormat } from '../format.ts';

const GAVE_UP = /^error: (?:bench failed|could not compile|failed to run custom build command).*/gm;
const PANIC = /^thread 'main' .*panicked at.*/gm;
const WENT_ON = /\btime: +\[|\bbench: +\d|^test result: ok/m;

/** A build that fails, or a crash between benchmarks. It is read after the formats that can name what failed. */
export const cargoCrash: TextFormat = {
  tool: 'cargo bench',
  mark: new RegExp(`${GAVE_UP.source}|${PANIC.source}`, 'm'),
  read(text, run) {
    const errors = text.match(GAVE_UP) ?? [];
    const panic = [...text.matchAll(PANIC)].at(-1);
    // A panic that results follow was caught.
    const fatal = panic && !WENT_ON.test(text.slice(panic.index)) ? [panic[0]] : [];
    const named = [...run.cases.values()].filter(({ trials }) =>
      trials.some((trial) => 'status' in trial && trial.status === 'failed'),
    );
    if (Math.max(errors.length, fatal.length) > named.length)
      run.fail(WHOLE_RUN.cargo, {}, [...fatal, ...errors].join(' '));
  },
};
