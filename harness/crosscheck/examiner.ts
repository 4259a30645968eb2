import { InputError } from '../../model/errors.ts';
import type { Overheads } from '../../model/overheads/overheads.ts';
import type { TaskSet } from '../../model/task-set/task-set.ts';
import { Binder } from '../../model/time/time-steps.ts';
import { deepFreeze } from '../modules/freeze.ts';
import { type ModuleCall, type Prepared, prepare, usesPlugIn } from '../modules/module-call.ts';
import { type SetResult, setResult } from '../modules/set-result.ts';
import { streamOf } from '../modules/stream.ts';
import { TrialRunner } from '../modules/trial.ts';
import type { Jitter, Scenario } from './arrivals.ts';
import { isTooDear } from './busy-period.ts';
import { type Promises, type Violation, violationOf } from './violation.ts';

export interface Pairing {
  readonly test: ModuleCall<'backend'>;
  readonly simulator: ModuleCall<'backend'>;
}

export interface Observed {
  readonly violation: Violation | undefined;
  readonly jobs: number;
  /** Per task, its longest response, in the set's unit. */
  readonly longest: readonly number[];
}

type Backend = Prepared<'backend'>;

const OBSERVED = ['released', 'deadlock', 'deadlock_cycle', 'misses', 'max_response', 'max_unfinished'];

/** Holds a test against the simulator. */
export class Examiner {
  private readonly test: TrialRunner;
  private readonly verdict: TrialRunner | undefined;
  private readonly isBuiltIn: boolean;
  private readonly isSoft: boolean;
  private readonly simulators: Record<Jitter, Backend>;
  private readonly costs: Binder<unknown>;
  /** One for each time base, as a runner converts its parameters again whenever that changes. */
  private readonly runners = new Map<string, TrialRunner>();

  private constructor(test: Backend, simulators: Record<Jitter, Backend>) {
    this.test = runnerFor(test, ['schedulable', 'response']);
    this.verdict = 'schedulable' in test.module.metrics ? runnerFor(test, ['schedulable']) : undefined;
    this.isBuiltIn = !usesPlugIn(test);
    this.isSoft = test.test?.test.soft === true;
    this.simulators = simulators;
    this.costs = new Binder(simulators.first.parameters);
  }

  static async create({ test, simulator }: Pairing): Promise<Examiner> {
    const simulating = (jitter: Jitter): Promise<Backend> =>
      prepare({ ...simulator, settings: { jitter, ...simulator.settings } });
    const [first, random, max] = await Promise.all([simulating('first'), simulating('random'), simulating('max')]);
    return new Examiner(await prepare(test), { first, random, max });
  }

  /** Throws where the test refuses the set. */
  async analyse(set: TaskSet): Promise<Promises> {
    const { schedulable, tasks } = await resultOf(this.test, this.guarded(set));
    const bounds = tasks.map(({ response }, index) => {
      // Many tests stop iterating at the deadline, and return the value they had got to.
      const isBound =
        typeof response === 'number' &&
        (this.isBuiltIn || this.isSoft || response <= set.inUnit(set.tasks[index].deadline));
      return isBound ? response : null;
    });
    return { schedulable: schedulable === true, bounds, soft: this.isSoft };
  }

  /** False too for a set that the test refuses. A test with no verdict accepts a set by bounding all its tasks. */
  async accepts(set: TaskSet): Promise<boolean> {
    try {
      if (this.verdict) return (await this.verdict.run(this.guarded(set), 0)).values[0] === true;
      return !(await this.analyse(set)).bounds.includes(null);
    } catch {
      return false;
    }
  }

  async observe({ set, jitter }: Scenario, promises: Promises): Promise<Observed> {
    const key = `${jitter} ${set.places}`;
    const runner = this.runners.get(key) ?? runnerFor(this.simulators[jitter], OBSERVED);
    this.runners.set(key, runner);
    const result = await resultOf(runner, set);
    return {
      violation: violationOf(result, promises),
      jobs: Number(result.released),
      longest: result.tasks.map(({ max_response }) => Number(max_response)),
    };
  }

  /** Undefined too if the test or the simulator refuses its set. */
  async violationIn(scenario: Scenario, analysed: TaskSet): Promise<Violation | undefined> {
    try {
      return (await this.observe(scenario, await this.analyse(analysed))).violation;
    } catch {
      return undefined;
    }
  }

  isTooDear(given: TaskSet): boolean {
    const { set, parameters } = this.costs.bind(given);
    return isTooDear(set, parameters as Overheads);
  }

  private guarded(set: TaskSet): TaskSet {
    if (!this.isBuiltIn) deepFreeze(set);
    return set;
  }
}

export function requireVerdict({ metrics, taskMetrics }: { metrics: object; taskMetrics?: object }, use: string): void {
  if ('schedulable' in metrics || (taskMetrics && 'response' in taskMetrics)) return;
  throw new InputError(
    `${use} promises nothing to check; declare the metric schedulable, or the per-task metric response`,
  );
}

/** A runner of a kernel or the simulator, with just what a violation is read from. */
export function judgeOf(backend: Backend): TrialRunner {
  return runnerFor(backend, OBSERVED);
}

export async function resultOf(runner: TrialRunner, set: TaskSet): Promise<SetResult> {
  return setResult(runner, await runner.run(set, 0));
}

/** With this stream and sample 0, `schedlab simulate` repeats a saved scenario draw for draw. */
function runnerFor(backend: Backend, wanted: readonly string[]): TrialRunner {
  const { module } = backend;
  const perTask = Object.entries(module.taskMetrics ?? {}).filter(([name]) => wanted.includes(name));
  const stored = { metrics: wanted.filter((name) => name in module.metrics), taskResults: perTask.length > 0 };
  const narrowed = { ...backend, module: { ...module, taskMetrics: Object.fromEntries(perTask) } };
  return new TrialRunner({ transforms: [], backend: narrowed, stored }, streamOf(1));
}
