import type { TaskSet } from '../../../model/task-set/task-set.ts';
import * as integerMath from '../../../model/time/integers.ts';
import type { TaskOutcome } from '../../schedule/schedule-metrics.ts';
import type { Tally } from '../../schedule/tally.ts';
import * as shared from './columns.ts';
import * as layout from './segments.ts';

const { lowestBit } = integerMath;
const { COLUMNS, NEVER, advanceTimer, complete, lesser, setEnd } = shared;
const { period, release, left, backlog, preemptions, lateYields, migrations, timers, ends } = COLUMNS;
const { LEVELS, MOST, NO_RESOURCE } = layout;
const { homes, levels, firsts, tasksByLevel, lengths, resources, ceilings, passable } = layout.SEGMENTS;
const NONE = -1;
/** Where a job stands with the resource of its segment. */
const OUTSIDE = 0;
const WANTS = 1;
const WAITS = 2;
const HOLDS = 3;

// Per task, of its oldest job. It has a host only while it is helped.
const current = new Int32Array(MOST);
const states = new Int32Array(MOST);
const hosts = new Int32Array(MOST);
const lastHosts = new Int32Array(MOST);
const blocking = new Float64Array(MOST);
const spinning = new Float64Array(MOST);
// Per task, over its jobs.
const [maxBlocking, sumBlocking, maxSpinning, sumSpinning] = [0, 1, 2, 3].map(() => new Float64Array(MOST));
// Per CPU. The first three have a bit for each level: it has a job, a job is raised to it, its job is blocked.
const active = new Int32Array(LEVELS);
const raised = new Int32Array(LEVELS);
const blocked = new Int32Array(LEVELS);
const owners = new Int32Array(LEVELS);
const runners = new Int32Array(LEVELS);
const chargedUntil = new Float64Array(LEVELS);
/** The job raised to cpu * LEVELS + level. */
const raisers = new Int32Array(MOST);
// Per resource, its holder and the last of its waiters; per task, the one that is served after it.
const holders = new Int32Array(MOST);
const lastInLine = new Int32Array(MOST);
const nextInLine = new Int32Array(MOST);
/** The present instant. A call would put it on the heap, as V8 does with a large number. */
const clock = new Float64Array(MOST);

/**
 * Partitioned periodic tasks with distinct fixed priorities and flat sections, under IPCP, MSRP (`pinsGlobal`) or MrsP,
 * with the answers of the general engine. The three differ only in their ceilings, as only MrsP's leave a holder to help.
 */
export function simulateCeilingLocks(set: TaskSet, pinsGlobal: boolean, options: shared.PlainOptions): TaskOutcome[] {
  return shared.simulateWith(set.tasks, set.cpus, options, (scale, tallies) => {
    layout.layOut(set, pinsGlobal, scale);
    return new Loop(set.cpus, scale, tallies);
  });
}

class Loop implements shared.Loop {
  private readonly tallies: readonly Tally[];
  private readonly count: number;
  private readonly cpus: number;
  private readonly scale: number;
  // A bit for each CPU: something has happened on it at this instant; its owner spins, or one of its jobs is helped.
  private touched = 0;
  private entangled = 0;
  /** The jobs whose predecessors have ended at this instant, past their release. */
  private readonly overran: number[] = [];

  constructor(cpus: number, scale: number, tallies: readonly Tally[]) {
    this.tallies = tallies;
    this.count = tallies.length;
    this.cpus = cpus;
    this.scale = scale;
    for (const array of [hosts, owners, runners, holders]) array.fill(NONE);
    for (const array of [blocking, spinning, maxBlocking, sumBlocking, maxSpinning, sumSpinning])
      array.fill(0, 0, this.count);
    for (const array of [active, raised, blocked, chargedUntil]) array.fill(0);
  }

  runBefore(until: number): void {
    const { ends, timers, backlog } = COLUMNS;
    const { scale } = this;
    for (;;) {
      const event = lesser(ends[1], timers[0]);
      if (event >= until) return;
      const now = event - (event & (scale - 1));
      clock[0] = now;
      while (ends[1] < now + scale) this.finish();
      while (timers[0] < now + scale) {
        const task = timers[0] & ((scale >> 1) - 1);
        advanceTimer(task, this.count);
        this.touch(homes[task]);
        if (backlog[task]++ === 0) this.activate(task);
      }
      if (this.touched !== 0) this.settle();
    }
  }

