import type { DuckDBConnection } from '@duckdb/node-api';
import { type Factors, resolveReferences } from '../spec/references.ts';
import type { Spec } from '../spec/schema.ts';
import { findSeries } from '../store/catalog.ts';
import { hasStore, readStore } from '../store/database.ts';
import { countBelow, subtract } from '../store/ranges.ts';
import { type Identity, STALE_CODE } from '../store/records.ts';
import { listRuns, type StoredSpec, storedSpec } from '../store/runs.ts';
import { select } from '../store/sql.ts';
import { inputsFrom } from '../store/whereabouts.ts';
import { canonical, hashValue } from '../system/hash.ts';
import type { Warn } from '../system/options.ts';
import { counted } from '../text/phrases.ts';
import type { Plan, PlannedPoint, PlannedSeries } from './plan.ts';
import { keysOf } from './stored-coverage.ts';

interface Earlier {
  readonly key: string;
  readonly identity: Identity;
  readonly run: StoredSpec;
}

/** The plans with older code's series in place of those that the store lacks. Nothing is ever added to such a series. */
export async function keepingStale(plans: Plan[], results: string, warn: Warn): Promise<Plan[]> {
  if (!hasStore(results)) return plans.map((plan) => ({ ...plan, stale: 0 }));
  return readStore(results, warn, async (connection) => {
    const kept: Plan[] = [];
    for (const plan of plans) kept.push(await withStale(connection, plan, warn));
    return kept;
  });
}

async function withStale(connection: DuckDBConnection, plan: Plan, warn: Warn): Promise<Plan> {
  const { spec } = plan.loaded;
  const earlier = await earlierByRecipe(connection, spec.name);
  const olderKeys = [...earlier.values()].flat().map(({ key }) => key);
  const stored = await findSeries(connection, [...new Set([...keysOf(plan), ...olderKeys])]);
  const hashes = new Map(plan.watched.map(({ path, hash }) => [path, hash]));
  let [stale, incomplete] = [0, 0];
  const older: string[] = [];
  const choose = ({ factors, samples }: PlannedPoint, series: PlannedSeries): PlannedSeries => {
    const have = ({ key }: { key: string }): number => {
      const { coverage = [], outdated = [] } = stored.get(key) ?? {};
      return countBelow(subtract(coverage, outdated), samples);
    };
    if (series.measured || have(series) === samples) return series;
    const alike = (earlier.get(recipeOf(spec, series.variant, factors)) ?? []).filter(
      ({ key, identity, run }) =>
        key !== series.key &&
        // The tools of our own back ends are code, but a plug-in's may stand for its data.
        (series.job.backend.ref.builtIn || identity.tools === series.identity.tools) &&
        series.files.every((file) => hashIn(run, file, plan.loaded.file) === hashes.get(file)),
    );
    const whole = alike.find((each) => have(each) === samples);
    const layout = whole && stored.get(whole.key)?.layout;
    if (!whole || !layout) {
      if (alike.some((each) => have(each) > 0)) incomplete += samples - have(series);
      return series;
    }
    stale += samples;
    older.push(whole.key);
    return { ...series, key: whole.key, identity: whole.identity, layout };
  };
  const points = plan.points.map((point) => ({ ...point, series: point.series.map((each) => choose(point, each)) }));
  if (stale > 0)
    warn(
      `${spec.name}: reusing ${counted(stale, 'stale trial')} of older code; run without --keep-stale to renew them`,
    );
  if (incomplete > 0)
    warn(`${spec.name}: computing ${counted(incomplete, 'trial')} at points where the older results lack some samples`);
  const code = stale > 0 ? { ...plan.code, [STALE_CODE]: hashValue(older) } : plan.code;
  return { ...plan, points, stale, code, metrics: storedMetrics(plan, points) };
}

/** The computed series that an experiment has had, the latest first. */
async function earlierByRecipe(connection: DuckDBConnection, experiment: string): Promise<Map<string, Earlier[]>> {
  const rows = await select<{ run: number; variant: string; factors: string; key: string; identity: string }>(
    connection,
    `select run, variant, factors, key, identity
     from store.selections s join store.runs r on r.id = s.run join store.series on series.id = s.series
     where experiment = ? and not measured order by run_id desc`,
    [experiment],
  );
  const specs = new Map<number, StoredSpec>();
  const wanted = new Set(rows.map(({ run }) => run));
  for (const run of await listRuns(connection))
    if (wanted.has(run.id)) specs.set(run.id, await storedSpec(connection, run));
  const found = new Map<string, Earlier[]>();
  for (const { run: id, variant, factors, key, identity } of rows) {
    const run = specs.get(id);
    if (!run?.spec.variants[variant]) continue;
    const recipe = recipeOf(run.spec, variant, JSON.parse(factors));
    found.set(recipe, [...(found.get(recipe) ?? []), { key, identity: JSON.parse(identity), run }]);
  }
  return found;
}

/** What a spec asks of a series, which unlike its identity does not depend on any code. */
function recipeOf({ seed, generator, variants }: Spec, variant: string, factors: Factors): string {
  const { use, with: settings, transform, metrics, task_results } = variants[variant];
  const written = { generator: generator ?? null, use, settings, transform, metrics: metrics ?? null, task_results };
  return canonical([seed, resolveReferences(written, factors, [])]);
}

/** What an input file held in an earlier run, since when the project may have moved. */
function hashIn(run: StoredSpec, input: string, specFile: string): string | undefined {
  return inputsFrom(run, specFile).find(({ path }) => path === input)?.hash;
}

/** Leaves out the metrics that only newer code has a column for. */
function storedMetrics(plan: Plan, points: readonly PlannedPoint[]): Plan['metrics'] {
  const columnsOf = (among: readonly PlannedPoint[], variant: string): Set<string> =>
    new Set(
      among
        .flatMap(({ series }) => series.filter((each) => each.variant === variant))
        .flatMap(({ layout }) => layout.trials.map(({ name }) => name)),
    );
  return Object.fromEntries(
    Object.entries(plan.metrics).map(([variant, metrics]) => {
      const [planned, kept] = [columnsOf(plan.points, variant), columnsOf(points, variant)];
      const entries = Object.entries(metrics).filter(([name]) => kept.has(name) || !planned.has(name));
      return [variant, Object.fromEntries(entries)];
    }),
  );
}
