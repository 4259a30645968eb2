import { z } from 'zod';
import type { TaskSet } from '../../model/task-set/task-set.ts';
import { MAX_STEPS, TooLong } from '../common/demand.ts';
import {
  type AnalysisResult,
  bounded,
  type KernelOptions,
  REJECTED,
  type TaskBound,
  unbounded,
} from '../common/result.ts';
import { type SpinSurvey, spinSurvey } from './survey.ts';

const COSTINGS = ['heterogeneous', 'per-processor', 'homogeneous', 'ideal'] as const;
type Costing = (typeof COSTINGS)[number];

export const costs = z.enum(COSTINGS).default('heterogeneous').describe('How one access and its wait are costed');

const [PER_PROCESSOR, HOMOGENEOUS, IDEAL] = [1, 2, 3];

const ACCEPTED: AnalysisResult = { schedulable: true, tasks: [] };
/** Far more than the rounding of a sum of doubles, so a bound with this margin is a true one. */
const MARGIN = 1 + 1e-9;

interface SpinOptions extends Pick<KernelOptions, 'kernel_blocking'> {
  readonly costs?: Costing;
}

/**
 * Eqs. 2 and 3 of Garrido, Zamorano, Alonso and de la Puente, "Evaluating MSRP and MrsP with the Multiprocessor
 * Ravenscar Profile", 2017. A resource used from `nonPreemptiveFrom` CPUs or more blocks whatever its ceiling.
 *
 * Assumes partitioned preemptive sporadic tasks with deadlines up to their periods, no jitter and no nesting.
 */
export function spinAnalysis(
  set: TaskSet,
  nonPreemptiveFrom: number,
  options: SpinOptions,
  verdictOnly = false,
): AnalysisResult {
  const { costs = 'heterogeneous', kernel_blocking = 0 } = options;
  const survey = spinSurvey(set);
  const { order, cpuStart, peersEnd, rate, deadline, cost, blocked, outsideBlocking } = survey;
  const costing = COSTINGS.indexOf(costs);
  const bounds: TaskBound[] | undefined = verdictOnly ? undefined : [];
  let schedulable = true;
  for (let cpu = 0; cpu < set.cpus; cpu++) {
    const first = cpuStart[cpu];
    const end = cpuStart[cpu + 1];
    chargeSections(survey, first, end, costing, nonPreemptiveFrom);
    let summed = first;
    let allCosts = 0;
    let allLoad = 0;
    for (let at = first; at < end; at++) {
      for (; summed < peersEnd[at]; summed++) {
        allCosts += cost[summed];
        allLoad += cost[summed] * rate[summed];
      }
      const blocking = Math.max(blocked[at], kernel_blocking) + outsideBlocking[at];
      // Each other task has at most deadline / period + 1 jobs by the deadline. Most verdicts need no more than that.
      const othersLoad = allLoad - cost[at] * rate[at];
      if (!bounds && MARGIN * (blocking + allCosts + deadline[at] * othersLoad) <= deadline[at]) continue;
      const response = responseOf(survey, at, first, summed, blocking, blocking + allCosts, deadline[at]);
      schedulable &&= response !== null;
      if (!bounds && !schedulable) return REJECTED;
      if (!bounds) continue;
      const parts = { execution: survey.wcet[at], blocking, spinning: cost[at] - survey.wcet[at] };
      bounds[order[at]] = response === null ? unbounded(blocking) : bounded(response, parts);
    }
  }
  return bounds ? { schedulable, tasks: bounds } : ACCEPTED;
}

function chargeSections(
  survey: SpinSurvey,
  first: number,
  end: number,
  costing: number,
  nonPreemptiveFrom: number,
): void {
  const { wcet, cost, blocked, sectionStart, resource, length, count, cpus, ceilingAt, firstPeer } = survey;
  for (let at = first; at < end; at++) {
    let total = wcet[at];
    blocked[at] = 0;
    for (let section = sectionStart[at]; costing !== IDEAL && section < sectionStart[at + 1]; section++) {
      const access = accessCost(survey, section, costing);
      total += count[section] * (access - length[section]);
      const highest = cpus[resource[section]] >= nonPreemptiveFrom ? first : ceilingAt[section];
      for (let above = highest; above < firstPeer[at]; above++) if (access > blocked[above]) blocked[above] = access;
    }
    cost[at] = total;
  }
}

/** One access with its wait: Eqs. 5, 4 and 1 of Garrido et al. Their ideal baseline has neither waiting nor blocking. */
function accessCost(survey: SpinSurvey, section: number, costing: number): number {
  const resource = survey.resource[section];
  if (costing === HOMOGENEOUS) return survey.cpus[resource] * survey.longestAnywhere[resource];
  const others = survey.sumOfLongest[resource];
  return costing === PER_PROCESSOR ? others : others + survey.length[section] - survey.longestHere[section];
}

/** `fixedPoint`, over the positions from `first` to `end` but its own. */
function responseOf(
  { cost, period }: SpinSurvey,
  own: number,
  first: number,
  end: number,
  blocking: number,
  start: number,
  limit: number,
): number | null {
  for (let window = start, steps = 0; window <= limit; steps++) {
    let next = blocking + cost[own];
    for (let at = first; at < end; at++) if (at !== own) next += Math.ceil(window / period[at]) * cost[at];
    if (next === window) return window;
    if (steps > MAX_STEPS) throw new TooLong();
    window = next;
  }
  return null;
}
