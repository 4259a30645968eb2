import { z } from 'zod';
import type { TaskSet } from '../../model/task-set/task-set.ts';
import { type Demand, giveUp, MAX_STEPS } from '../common/demand.ts';
import {
  type AnalysisResult,
  bounded,
  type KernelOptions,
  REJECTED,
  type TaskBound,
  unbounded,
} from '../common/result.ts';
import { createSurvey, excess } from './survey.ts';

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
  while (!analyser.take(set)) analyser = createAnalyser(4 * analyser.room);
  return analyser.analyse(set, COSTINGS.indexOf(costs), nonPreemptiveFrom, kernel_blocking, verdictOnly);
}

let analyser = createAnalyser(4096);

/** For sets of up to `room` tasks and sections. It is a closure for the same reason as its survey. */
function createAnalyser(room: number) {
  const survey = createSurvey(room);
  const { cpuStart } = survey;
  const { order, firstPeer, peersEnd, wcet, period, rate, deadline, outsideBlocking, sectionStart } = survey.tasks;
  const { owner, resource, leader, length, count, longestHere } = survey.sections;
  const { users, longestAnywhere, sumOfLongest } = survey.resources;
  /** Per position: the cost with spinning. */
  const cost = new Float64Array(room);
  /** Per section: one access with its wait. */
  const access = new Float64Array(room);
  /** Per CPU: its longest access. */
  const longestAccess = new Float64Array(room);
  let surveyed: TaskSet | undefined;
  /** What those three hold: the costing, for so many of the surveyed set's CPUs. MSRP and MrsP share it. */
  const charged = { costing: IDEAL, cpus: 0 };

  /** Variants run one after another on the same immutable set, so the last survey is usually the next. */
  function take(set: TaskSet): boolean {
    if (surveyed === set) return true;
    charged.cpus = 0;
    surveyed = survey.take(set) ? set : undefined;
    return surveyed === set;
  }

  function analyse(
    set: TaskSet,
    costing: number,
    nonPreemptiveFrom: number,
    kernelBlocking: number,
    verdictOnly: boolean,
  ): AnalysisResult {
    const bounds: TaskBound[] | undefined = verdictOnly ? undefined : [];
    let schedulable = true;
    if (charged.costing !== costing) charged.cpus = 0;
    charged.costing = costing;
    for (let cpu = 0; cpu < set.cpus; cpu++) {
      const first = cpuStart[cpu];
      const end = cpuStart[cpu + 1];
      if (cpu === charged.cpus) longestAccess[charged.cpus++] = chargeSections(first, end, costing);
      const mostBlocking = Math.max(longestAccess[cpu], kernelBlocking);
      let summed = first;
      let allCosts = 0;
      let allLoad = 0;
      for (let at = first; at < end; at++) {
        for (; summed < peersEnd[at]; summed++) {
          allCosts += cost[summed];
          allLoad += cost[summed] * rate[summed];
        }
        // Each other task has at most deadline / period + 1 jobs by the deadline. Most verdicts need no more than that.
        const mostWork = allCosts + deadline[at] * (allLoad - cost[at] * rate[at]);
        if (!bounds && MARGIN * (mostBlocking + outsideBlocking[at] + mostWork) <= deadline[at]) continue;
        const blocked = costing === IDEAL ? 0 : longestBlocker(at, end, nonPreemptiveFrom);
        const blocking = Math.max(blocked, kernelBlocking) + outsideBlocking[at];
        const response = responseOf(at, first, summed, blocking, blocking + allCosts);
        schedulable &&= response !== null;
        if (!bounds && !schedulable) return REJECTED;
        if (!bounds) continue;
        const parts = { execution: wcet[at], blocking, spinning: cost[at] - wcet[at] };
        bounds[order[at]] = response === null ? unbounded(blocking) : bounded(response, parts);
      }
    }
    return bounds ? { schedulable, tasks: bounds } : ACCEPTED;
  }

  /** Fills in the costs of one CPU's tasks and accesses, and returns that of the longest access. */
  function chargeSections(first: number, end: number, costing: number): number {
    for (let at = first; at < end; at++) cost[at] = wcet[at];
    if (costing === IDEAL) return 0;
    let longest = 0;
    for (let section = sectionStart[first], last = sectionStart[end]; section < last; section++) {
      const whole = accessCost(section, costing);
      access[section] = whole;
      cost[owner[section]] += count[section] * (whole - length[section]);
      longest += excess(whole, longest);
    }
    return longest;
  }

  /** The longest access of a less urgent task, before the position `end`, that can block the task at `at`. */
  function longestBlocker(at: number, end: number, nonPreemptiveFrom: number): number {
    let longest = 0;
    for (let section = sectionStart[peersEnd[at]]; section < sectionStart[end]; section++) {
      const blocks = +(firstPeer[owner[leader[section]]] <= at) | +(users[resource[section]] >= nonPreemptiveFrom);
      longest += excess(blocks * access[section], longest);
    }
    return longest;
  }

  /** One access with its wait: Eqs. 5, 4 and 1 of Garrido et al. Their ideal baseline has neither waiting nor blocking. */
  function accessCost(section: number, costing: number): number {
    const number = resource[section];
    if (costing === HOMOGENEOUS) return users[number] * longestAnywhere[number];
    const others = sumOfLongest[number];
    return costing === PER_PROCESSOR ? others : others + length[section] - longestHere[leader[section]];
  }

  /** `fixedPoint`, over the positions from `first` to `end` but its own. */
  function responseOf(own: number, first: number, end: number, blocking: number, start: number): number | null {
    for (let window = start, steps = 0; window <= deadline[own]; steps++) {
      let next = blocking + cost[own];
      for (let at = first; at < end; at++) if (at !== own) next += Math.ceil(window / period[at]) * cost[at];
      if (next === window) return window;
      if (steps > MAX_STEPS) return giveUp(cost[own], othersOf(own, first, end));
      window = next;
    }
    return null;
  }

  function othersOf(own: number, first: number, end: number): Demand[] {
    const all = Array.from(cost.subarray(first, end), (each, at) => ({
      cost: each,
      period: period[first + at],
      jitter: 0,
    }));
    return all.toSpliced(own - first, 1);
  }

  return { room, take, analyse };
}
