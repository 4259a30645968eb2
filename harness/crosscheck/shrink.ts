import { Random } from '../../model/random.ts';
import type { TaskSet } from '../../model/task-set/task-set.ts';
import { randomKey } from '../modules/trial.ts';
import { type Arrivals, fallsBetweenSteps, scenarioOf, TENTHS, type Timing, withTiming } from './arrivals.ts';
import { fits, keptWithin, workloadsLike } from './domain.ts';
import type { Examiner } from './examiner.ts';
import type { Flaw } from './findings.ts';
import { OPENINGS } from './moves/all.ts';
import { simplerSets, smaller, withPlainPriorities } from './simpler.ts';

const MOST_SCHEDULES = 2000;
/** Dropping a task shifts the rest, so the flaw may need other arrivals to show again. */
const RETRIES = 3;

/** Makes one simplification after another, for as long as the flaw still shows and `until` has not come. */
export async function shrink(found: Flaw, examiner: Examiner, until: number): Promise<Flaw> {
  const random = new Random(randomKey('shrink', 'offsets'), 0);
  const workloads = workloadsLike(found.set);
  const staysValid = (set: TaskSet): boolean => set.tasks.every(fits) || !found.set.tasks.every(fits);
  let best = found;
  let schedules = 0;
  const adopt = async (set: TaskSet, arrivals: Arrivals | undefined): Promise<boolean> => {
    if (!arrivals || schedules++ >= MOST_SCHEDULES || Date.now() > until) return false;
    const violation = await examiner.violationIn(scenarioOf(set, arrivals), set);
    if (violation) best = { set, arrivals: forTasksOf(set, arrivals), violation };
    return violation !== undefined;
  };
  const reopen = async (set: TaskSet, grain: number): Promise<boolean> => {
    const victim = set.tasks.findIndex(({ name }) => name === best.violation.task);
    const situation = { set, victim, workloads, grain, random, mayReshape: () => false };
    for (let retry = 0; victim >= 0 && retry < RETRIES; retry++)
      for (const opening of Object.values(OPENINGS)) if (await adopt(set, opening(situation))) return true;
    return false;
  };
  const simplifySet = async (): Promise<boolean> => {
    const { set: before, arrivals } = best;
    for (const candidate of simplerSets(before)) {
      const set = keptWithin(candidate, workloads);
      if (!staysValid(set) || examiner.isTooDear(set) || JSON.stringify(set) === JSON.stringify(before)) continue;
      if (await adopt(set, arrivals)) return true;
      const isBold = set.tasks.length < before.tasks.length || 2 * set.tasks[0].period <= before.tasks[0].period + 1;
      if (isBold && (await reopen(set, fallsBetweenSteps(arrivals) ? 1 : TENTHS))) return true;
    }
    return false;
  };
  const simplifyArrivals = async (): Promise<boolean> => {
    for (const arrivals of simplerArrivals(best.arrivals)) if (await adopt(best.set, arrivals)) return true;
    return fallsBetweenSteps(best.arrivals) && reopen(best.set, TENTHS);
  };
  for (let before: Flaw | undefined; before !== best; ) {
    before = best;
    while (await simplifyArrivals());
    while (await simplifySet());
  }
  schedules = 0;
  await adopt(withPlainPriorities(best.set), best.arrivals);
  return best;
}

function forTasksOf({ tasks }: TaskSet, arrivals: Arrivals): Arrivals {
  const timings = [...arrivals.timings].filter(([name]) => tasks.some((task) => task.name === name));
  return { ...arrivals, timings: new Map(timings) };
}

function* simplerArrivals(arrivals: Arrivals): Generator<Arrivals> {
  const timings = [...arrivals.timings];
  const all = (change: (timing: Timing) => Timing): Arrivals => ({
    ...arrivals,
    timings: new Map(timings.map(([name, timing]) => [name, change(timing)])),
  });
  const earliest = Math.min(...timings.map(([, { start }]) => start));
  if (arrivals.span > 2) yield { ...arrivals, span: Math.max(2, arrivals.span / 2) };
  if (timings.length > 0 && earliest > 0) yield all(({ start, delays }) => ({ start: start - earliest, delays }));
  if (arrivals.jitter !== 'first') yield { ...arrivals, jitter: 'first' };
  for (const round of fallsBetweenSteps(arrivals) ? [Math.floor, Math.ceil] : []) {
    const whole = (time: number): number => round(time / TENTHS) * TENTHS;
    yield all(({ start, delays }) => ({ start: whole(start), delays: delays.map(whole) }));
  }
  for (const [name, { start, delays }] of timings) {
    for (const kept of smaller(delays.length, 0))
      yield withTiming(arrivals, name, { start, delays: delays.slice(0, kept) });
    for (const steps of smaller(Math.ceil(start / TENTHS), 0))
      yield withTiming(arrivals, name, { start: steps * TENTHS, delays });
  }
}
