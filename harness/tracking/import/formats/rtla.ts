import { InputError } from '../../../../model/errors.ts';
import type { TextFormat } from '../format.ts';
import { figuresOf, type Latencies, latencyValues } from '../latencies.ts';

interface Column extends Latencies {
  readonly level: string;
  readonly cpu: number;
  readonly unit: string;
}

const LEVELS: Record<string, string> = { IRQ: 'irq', Thr: 'thread', Thread: 'thread', Usr: 'user', user: 'user' };

export const rtla: TextFormat = {
  tool: 'rtla',
  mark: /^# RTLA \w+ histogram|^(?:Index)? +(?:IRQ|Thr)-\d{3} |\| +IRQ Timer Latency \(|^ +Operating System Noise\s*$/m,
  read(text, run) {
    if (/^# RTLA osnoise|^ +Operating System Noise/m.test(text))
      throw new InputError('this is the output of rtla osnoise, and only that of rtla timerlat is read');
    const columns = text.includes('IRQ Timer Latency') ? topOf(text) : text.split(/^(?=# RTLA )/m).flatMap(histogramOf);
    for (const column of columns) {
      const [name, factors] = [`timerlat ${column.level}`, { cpu: column.cpu }];
      if (column.max !== null) run.add(name, factors, latencyValues(column, column.unit));
      else if (column.level !== 'user') run.fail(name, factors, 'it measured no cycle');
    }
  },
};

/** The first summary is by CPU. The one after `ALL:` is over all of them. */
function histogramOf(text: string): Column[] {
  const headings = [...text.matchAll(/\b(IRQ|Thr|Usr)-(\d{3,})\b/g)];
  if (headings.length === 0) return [];
  const unit = /^# Time unit is \w+ \((\w+)\)/m.exec(text)?.[1];
  const [counts, mins, avgs, maxes] = ['count', 'min', 'avg', 'max'].map((label) =>
    figuresOf(new RegExp(`^${label}:(.*)`, 'm').exec(text)?.[1] ?? ''),
  );
  if (!unit || maxes.length !== headings.length)
    throw new InputError(
      "the histogram lacks its unit or its row of maxima; keep all of rtla's output, without --no-header, --no-summary or --no-index",
    );
  return headings.map(([, level, cpu], at) => ({
    ...{ level: LEVELS[level], cpu: Number(cpu), unit },
    ...{ min: mins[at] ?? null, avg: avgs[at] ?? null, max: counts[at] === 0 ? null : maxes[at] },
  }));
}

/** Without --quiet the table is printed every second, and the last row of a CPU counts. */
function topOf(text: string): Column[] {
  const levels = [
    ...(/.*IRQ Timer Latency.*/.exec(text)?.[0] ?? '').matchAll(/(IRQ|Thread|user) Timer Latency \((\w+)\)/g),
  ];
  const rows = new Map(
    [...text.matchAll(/^ *(\d+) #\d+ *\|(.*)/gm)].map(([, cpu, row]) => [Number(cpu), row.split('|')]),
  );
  return [...rows].flatMap(([cpu, groups]) =>
    levels.map(([, level, unit], at) => {
      const [, min = null, avg = null, max = null] = figuresOf(groups[at] ?? '');
      return { level: LEVELS[level], cpu, unit, min, avg, max };
    }),
  );
}
