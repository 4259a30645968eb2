import { InputError } from '../../../../model/errors.ts';
import type { TextFormat } from '../format.ts';
import type { ImportedValue } from '../imported.ts';
import { figuresOf } from '../latencies.ts';

/** A row of the log: one loop of a phase, in microseconds. */
type Loop = Readonly<Record<string, number | undefined>>;

const HEADER = /^#idx\s+perf\s+run\s+period\b/m;

/** A thread's log, or several joined. Each thread becomes one trial, as its worst loop matters and a mean would hide it. */
export const rtApp: TextFormat = {
  tool: 'rt-app',
  mark: HEADER,
  read(text, run, { origin, warn }) {
    const lines = text.trimEnd().split('\n');
    const logs: Loop[][] = [];
    let names: string[] = [];
    for (const [at, line] of lines.entries()) {
      if (HEADER.test(line)) {
        names = line.slice(1).trim().split(/\s+/);
        logs.push([]);
      }
      if (logs.length === 0 || /^\s*(#|$)/.test(line)) continue;
      const cells = figuresOf(line);
      if (cells.length === names.length && !cells.includes(null))
        logs[logs.length - 1].push(Object.fromEntries(names.map((name, column) => [name, cells[column] ?? 0])));
      else if (at === lines.length - 1) warn(`${origin}: the last line is cut short, and is left out`);
      else throw new InputError([{ place: { origin, line: at + 1 }, message: `expected ${names.length} numbers` }]);
    }
    for (const loops of logs) {
      for (const thread of new Set(loops.map(({ idx }) => idx)))
        run.add('rt-app', { thread }, summaryOf(loops.filter(({ idx }) => idx === thread)));
    }
  },
};

function summaryOf(loops: readonly Loop[]): Record<string, ImportedValue> {
  const [runs, wakeUps, slacks] = ['run', 'wu_lat', 'slack'].map((name) => loops.flatMap((loop) => loop[name] ?? []));
  const fold = (values: number[], step: (a: number, b: number) => number, divisor = 1): ImportedValue => ({
    value: values.length > 0 ? values.reduce((a, b) => step(a, b)) / divisor : null,
    unit: 'us',
  });
  const mean = (values: number[]): ImportedValue => fold(values, (a, b) => a + b, values.length);
  return {
    avg_run: mean(runs),
    max_run: { ...fold(runs, Math.max), gate: false },
    avg_wu_lat: { ...mean(wakeUps), gate: false },
    max_wu_lat: fold(wakeUps, Math.max),
    min_slack: { ...fold(slacks, Math.min), better: 'higher', gate: false },
    overruns: { value: slacks.length > 0 ? slacks.filter((slack) => slack < 0).length : null },
  };
}
