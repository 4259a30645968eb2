import type { Benchmark } from './benchmarks.ts';
import { benchmarkOf, type Case, type Reading } from './readings.ts';
import type { Rules } from './rules.ts';
import { nameOf, type RunName, suiteOf, type TrackedRun } from './runs.ts';
import { standsFor } from './stand-ins.ts';

/** A benchmark, or one of its metrics, for which the latest night has no value. */
export interface Absence extends Benchmark {
  /** Null for the whole benchmark. */
  readonly metric: string | null;
  /** Only `failing` fails the gate. */
  readonly status: 'failing' | 'failing, but ignored' | 'missing' | 'retired';
  /** For how many nights it has had no value. */
  readonly nights: number;
  /** The last run in which it had one. */
  readonly last: RunName | null;
}

/** An open regression outlasts a night or two in which its benchmark was left out by accident. */
const NIGHTS_TO_RETIRE = 3;

/** Which benchmarks came on which night. A night is the runs of one experiment, scale and commit, until a benchmark comes again. */
export class Attendance {
  private readonly nightOf = new Map<TrackedRun, number>();
  private readonly tonight = new Map<string, { night: number; commit: string | null; keys: Set<string> }>();

  constructor(cases: readonly Case[]) {
    for (const [run, own] of groupBy(cases, ({ run }) => run)) {
      let current = this.tonight.get(suiteOf(run));
      if (!current || current.commit !== run.commit || own.some(({ key }) => current?.keys.has(key)))
        current = { night: (current?.night ?? 0) + 1, commit: run.commit, keys: new Set() };
      for (const { key } of own) current.keys.add(key);
      this.tonight.set(suiteOf(run), current);
      this.nightOf.set(run, current.night);
    }
  }

  /** Of what came in these runs. Something that is measured once a week is not missed in between. */
  statusOf(runs: readonly TrackedRun[]): 'present' | 'missing' | 'retired' {
    const last = runs[runs.length - 1];
    const absent = this.nightsAfter(last);
    if (absent === 0) return 'present';
    const ago = runs.filter((run) => suiteOf(run) === suiteOf(last)).map((run) => this.nightsAfter(run));
    const gaps = ago.slice(1).map((nights, at) => ago[at] - nights - 1);
    const usualGap = gaps.sort((a, b) => a - b)[(gaps.length - 1) >> 1] ?? 0;
    return absent <= usualGap ? 'present' : absent < usualGap + NIGHTS_TO_RETIRE ? 'missing' : 'retired';
  }

  nightsAfter(run: TrackedRun): number {
    return (this.tonight.get(suiteOf(run))?.night ?? 0) - (this.nightOf.get(run) ?? 0);
  }
}

interface Visit extends Case {
  readonly readings: ReadonlyMap<string, Reading>;
}

export function absencesOf(
  cases: readonly Case[],
  readings: readonly ReadonlyMap<string, Reading>[],
  attendance: Attendance,
  rules: Rules,
): Absence[] {
  const all = cases.map((each, at): Visit => ({ ...each, readings: readings[at] }));
  return [...groupBy(all, ({ key }) => key).values()].flatMap((visits): Absence[] => {
    const latest = visits[visits.length - 1];
    const benchmark = benchmarkOf(latest);
    const statusOf = (some: readonly Visit[]) => attendance.statusOf(some.map(({ run }) => run));
    const absence = (status: Absence['status'], valued: readonly Visit[], metric: string | null = null): Absence => {
      const last = valued.at(-1)?.run;
      const nights = last ? attendance.nightsAfter(last) : attendance.nightsAfter(visits[0].run) + 1;
      return { ...benchmark, metric, status, nights, last: last ? nameOf(last) : null };
    };
    const valued = visits.filter((each) => each.readings.size > 0);
    // A night on which it was skipped does not mend it.
    const tried = visits.filter((each) => each.readings.size > 0 || each.failed > 0);
    if (tried.length === 0) return [];
    if (valued.length === 0 && isMended(tried[tried.length - 1], all, attendance)) return [];
    const status = statusOf(tried);
    if (status !== 'retired' && tried.at(-1) !== valued.at(-1))
      return [absence(rules.ignores(benchmark) ? 'failing, but ignored' : 'failing', valued)];
    if (status !== 'present') return [absence(status, valued)];
    const declared = new Map(valued.flatMap((each) => [...each.readings].map(([name, { metric }]) => [name, metric])));
    return [...declared].flatMap(([name, metric]) => {
      if (metric.sparse || !rules.of(benchmark, name, metric, latest.measured)?.gates) return [];
      const having = valued.filter((each) => each.readings.has(name));
      const own = statusOf(having);
      return own === 'present' ? [] : absence(own, having, name);
    });
  });
}

/** A package or a parent has no values of its own. It is mended when one of its benchmarks has some on a later night. */
function isMended(failure: Visit, all: readonly Visit[], attendance: Attendance): boolean {
  const [whole, suite, ago] = [benchmarkOf(failure), suiteOf(failure.run), attendance.nightsAfter(failure.run)];
  return all.some(
    (each) =>
      each.readings.size > 0 &&
      standsFor(whole, benchmarkOf(each)) &&
      suiteOf(each.run) === suite &&
      attendance.nightsAfter(each.run) < ago,
  );
}

function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(item);
  }
  return groups;
}
