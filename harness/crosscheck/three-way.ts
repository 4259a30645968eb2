import { Random } from '../../model/random.ts';
import { isListed, type Task, type TaskSet } from '../../model/task-set/task-set.ts';
import { decimalOf } from '../../model/time/decimal.ts';
import { Duration } from '../../model/time/time.ts';
import { placesNeeded } from '../../model/time/time-steps.ts';
import { randomKey, type TrialRunner } from '../modules/trial.ts';
import { AS_GIVEN, scenarioOf } from './arrivals.ts';
import type { Counterexample } from './counterexample.ts';
import { resultOf } from './examiner.ts';
import type { Findings } from './findings.ts';
import { promisesOf, type Search } from './search.ts';
import { violationOf } from './violation.ts';

/** A test, a calibrated simulator and the kernel itself. */
export interface ThreeWay extends Search {
  readonly kernel: TrialRunner;
  readonly simulator: TrialRunner;
  readonly tickNs: number;
}

export interface Agreement {
  /** Per task and schedule: how far the simulator's worst response is from the kernel's, as a share of that. */
  readonly errors: number[];
  /** The schedules in which the two released different numbers of jobs. */
  otherReleases: number;
}

/** Runs one sample on the kernel, holds it against the other two, and adds to `findings` and `agreement`. */
export async function examineOnKernel(
  search: ThreeWay,
  sample: number,
  findings: Findings,
  agreement: Agreement,
): Promise<Counterexample | undefined> {
  const given = search.transform(search.draw(sample), sample);
  const promises = await promisesOf(search.examiner, given, findings);
  if (!promises) return undefined;
  const random = new Random(randomKey(search.stream, 'scenarios'), sample);
  for (let schedule = 0; schedule < search.schedules; schedule++) {
    const { set } = scenarioOf(
      schedule === 0 ? given : onTicks(withRandomOffsets(given, random), search.tickNs),
      AS_GIVEN,
    );
    const [real, modelled] = [await resultOf(search.kernel, set), await resultOf(search.simulator, set)];
    findings.counts.schedules++;
    findings.counts.jobs += Number(real.released);
    agreement.otherReleases += Number(
      real.tasks.some(({ released }, task) => released !== modelled.tasks[task].released),
    );
    for (const [task, { max_response: observed }] of real.tasks.entries()) {
      const predicted = modelled.tasks[task].max_response;
      if (typeof observed === 'number' && typeof predicted === 'number')
        agreement.errors.push(Math.abs(predicted - observed) / observed);
    }
    const violation = violationOf(real, promises);
    if (!violation) continue;
    findings.violations++;
    return { set, jitter: 'first', violation };
  }
  return undefined;
}

/** Half the time, first releases fall within a job's length of each other: worst cases lie near there. */
function withRandomOffsets(set: TaskSet, random: Random): TaskSet {
  const close = random.next() < 0.5;
  const reach = random.integer(1, random.pick(set.tasks).wcet);
  const latest = set.tasks.reduce((most, { jitter }) => Math.max(most, jitter), 0);
  const offsetOf = ({ period, jitter }: Task): number =>
    close ? latest - jitter + random.integer(0, reach) : random.integer(0, period - 1);
  return set.withTasks((task) => (isListed(task.arrivals) ? {} : { offset: offsetOf(task) }));
}

/** A kernel releases jobs only on its timer's ticks. */
function onTicks(set: TaskSet, tickNs: number): TaskSet {
  const tick = new Duration(decimalOf(1), 'tick', tickNs);
  const fine = set.refined(placesNeeded(tick, set.unit));
  const steps = tick.steps(fine.unit, fine.places);
  return fine.withTasks(({ offset }) => ({ offset: offset - (offset % steps) }));
}
