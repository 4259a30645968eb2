import { standardOf } from '../../../../model/time/quantity.ts';
import { WHOLE_RUN } from '../../stand-ins.ts';
import type { TextFormat } from '../format.ts';
import { columnName, type ImportedValue } from '../imported.ts';

type Outcome = { values: Record<string, ImportedValue> } | { status: 'failed' | 'skipped'; message: string };
type Entry = Outcome & { name: string; package?: string };

const NAME = /^(Benchmark(?!\p{Ll})\S*)(?:\s|$)/u;
/** The number of iterations, and then values with their units. */
const RESULT = /^\s*\d+((?:\s+(?:[-+]?[\d.]+(?:e[-+]?\d+)?|NaN|[-+]Inf)\s+\S+)+)\s*$/;
const ENDED = /--- (FAIL|SKIP): (Benchmark\S*)/;
const PACKAGE_END = /^(ok|FAIL)\s+(\S+)\s+(?:[\d.]+s|\(cached\)|\[(.*)\])/;
const PROCESSORS = /-\d+$/;

const METRICS = new Map([
  ['ns/op', { name: 'time', gate: true }],
  ['B/op', { name: 'allocated', gate: true }],
  ['allocs/op', { name: 'allocations', gate: true }],
  // It is the time over again.
  ['MB/s', { name: 'throughput', gate: false }],
]);

export const goTest: TextFormat = {
  tool: 'go test',
  mark: /^goos: \w+\s*$|^Benchmark\S*\s+\d+\s+[\d.]+ \S+\/(?:op|s)\b|^--- FAIL: Benchmark|^(?:ok {2}|FAIL)\t\S+\s+(?:[\d.]+s|\[)/m,
  read(text, run) {
    const entries = entriesOf(text);
    const cpu = /^cpu: (.+)/m.exec(text)?.[1].trim();
    if (cpu) run.origin = { ...run.origin, machine: { cpu } };
    // Go leaves the number of processors out of the name of a benchmark that fails at once.
    const suffixes = new Set(
      entries.flatMap((each) => ('values' in each ? (PROCESSORS.exec(each.name)?.[0] ?? '') : [])),
    );
    const suffix = suffixes.size === 1 ? [...suffixes][0] : '';
    for (const entry of entries) {
      const { name } = entry;
      const factors = entry.package ? { package: entry.package } : {};
      if ('values' in entry) run.add(name, factors, entry.values);
      else if (!entries.some((other) => isFailedPartOf(entry, other))) {
        const whole = NAME.test(name) && !name.endsWith(suffix) ? name + suffix : name;
        run.trialsOf(whole, factors).push({ status: entry.status, message: entry.message });
      }
    }
  },
};

function isFailedPartOf(parent: Entry, part: Entry): boolean {
  return (
    'status' in part &&
    part.status === 'failed' &&
    part.package === parent.package &&
    part.name.startsWith(`${parent.name}/`)
  );
}

function entriesOf(text: string): Entry[] {
  const lines = text.split('\n');
  const entries: Entry[] = [];
  let section: Entry[] = [];
  let current: string | undefined;
  // A benchmark's own output comes between its name and its numbers.
  let running: string | undefined;
  let panic: string | undefined;
  const close = (name: string | undefined): void => {
    for (const entry of section) entries.push({ ...entry, package: current ?? name });
    [section, current, running, panic] = [[], undefined, undefined, undefined];
  };
  const blame = (name: string, reason: string): void => {
    if (panic || !section.some((each) => 'status' in each && each.status === 'failed'))
      section.push({ name: running ?? name, status: 'failed', message: panic ?? reason });
  };
  for (const [at, line] of lines.entries()) {
    const [started, name] = NAME.exec(line) ?? [''];
    const result = RESULT.exec(line.slice(started.length));
    const [ended, end, named] = [ENDED.exec(line), PACKAGE_END.exec(line), /^pkg: (\S+)/.exec(line)];
    running = name ?? running;
    panic ??= /(?:^|\t)((?:panic|fatal error): .*)/.exec(line)?.[1];
    if (ended) {
      const reason = /^\s+(\S+\.go:\d+: .*)/.exec(lines[at + 1] ?? '')?.[1];
      const status = ended[1] === 'FAIL' ? 'failed' : 'skipped';
      section.push({ name: ended[2], status, message: reason ?? status });
      running = undefined;
    } else if (result && running) {
      section.push({ name: running, values: valuesOf(result[1]) });
      running = undefined;
    } else if (named) {
      if (current) close(current);
      current = named[1];
    } else if (end) {
      if (end[1] === 'FAIL') blame(end[2], end[3] ?? 'the package failed');
      close(end[2]);
    }
  }
  if (panic) blame(current ?? WHOLE_RUN.go, panic);
  close(undefined);
  return entries;
}

/** The unit in the label of a time: `ms/req` is one, and `p95-ns/op` holds `ns/op`. */
function timeUnitOf(label: string): string | undefined {
  const [above, ...below] = label.split(/\/|[-_]per[-_]/);
  // `rows_sec` is a rate.
  if (below.length === 0 && /s[-_]s(ec(ond)?)?$/.test(above)) return undefined;
  const words = above.match(/\p{L}+/gu) ?? [];
  // Beside other words, `min` is a minimum.
  const unit = words.findLast(
    (word) => standardOf(word).unit === 's' && (word === above || standardOf(word).factor <= 1),
  );
  return unit && below.length <= 1 ? [unit, ...below].join('/') : undefined;
}

function valuesOf(pairs: string): Record<string, ImportedValue> {
  return Object.fromEntries(
    [...pairs.matchAll(/(\S+)\s+(\S+)/g)].map(([, numeral, label]) => {
      const time = timeUnitOf(label);
      // Of a benchmark's own metrics, only a time has a known direction.
      const { name, gate } = METRICS.get(label) ?? { name: columnName(label), gate: time !== undefined };
      return [name, { value: Number.isFinite(Number(numeral)) ? Number(numeral) : null, unit: time ?? label, gate }];
    }),
  );
}
