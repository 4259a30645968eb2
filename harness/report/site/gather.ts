import { join } from 'node:path';
import { formatProblem, InputError } from '../../../model/errors.ts';
import { shortPath } from '../../../model/formats/text.ts';
import { type ClaimResult, judgeClaims } from '../../claims/judge.ts';
import { type Drawing, type Drawn, drawFigures } from '../../figures/draw.ts';
import type { LoadedSpec } from '../../spec/load.ts';
import { failureSummaries, type StoredRun, type VariantState, variantStates } from '../../store/runs.ts';
import { select } from '../../store/sql.ts';
import { userQuery } from '../../store/user-query.ts';
import { PACKAGE_ROOT } from '../../system/package.ts';
import { shellWord } from '../../text/shell.ts';
import type { Table } from '../../text/table.ts';
import { type Commands, commandSetting, commandsOf } from './commands.ts';

/** All that the site says of one experiment. */
export interface ExperimentReport {
  readonly loaded: LoadedSpec;
  /** Set unless the results are at the paper's scale, or there is no such scale. */
  readonly stamp: string | undefined;
  readonly drawn: readonly Drawn[];
  readonly claims: readonly ClaimResult[];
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
}

export async function gather(
  drawing: Drawing,
  run: StoredRun,
  results: string,
  notices: string[],
): Promise<ExperimentReport> {
  const { connection, loaded, warn, stamp } = drawing;
  const drawn = await drawFigures(drawing, join(results, run.experiment), ['svg', 'pdf']);
  const judged = await judgeClaims(connection, loaded, run, warn);
  const problems = [...drawn.problems, ...judged.problems];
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
    noisyLoad: drawing.evidence.noisyLoad,
    loaded,
    stamp,
    drawn: drawn.values,
    claims: judged.values,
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
