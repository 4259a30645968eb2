import type { DuckDBConnection } from '@duckdb/node-api';
import { select } from '../../store/sql.ts';
import { canonical } from '../../system/hash.ts';
import type { Warn } from '../../system/options.ts';
import { storedRuns } from '../history-file.ts';
import { type ImportedCase, ImportedRun } from './imported.ts';
import { type ImportedSegment, toSegment } from './to-segment.ts';

// A restored history no longer knows the files that it came from, and such files are edited. So a run is known by
// where it was measured and by its numbers.

interface Stored {
  readonly id: number;
  readonly run_id: string;
  readonly hash: string | null;
  readonly experiment: string;
  readonly label: string | null;
  readonly commit: string | null;
  readonly date: string;
}

/** The segments, or the parts of them, that the store lacks. A renamed benchmark keeps the name that it has there. */
export async function unknownOf(
  connection: DuckDBConnection,
  segments: readonly ImportedSegment[],
  warn: Warn,
): Promise<ImportedSegment[]> {
  const all = await select<Stored>(
    connection,
    `select id, run_id, inputs->>'$[0].hash' as hash, experiment, label, git_commit as commit,
       strftime(started_at, '%Y-%m-%dT%H:%M:%S.%gZ') as date from store.runs`,
  );
  const [ids, hashes] = [new Set(all.map(({ run_id }) => run_id)), new Set(all.map(({ hash }) => hash))];
  const fresh = segments.filter(({ run, started }) => !ids.has(run) && !hashes.has(started.inputs[0].hash));
  const earlier = await earlierRuns(connection, fresh, all, new Set(segments.map(({ run }) => run)));
  const storedNames = new Map<string, string>();
  const rests = fresh
    .map((segment, at) => ({ segment, twins: earlier[at] }))
    .sort((a, b) => a.segment.started.startedAt.localeCompare(b.segment.started.startedAt))
    .map(({ segment, twins }) => {
      const { run, dating } = segment.source;
      const pairs = twins.flatMap((stored) => pairsOf(run, stored, dating === 'file', warn));
      const known = new Set(pairs.map(([own]) => own));
      const rest = [...run.cases.values()].filter((each) => !known.has(each));
      // Without a date, only all of its numbers show that a run is no new measurement.
      if (rest.length > 0 && (dating === 'none' || dating === 'history'))
        return { segment, rest: [...run.cases.values()] };
      for (const [own, stored] of pairs) storedNames.set(own.variant, stored.variant);
      return { segment, rest };
    });
  const renamed = [...storedNames].filter(([name, stored]) => name !== stored);
  if (renamed.length > 0) {
    const [[name, stored]] = renamed;
    const more = renamed.length > 1 ? `, and so with ${renamed.length - 1} more` : '';
    warn(
      `the results of "${name}" are already stored as "${stored}"${more}; the stored names are kept, and --rename shows others`,
    );
  }
  return rests.flatMap(({ segment, rest }) => (rest.length > 0 ? withCases(segment, rest, new Map(renamed)) : []));
}

/** For each segment, the stored runs of the same experiment, label and commit, and of its date if it has one. */
async function earlierRuns(
  connection: DuckDBConnection,
  segments: readonly ImportedSegment[],
  all: readonly Stored[],
  own: ReadonlySet<string>,
): Promise<ImportedRun[][]> {
  const byPlace = new Map<string, Stored[]>();
  for (const run of all.filter(({ run_id }) => !own.has(run_id))) {
    for (const date of run.commit === null ? [run.date] : [run.date, null]) {
      const place = JSON.stringify([run.experiment, run.label, run.commit, date]);
      if (!byPlace.has(place)) byPlace.set(place, []);
      byPlace.get(place)?.push(run);
    }
  }
  const candidates = segments.map(({ started: { spec, label, gitCommit, startedAt }, source }) => {
    return (
      byPlace.get(JSON.stringify([spec.name, label, gitCommit, source.dating === 'none' ? null : startedAt])) ?? []
    );
  });
  const wanted = [...new Set(candidates.flat().map(({ id }) => id))];
  const runs = new Map(
    (wanted.length > 0 ? await storedRuns(connection, wanted) : []).map((run) => [run.origin.id, run]),
  );
  return candidates.map((each, at) =>
    each
      .flatMap(({ run_id }) => runs.get(run_id) ?? [])
      .filter(({ origin }) => (origin.gitBranch ?? null) === segments[at].started.gitBranch),
  );
}

/** The benchmarks of `run` that `stored` holds, each with its twin. None if a benchmark has other numbers there. */
function pairsOf(
  run: ImportedRun,
  stored: ImportedRun,
  mayRename: boolean,
  warn: Warn,
): [ImportedCase, ImportedCase][] {
  const isTwin = (own: ImportedCase, other: ImportedCase): boolean => {
    const shared = trackedIn(run, own).filter((name) => trackedIn(stored, other).includes(name));
    const hasValues = own.trials.some((trial) => !('status' in trial));
    return (shared.length > 0 || !hasValues) && numbersOf(own, shared) === numbersOf(other, shared);
  };
  const pairs: [ImportedCase, ImportedCase][] = [];
  for (const [key, own] of run.cases) {
    const other = stored.cases.get(key);
    if (other && !isTwin(own, other)) return [];
    if (other) pairs.push([own, other]);
  }
  const unmatched = new Set([...run.cases].flatMap(([key, own]) => (stored.cases.has(key) ? [] : own)));
  const renames = [...stored.cases].flatMap(([key, other]): ([ImportedCase, ImportedCase] | undefined)[] => {
    if (run.cases.has(key)) return [];
    const own = [...unmatched].find(
      (each) => canonical(each.factors) === canonical(other.factors) && isTwin(each, other),
    );
    if (own) unmatched.delete(own);
    return [own && [own, other]];
  });
  // One equal number may be chance, so a renaming has to account for the whole run.
  if (mayRename && !renames.includes(undefined)) pairs.push(...renames.filter((pair) => pair !== undefined));
  for (const [own, other] of pairs) {
    const added = trackedIn(run, own).find((name) => !trackedIn(stored, other).includes(name));
    if (added && own.trials.some((trial) => !('status' in trial) && typeof trial.get(added) === 'number'))
      warn(
        `runs that are already stored without the metric ${added} are left as they are; to have it, import into another experiment`,
      );
  }
  return pairs;
}

function trackedIn({ metrics }: ImportedRun, { variant }: ImportedCase): string[] {
  return [...(metrics.get(variant) ?? [])].flatMap(([name, metric]) => (metric?.better ? name : []));
}

function numbersOf({ trials }: ImportedCase, metrics: readonly string[]): string {
  return JSON.stringify(
    trials.map((trial) => ('status' in trial ? trial.status : metrics.map((name) => trial.get(name) ?? null))),
  );
}

function withCases(
  segment: ImportedSegment,
  cases: readonly ImportedCase[],
  names: ReadonlyMap<string, string>,
): ImportedSegment {
  const { started, source } = segment;
  if (cases.length === source.run.cases.size && names.size === 0) return segment;
  const run = new ImportedRun({ ...source.run.origin, gitCommit: started.gitCommit, gitBranch: started.gitBranch });
  for (const { variant, factors, measured, trials } of cases) {
    const stored = names.get(variant) ?? variant;
    const name = source.run.metrics.has(stored) ? variant : stored;
    for (const [metric, declared] of source.run.metrics.get(variant) ?? []) run.declare(name, metric, declared);
    for (const trial of trials) run.trialsOf(name, factors, measured).push(trial);
  }
  return toSegment({ ...source, run }, started.inputs[0]);
}
