import { type ChangePoint, changePoints } from '../../stats/change-points.ts';
import { withSmallStepsAdded } from '../../stats/small-steps.ts';
import type { Interval } from '../../stats/two-samples.ts';
import type { Factors } from '../spec/references.ts';
import { type Acceptance, covers } from './accepted.ts';
import type { Absence } from './attendance.ts';
import { isWorse, ratioOf } from './rules.ts';
import { machineDifference, nameOf, type RunName, type TrackedRun } from './runs.ts';
import type { Trend } from './trends.ts';

export interface Change {
  readonly experiment: string;
  readonly variant: string;
  readonly factors: Factors;
  readonly metric: string;
  readonly unit: string | null;
  readonly kind: ChangePoint['kind'];
  /** Among the runs of its benchmark, the first that has left the old level. */
  readonly index: number;
  /** The first at the new level: `index`, but for a drift. */
  readonly reached: number;
  readonly before: number;
  readonly after: number;
  readonly ratio: number | null;
  readonly interval: Interval | null;
  readonly direction: 'slower' | 'faster';
  /** The likeliest range: the last run at the old level, and the first at the new. */
  readonly from: RunName;
  readonly to: RunName;
  /** The range that allows for noise. */
  readonly earliest: RunName;
  readonly latest: RunName;
  /** Only a `regression` fails the gate. */
  readonly status:
    | 'regression'
    | 'improvement'
    | 'accepted'
    | 'recovered'
    | 'below threshold'
    | 'does not gate'
    | 'retired'
    | 'too early';
  /** Of a regression that later changes have partly mended, the ratio that is left. */
  readonly left: number | null;
  readonly note: string | null;
}

/** What keeps a change for the worse from failing the gate. */
export interface Standing {
  readonly accepted: readonly Acceptance[];
  /** The runs before `since`. */
  readonly earlier: ReadonlySet<TrackedRun>;
  readonly isRetired: (trend: Trend) => boolean;
}

/** The estimate of a step's place moves a little as runs are added, and an acceptance must outlast that. */
const ACCEPTANCE_REACH = 2;

export function changesOf(trend: Trend, { accepted, earlier, isRetired }: Standing): Change[] {
  const { rule, points, ...located } = trend;
  const values = points.map(({ value }) => value);
  const errors = points.map(({ error }) => error);
  const steps = rule.exact
    ? exactSteps(values, rule.threshold)
    : withSmallStepsAdded(changePoints(values, errors, rule.threshold), rule.threshold);
  return steps.map((step, at) => {
    const { kind, index, reached, likely, before, after, interval } = step;
    const margin = rule.threshold * Math.abs(before);
    const [first, last] = rule.exact ? likely : acceptableAt(step, margin);
    const near = points.slice(first, last + 1).map(({ run }) => run);
    const acceptance = accepted.find((each) => covers(each, located, near));
    const isBack = (level: number): boolean =>
      !isWorse(level - before, rule) || Math.abs(level - before) < Math.min(margin, Math.abs(after - before) / 2);
    const statuses: [boolean, Change['status']][] = [
      [!isWorse(after - before, rule), 'improvement'],
      [acceptance !== undefined, 'accepted'],
      [steps.slice(at + 1).some((later) => later.kind !== 'leap' && isBack(later.after)), 'recovered'],
      [Math.max(-interval[0], interval[1]) < margin, 'below threshold'],
      [!rule.gates, 'does not gate'],
      [isRetired(trend), 'retired'],
      [earlier.has(points[likely[1]].run), 'too early'],
    ];
    const status = statuses.find(([applies]) => applies)?.[1] ?? 'regression';
    const best = steps
      .slice(at)
      .filter((later) => later.kind !== 'leap')
      .reduce((level, later) => (isWorse(level - later.after, rule) ? later.after : level), after);
    const left = status === 'regression' && best !== after ? ratioOf(before, best) : null;
    const machines = rule.exact
      ? ''
      : machineDifference(points[index - 1].run, points[reached].run, ['cpu', 'cores', 'arch']);
    const [from, to, earliest, latest] = [index - 1, reached, likely[0] - 1, likely[1]].map((each) =>
      nameOf(points[each].run),
    );
    return {
      ...located,
      ...{ kind, index, reached, before, after, ratio: ratioOf(before, after) },
      interval: before > 0 && after >= 0 ? [1 + interval[0] / before, 1 + interval[1] / before] : null,
      direction: status === 'improvement' ? 'faster' : 'slower',
      ...{ from, to, earliest, latest, status, left },
      note:
        status === 'accepted'
          ? (acceptance?.reason ?? null)
          : machines
            ? `the machine changed here: ${machines}`
            : null,
    };
  });
}

/** The runs at which an acceptance covers a change. A drift that goes on by more than `margin` is open again. */
function acceptableAt({ kind, index, reached, likely, before, after }: ChangePoint, margin: number): Interval {
  const runsWithinMargin = Math.floor((reached - index) * Math.min(margin / Math.abs(after - before), 1));
  const first = kind === 'drift' ? reached - runsWithinMargin : likely[0];
  return [Math.max(first - ACCEPTANCE_REACH, 0), likely[1] + ACCEPTANCE_REACH];
}

/** Each value is held against the start of its level, so that small steps add up. */
function exactSteps(values: readonly number[], threshold: number): ChangePoint[] {
  const steps: ChangePoint[] = [];
  for (const [index, after] of values.entries()) {
    const before = steps.at(-1)?.after ?? values[0];
    if (after !== before && Math.abs(after - before) >= threshold * Math.abs(before))
      steps.push({
        kind: 'step',
        index,
        reached: index,
        likely: [index, index],
        before,
        after,
        interval: [after - before, after - before],
      });
  }
  return steps;
}

export interface Changes {
  readonly changes: readonly Change[];
  readonly absent: readonly Absence[];
  /** What fails the gate: open regressions, and benchmarks that are failing. */
  readonly regressions: number;
  readonly runs: number;
  readonly trends: number;
  /** Trends with too few runs for a change to show. */
  readonly tooShort: number;
  /** The trend page, and then its figures. */
  readonly files: readonly string[];
}