  stopAt(horizon: number): void {
    clock[0] = horizon;
    while (ends[1] < horizon + this.scale) this.finish();
    for (let cpu = 0; cpu < this.cpus; cpu++) this.touch(cpu);
    for (const [task, tally] of this.tallies.entries()) {
      countWaiting(task);
      tally.maxBlocking = maxBlocking[task] / this.scale;
      tally.sumBlocking = sumBlocking[task] / this.scale;
      tally.maxSpinning = maxSpinning[task] / this.scale;
      tally.sumSpinning = sumSpinning[task] / this.scale;
    }
  }

  private finish(): void {
    const cpu = ends[1] & (this.scale - 1);
    const task = runners[cpu];
    setEnd(this.cpus + cpu, NEVER);
    if (this.passSection(task, cpu)) return;
    this.touch(cpu);
    if (homes[task] !== cpu) this.touch(homes[task]);
    if (states[task] === HOLDS) this.unlock(task);
    if (current[task] + 1 < firsts[task + 1]) this.enter(task, current[task] + 1);
    else this.end(task);
  }

  /** Decides what runs on the CPUs that were touched. */
  private settle(): void {
    for (let bits = this.touched; bits !== 0; bits &= bits - 1) this.dispatch(lowestBit(bits));
    if (this.overran.length > 0) this.countLateYields();
    if (this.entangled !== 0) this.placeWithHelp();
    for (let bits = this.touched; bits !== 0; bits &= bits - 1) this.resume(lowestBit(bits));
    this.touched = 0;
  }

  /** A free resource that is locked and unlocked before anything else happens might as well not be there. */
  private passSection(task: number, cpu: number): boolean {
    const next = current[task] + 1;
    if (passable[next] === 0 || this.touched !== 0 || holders[resources[next]] !== NONE) return false;
    if (clock[0] + lengths[next] + this.scale > lesser(ends[1], timers[0])) return false;
    const both = lengths[next] + lengths[next + 1];
    current[task] = next + 1;
    left[task] += both;
    setEnd(this.cpus + cpu, clock[0] + both + cpu);
    return true;
  }

  /** Charges the time since the CPU was last touched, before anything on it changes. */
  private touch(cpu: number): void {
    const now = clock[0];
    const elapsed = now - chargedUntil[cpu];
    const runner = runners[cpu];
    this.touched |= 1 << cpu;
    chargedUntil[cpu] = now;
    if (runner !== NONE) left[runner] -= elapsed;
    if ((blocked[cpu] | (this.entangled & (1 << cpu))) !== 0) this.chargeWaiting(cpu, elapsed);
  }

  private chargeWaiting(cpu: number, elapsed: number): void {
    const owner = owners[cpu];
    if (owner !== NONE && states[owner] === WAITS) spinning[owner] += elapsed;
    for (let bits = blocked[cpu]; bits !== 0; bits &= bits - 1)
      blocking[tasksByLevel[cpu * LEVELS + lowestBit(bits)]] += elapsed;
  }

  private activate(task: number): void {
    active[homes[task]] |= 1 << levels[task];
    lastHosts[task] = homes[task];
    this.enter(task, firsts[task]);
  }

  private enter(task: number, segment: number): void {
    current[task] = segment;
    states[task] = resources[segment] === NO_RESOURCE ? OUTSIDE : WANTS;
    left[task] = lengths[segment];
  }

  private end(task: number): void {
    const home = homes[task];
    complete(task, clock[0]);
    release[task] += period[task];
    if (blocking[task] + spinning[task] > 0) countWaiting(task);
    active[home] &= ~(1 << levels[task]);
    if (owners[home] === task) owners[home] = NONE;
    if (--backlog[task] === 0) return;
    this.overran.push(task);
    this.activate(task);
  }

