import pLimit from 'p-limit';
import { InputError } from '../../model/errors.ts';
import { shortPath } from '../../model/formats/text.ts';
import { checkClaims } from '../claims/judge.ts';
import { checkFigures } from '../figures/draw.ts';
import { useSpec } from '../figures/spec-views.ts';
import { makePlan, type Plan } from '../plan/plan.ts';
import { runRecord } from '../plan/run-record.ts';
import { keepingStale } from '../plan/stale.ts';
import { findSpecs } from '../spec/find.ts';
import { type LoadedSpec, loadSpec, type SpecChoices } from '../spec/load.ts';
import { withScratchStore } from '../store/database.ts';
import { ingestRuns } from '../store/ingest-run.ts';
import { listRuns } from '../store/runs.ts';
import { DEFAULT_RESULTS, type Warn } from '../system/options.ts';
import { overlapping } from '../system/overlap.ts';
import { refuseSharedNames, warnOfHiddenResults } from './name-clashes.ts';
import type { RunOptions } from './options.ts';
import { warnOfStaleProfiles } from './stale-profiles.ts';

// A module that two plug-ins share must not be seen half loaded.
const inTurn = pLimit(1);

/** A plan whose figures, tables and claims have been tried on empty views of the right shape. */
export async function checkedPlan(loaded: LoadedSpec, warn: Warn): Promise<Plan> {
  const plan = await inTurn(() => makePlan(loaded, warn));
  await warnOfStaleProfiles(plan, warn);
  const { views, figures, tables, claims } = loaded.spec;
  if (Object.keys({ ...views, ...figures, ...tables, ...claims }).length === 0) return plan;
  const problems = await withScratchStore(async (connection) => {
    await ingestRuns(connection, [
      { started: runRecord(plan, null, { gitCommit: null, gitBranch: null, gitDirty: null, machine: {}, tools: {} }) },
    ]);
    const setting = await useSpec(connection, (await listRuns(connection))[0], loaded);
    return [...(await checkFigures({ ...setting, loaded, warn })), ...(await checkClaims(connection, loaded, warn))];
  });
  if (problems.length > 0) throw new InputError(problems);
  return plan;
}

/** Checking so many takes seconds. */
const MANY_SPECS = 10;

export async function planAll(specs: string | readonly string[], options: RunOptions, warn: Warn): Promise<Plan[]> {
  const all = findSpecs([specs].flat()).map((file) => loadSpec(file, options));
  refuseSharedNames(all);
  if (all.length >= MANY_SPECS) options.onNotice?.(`checking ${all.length} specs before running any`);
  const plans = await overlapping(all, (loaded) => checkedPlan(loaded, warn));
  await warnOfHiddenResults(all, options.results ?? DEFAULT_RESULTS, warn);
  return options.keepStale ? keepingStale(plans, options.results ?? DEFAULT_RESULTS, warn) : plans;
}

export interface ValidSpec {
  readonly experiment: string;
  readonly file: string;
  readonly scale: string | null;
  readonly points: number;
  readonly trials: number;
}

/** At the chosen scale, or else at every one. */
export function loadEveryScale(specs: readonly string[], options: SpecChoices): LoadedSpec[] {
  return findSpecs([...specs]).flatMap((file) => {
    const first = loadSpec(file, options);
    const others = options.scale === undefined ? Object.keys(first.spec.scales) : [];
    return [first, ...others.map((scale) => loadSpec(file, { ...options, scale }))];
  });
}

export function sizeOf({ points, loaded }: Plan): ValidSpec {
  const trials = points.reduce((sum, { samples, series }) => sum + samples * series.length, 0);
  const { spec, file, scale } = loaded;
  return { experiment: spec.name, file: shortPath(file), scale, points: points.length, trials };
}
