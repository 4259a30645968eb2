import { InputError } from '../../model/errors.ts';
import type { Settings } from '../../model/plug-ins/backend.ts';
import type { Covered, NamedTest, Test } from '../../model/plug-ins/test.ts';
import { refuse, sharedBetweenCpus, TASK_FEATURES, type TaskFeatureName } from '../../model/task-set/features.ts';
import { SUSPENDING_PROTOCOLS } from '../../model/task-set/protocols.ts';
import type { Task, TaskSet } from '../../model/task-set/task-set.ts';

const IMPLIED: Partial<Record<Covered, readonly Covered[]>> = {
  'arbitrary-deadlines': ['constrained-deadlines', 'long-deadlines'],
  'nested-resources': ['resources'],
  'remote-resources': ['resources', 'partitioned'],
};
const REMOTE_PROTOCOLS = ['msrp', 'mrsp', ...SUSPENDING_PROTOCOLS];
// V8 folds a module's own constants into its code, and not those that it imports.
const FEATURES = TASK_FEATURES;
const FEATURE_NAMES = Object.keys(TASK_FEATURES) as TaskFeatureName[];
const BITS = Object.fromEntries(FEATURE_NAMES.map((name, at) => [name, 1 << at])) as Record<TaskFeatureName, number>;

/** All that a test covers with these parameters. */
export function coverageOf({ covers = [], protocol = '', excludes }: Test, settings: Settings): Set<Covered> {
  const isRemote = REMOTE_PROTOCOLS.includes(protocol) && covers.some((each) => each.endsWith('resources'));
  const declared = isRemote ? [...covers, 'remote-resources' as const] : covers;
  const excluded = excludes?.(settings) ?? [];
  return new Set(
    declared.flatMap((each) => [each, ...(IMPLIED[each] ?? [])]).filter((each) => !excluded.includes(each)),
  );
}

/** Returns a check that throws for any set which the test does not cover. */
export function gateOf(test: NamedTest, settings: Settings): (set: TaskSet) => void {
  const covered = coverageOf(test, settings);
  const outside = FEATURE_NAMES.filter((feature) => !covered.has(feature));
  const mask = maskOf(outside);
  const isExcluded = (feature: Covered): boolean => test.excludes?.(settings).includes(feature) ?? false;
  const takesAnyPartition = covered.has('partitioned') && covered.has('remote-resources');
  return (set) => {
    const isOutside = (featuresOf(set) & mask) !== 0;
    if (isOutside && set.cpus > 1 && !covered.has('global') && outside.includes('dag')) refuse(set, test.name, ['dag']);
    if (set.cpus > 1 && !(takesAnyPartition && set.tasks[0].cpu !== null)) requirePlacement(set, test.name, covered);
    if (isOutside) {
      refuse(set, `${test.name} with these parameters`, outside.filter(isExcluded));
      refuse(set, test.name, outside);
    }
    if (test.priorities) requirePriorities(set, test);
  };
}

function requirePlacement(set: TaskSet, name: string, covered: ReadonlySet<Covered>): void {
  const placement = set.tasks[0].cpu === null ? 'global' : 'partitioned';
  if (!covered.has(placement)) {
    if (covered.has('global'))
      throw new InputError(`${name} is for global scheduling; remove every task's cpu`, ['tasks', 0, 'cpu']);
    if (!covered.has('partitioned'))
      throw new InputError(`${name} is for one CPU: it covers neither partitioned nor global scheduling`, ['cpus']);
    const remedy = 'give every task a cpu, add a transform such as first-fit, or use a global test';
    throw new InputError(`${name} is for partitioned scheduling; ${remedy}`, ['tasks', 0]);
  }
  const shared = covered.has('resources') && !covered.has('remote-resources') && sharedBetweenCpus(set);
  if (!shared) return;
  const message = `${name} cannot bound waiting for ${shared.resource}, which several CPUs share; use msrp or mrsp for spin locks, or mpcp, dpcp, fmlp-plus or omlp for locks that suspend`;
  throw new InputError(message, ['tasks', shared.task]);
}

function requirePriorities({ tasks }: TaskSet, { name, priorities, protocol = '' }: NamedTest): void {
  if (priorities === 'distinct' && areSurelyDistinct(tasks)) return;
  const acrossCpus = priorities === 'distinct' && SUSPENDING_PROTOCOLS.includes(protocol);
  const groupOf = ({ cpu }: Task): number => (acrossCpus ? 0 : (cpu ?? 0));
  const field = priorities === 'rate-monotonic' ? 'period' : 'deadline';
  const offends = (task: Task, other: Task): boolean =>
    priorities === 'distinct'
      ? other.priority === task.priority
      : other[field] > task[field] && other.priority >= task.priority;
  // Sorted so, any offence is between neighbours.
  const ranked = tasks.toSorted((a, b) => groupOf(a) - groupOf(b) || b.priority - a.priority || b[field] - a[field]);
  const found = ranked.find(
    (task, at) => at > 0 && groupOf(ranked[at - 1]) === groupOf(task) && offends(task, ranked[at - 1]),
  );
  if (!found) return;
  const remedy = priorities === 'distinct' ? 'change this one' : `remove them, or add the transform ${priorities}`;
  throw new InputError(`${name} needs ${priorities} priorities${acrossCpus ? ', across all CPUs' : ''}; ${remedy}`, [
    'tasks',
    tasks.indexOf(found),
    'priority',
  ]);
}

/** A quick way to pass the usual set, whose priorities are small whole numbers. */
function areSurelyDistinct(tasks: readonly Task[]): boolean {
  let seen = 0;
  for (const { priority } of tasks) {
    const bit = 1 << priority;
    if (seen & bit) return false;
    seen |= bit;
  }
  return true;
}

function maskOf(features: readonly TaskFeatureName[]): number {
  return features.reduce((mask, feature) => mask | BITS[feature], 0);
}

let last: TaskSet | undefined;
let lastFeatures = 0;

/** Variants run one after another on the same immutable set, so the last answer is usually the next. */
function featuresOf(set: TaskSet): number {
  if (last === set) return lastFeatures;
  let lacking = ~0;
  for (let index = 0; index < set.tasks.length; index++) lacking &= lackedBy(set.tasks[index]);
  last = set;
  lastFeatures = ~lacking;
  return lastFeatures;
}

/** A loop over the features takes longer than the quicker tests do. One that is missing here is still refused, only slowly. */
function lackedBy(task: Task): number {
  return (
    // Tasks differ in this one, so a branch on it could not be predicted.
    (+!FEATURES.resources.has(task) * BITS.resources) |
    (FEATURES['nested-resources'].has(task) ? 0 : BITS['nested-resources']) |
    (FEATURES.jitter.has(task) ? 0 : BITS.jitter) |
    (FEATURES.blocking.has(task) ? 0 : BITS.blocking) |
    (FEATURES['non-preemptive'].has(task) ? 0 : BITS['non-preemptive']) |
    (FEATURES['long-deadlines'].has(task) ? 0 : BITS['long-deadlines']) |
    (FEATURES['constrained-deadlines'].has(task) ? 0 : BITS['constrained-deadlines']) |
    (FEATURES.suspension.has(task) ? 0 : BITS.suspension) |
    (FEATURES.criticality.has(task) ? 0 : BITS.criticality) |
    (FEATURES.dag.has(task) ? 0 : BITS.dag)
  );
}