  /** The job at the most urgent level gets the CPU, a raised one before that level's own. Then it may lock. */
  private dispatch(cpu: number): void {
    const before = owners[cpu];
    if (active[cpu] === 0) {
      blocked[cpu] = 0;
      return;
    }
    const level = lowestBit(active[cpu] | raised[cpu]);
    const owner =
      ((raised[cpu] >> level) & 1) === 1 ? raisers[cpu * LEVELS + level] : tasksByLevel[cpu * LEVELS + level];
    if (before !== NONE) preemptions[before] += +(before !== owner);
    owners[cpu] = owner;
    blocked[cpu] = active[cpu] & ~(-1 << levels[owner]);
    if (states[owner] === WANTS) this.request(owner, cpu);
    if (states[owner] === WAITS) this.entangled |= 1 << cpu;
  }

  private request(task: number, cpu: number): void {
    const segment = current[task];
    const resource = resources[segment];
    const ceiling = ceilings[segment];
    const isFree = holders[resource] === NONE;
    raised[cpu] |= 1 << ceiling;
    raisers[cpu * LEVELS + ceiling] = task;
    states[task] = isFree ? HOLDS : WAITS;
    if (isFree) holders[resource] = task;
    else nextInLine[lastInLine[resource]] = task;
    lastInLine[resource] = task;
    nextInLine[task] = NONE;
  }

  private unlock(task: number): void {
    const segment = current[task];
    const heir = nextInLine[task];
    raised[homes[task]] &= ~(1 << ceilings[segment]);
    states[task] = OUTSIDE;
    holders[resources[segment]] = heir;
    if (heir === NONE) return;
    this.touch(homes[heir]);
    states[heir] = HOLDS;
  }

  /** The rules of helping.ts, where a waiter holds nothing. */
  private placeWithHelp(): void {
    for (let bits = this.entangled; bits !== 0; bits &= bits - 1) this.touch(lowestBit(bits));
    const concerned: number[] = [];
    for (let bits = this.touched; bits !== 0; bits &= bits - 1) concerned.push(lowestBit(bits));
    this.entangled = 0;
    for (const cpu of concerned) {
      const runner = runners[cpu];
      if (runner === NONE || (hosts[runner] === cpu && runner === this.awaitedOn(cpu))) continue;
      if (hosts[runner] === cpu) hosts[runner] = NONE;
      runners[cpu] = NONE;
    }
    for (const cpu of concerned) {
      const holder = this.awaitedOn(cpu);
      if (holder === NONE) continue;
      this.entangled |= 1 << cpu;
      if (hosts[holder] === NONE && owners[homes[holder]] !== holder) this.help(holder);
      if (hosts[holder] === NONE) continue;
      this.touch(homes[holder]);
      this.entangled |= 1 << homes[holder];
    }
  }

  /** The first waiter that has its own CPU lends it. */
  private help(holder: number): void {
    let waiter = nextInLine[holder];
    while (owners[homes[waiter]] !== waiter) waiter = nextInLine[waiter];
    hosts[holder] = homes[waiter];
    runners[homes[waiter]] = holder;
  }

  private awaitedOn(cpu: number): number {
    const owner = owners[cpu];
    return owner !== NONE && states[owner] === WAITS ? holders[resources[current[owner]]] : NONE;
  }

  private resume(cpu: number): void {
    let runner = owners[cpu];
    if ((this.entangled & (1 << cpu)) !== 0 && runner !== NONE) {
      if (states[runner] === WAITS) runner = runners[cpu];
      else if (hosts[runner] !== NONE) runner = NONE;
    }
    runners[cpu] = runner;
    if (runner === NONE) {
      setEnd(this.cpus + cpu, NEVER);
      return;
    }
    migrations[runner] += +(lastHosts[runner] !== cpu);
    lastHosts[runner] = cpu;
    setEnd(this.cpus + cpu, clock[0] + left[runner] + cpu);
  }

  private countLateYields(): void {
    for (const task of this.overran.splice(0)) if (owners[homes[task]] !== task) lateYields[task]++;
  }
}

function countWaiting(task: number): void {
  sumBlocking[task] += blocking[task];
  sumSpinning[task] += spinning[task];
  if (blocking[task] > maxBlocking[task]) maxBlocking[task] = blocking[task];
  if (spinning[task] > maxSpinning[task]) maxSpinning[task] = spinning[task];
  blocking[task] = spinning[task] = 0;
}
