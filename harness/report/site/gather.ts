import { join } from 'node:path';
import { formatProblem, InputError } from '../../../model/errors.ts';
import { shortPath } from '../../../model/formats/text.ts';
import { shellWord } from '../../../model/shell.ts';
import { answersOf } from '../../campaign/outputs.ts';
import type { ClaimResult } from '../../claims/judge.ts';
import { scaleNote } from '../../figures/scale-note.ts';
import { type Drawn, writeOutputs } from '../../figures/write-outputs.ts';
import type { LoadedSpec } from '../../spec/load.ts';
import type { Reach } from '../../store/reach.ts';
import { failureSummaries, type StoredRun, type VariantState, variantStates } from '../../store/runs.ts';
import { select } from '../../store/sql.ts';
import type { Opened } from '../../store/stored.ts';
import { userQuery } from '../../store/user-query.ts';
import type { Warn } from '../../system/options.ts';
import { PACKAGE_ROOT } from '../../system/package.ts';
import type { Table } from '../../text/table.ts';
import { type Commands, commandSetting, commandsOf } from './commands.ts';

/** A claim with whether its experiment is outdated, which is said wherever its verdict is shown or counted. */
export interface ShownClaim extends ClaimResult {
  readonly isOutdated: boolean;
}

/** All that the site says of one experiment. */
export interface ExperimentReport {
  readonly loaded: LoadedSpec;
  /** Set unless the results are at the paper's scale, or there is no such scale. */
  readonly stamp: string | undefined;
  readonly drawn: readonly Drawn[];
  readonly claims: readonly ShownClaim[];
  /** Whether another run may give other results, as after a change to a plug-in. */
  readonly isOutdated: boolean;
  readonly variants: readonly VariantState[];
  readonly points: number;
  readonly failures: Table;
  readonly provenance: Table;
  readonly command: string;
  /** By figure. */
  readonly commands: ReadonlyMap<string, Commands>;
  /** The cores that other processes kept busy, if the run was noisy. */
  readonly noisyLoad: number | null;
  readonly notices: readonly string[];
  readonly reach: Reach;
}

/** What the front page needs of it. */
export interface ExperimentSummary
  extends Pick<ExperimentReport, 'loaded' | 'stamp' | 'claims' | 'variants' | 'noisyLoad' | 'isOutdated'> {
  readonly figures: readonly Pick<Drawn, 'name' | 'caption'>[];
}

interface Circumstances extends Pick<ExperimentReport, 'notices' | 'isOutdated'> {
  /** A removal happens once, so it is no part of a page that is remembered. */
  readonly onRemoved: Warn;
}

export async function gather(
  { connection, results, warn }: Opened,
  run: StoredRun,
  loaded: LoadedSpec,
  { notices, isOutdated, onRemoved }: Circumstances,
): Promise<ExperimentReport> {
  const { contents, claims, reach, noisyLoad, ...answers } = await answersOf(connection, run, loaded, results, warn);
  const drawn = await writeOutputs(contents, { loaded, results, formats: ['svg', 'pdf'], warn, onRemoved });
  const problems = [...answers.problems, ...drawn.problems];
  if (problems.length > 0) throw new InputError(problems.map((problem) => ({ message: formatProblem(problem) })));
  const rows = (await failureSummaries(connection, run)).map(({ variant, status, count, message }) => [
    variant,
    status,
    count,
    message,
  ]);
  const failures = { columns: ['variant', 'status', 'trials', 'message'], rows };
  const [{ points }] = await select<{ points: number }>(
    connection,
    `select count(distinct factors)::integer as points from store.selections where run = ${run.id}`,
  );
  const provenance = await userQuery(
    connection,
    `select name, value from (
       select unnest(['run', 'started (UTC)', 'label', 'seed', 'commit', 'branch']) as name,
         unnest([run_id, strftime(started_at, '%Y-%m-%d %H:%M'), label, seed::varchar, git_commit || if(git_dirty, ', with changes', ''), git_branch]) as value
       from store.runs where id = ${run.id}
       ${[
         ['machine', ''],
         ['conditions', ''],
         ['tools', ''],
         ['code', 'code of '],
       ]
         .map(
           ([column, prefix]) =>
             `union all select '${prefix}' || key, value->>'$' from store.runs, json_each(${column}) where runs.id = ${run.id}`,
         )
         .join(' ')})
     where value is not null`,
  );
  const variants = await variantStates(connection, run);
  const setting = await commandSetting(connection, run, loaded, results);
  const commands = drawn.values.flatMap((each) =>
    each.provenance ? [[each.name, commandsOf(setting, each, each.provenance)] as const] : [],
  );
  return {
    commands: new Map(commands),
    noisyLoad,
    reach,
    loaded,
    stamp: scaleNote(loaded),
    drawn: drawn.values,
    claims: claims.map((claim) => ({ ...claim, isOutdated })),
    isOutdated,
    variants,
    points,
    failures,
    provenance,
    command: commandOf(loaded, results),
    notices,
  };
}

function commandOf({ file, spec, scale, set }: LoadedSpec, results: string): string {
  if (file === '') return '';
  const words = [
    ...['schedlab', 'run', file.startsWith(join(PACKAGE_ROOT, 'experiments')) ? spec.name : shortPath(file)],
    ...(scale === null ? [] : ['--scale', scale]),
    ...set.flatMap((each) => ['--set', each]),
    ...(results === 'results' ? [] : ['--results', results]),
  ];
  return words.map(shellWord).join(' ');
}
