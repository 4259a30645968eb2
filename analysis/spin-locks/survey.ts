import type { TaskSet } from '../../model/task-set/task-set.ts';

/**
 * A partitioned set as the spin-lock analyses read it: tasks by CPU and then by falling priority, and how each
 * resource is used. A campaign analyses millions of sets, so there is one survey, whose arrays are used again.
 */
class Survey {
  /** Per CPU, and one more: its first position. */
  cpuStart = new Int32Array(0);
  /** Per position: the task's index in the set. */
  order = new Int32Array(0);
  /** Per position. `rate` is 1 / period. */
  wcet = new Float64Array(0);
  period = new Float64Array(0);
  rate = new Float64Array(0);
  deadline = new Float64Array(0);
  outsideBlocking = new Float64Array(0);
  /** Per position, for an analysis to fill in: the cost with spinning, and the longest section that can block it. */
  cost = new Float64Array(0);
  blocked = new Float64Array(0);
  /** Per position, and one more: its first section. */
  sectionStart = new Int32Array(0);
  /** Per section. */
  resource = new Int32Array(0);
  length = new Float64Array(0);
  count = new Float64Array(0);
  /** Per section: the longest on its resource from its own CPU. */
  longestHere = new Float64Array(0);
  /** Per section: the first position on its CPU whose priority is not above the resource's ceiling there. */
  ceilingAt = new Int32Array(0);
  /** Per position: the first and one past the last position with its priority. */
  firstPeer = new Int32Array(0);
  peersEnd = new Int32Array(0);
  /** Per resource. */
  cpus = new Int32Array(0);
  longestAnywhere = new Float64Array(0);
  sumOfLongest = new Float64Array(0);

  private set: TaskSet | undefined;
  private readonly numbers = new Map<string, number>();
  /** Per resource, while a CPU is surveyed. */
  private seenOn = new Int32Array(0);
  private longest = new Float64Array(0);
  private ceiling = new Int32Array(0);

  /** Variants run one after another on the same immutable set, so the last survey is usually the next. */
  of(set: TaskSet): this {
    if (this.set === set) return this;
    this.set = undefined;
    let sections = 0;
    for (const task of set.tasks) sections += task.sections.length;
    this.makeRoom(Math.max(set.tasks.length, set.cpus, sections) + 1);
    this.sort(set);
    this.listSections(set);
    for (let cpu = 0; cpu < set.cpus; cpu++) this.surveyCpu(cpu);
    this.set = set;
    return this;
  }

  private sort({ tasks, cpus }: TaskSet): void {
    const { cpuStart, order, firstPeer, peersEnd } = this;
    for (let cpu = 0; cpu <= cpus; cpu++) cpuStart[cpu] = 0;
    for (const task of tasks) cpuStart[(task.cpu as number) + 1]++;
    // Until the peers are known, their array holds each CPU's next free position.
    for (let cpu = 0; cpu < cpus; cpu++) {
      cpuStart[cpu + 1] += cpuStart[cpu];
      peersEnd[cpu] = cpuStart[cpu];
    }
    for (let index = 0; index < tasks.length; index++) {
      const { cpu, priority } = tasks[index];
      let at = peersEnd[cpu as number]++;
      for (const first = cpuStart[cpu as number]; at > first && tasks[order[at - 1]].priority < priority; at--)
        order[at] = order[at - 1];
      order[at] = index;
    }
    for (let cpu = 0; cpu < cpus; cpu++) {
      for (let first = cpuStart[cpu], end = first; first < cpuStart[cpu + 1]; first = end) {
        const { priority } = tasks[order[first]];
        while (end < cpuStart[cpu + 1] && tasks[order[end]].priority === priority) end++;
        for (let at = first; at < end; at++) {
          firstPeer[at] = first;
          peersEnd[at] = end;
        }
      }
    }
  }

  private listSections({ tasks }: TaskSet): void {
    const { numbers, order, sectionStart, resource, length, count } = this;
    let next = 0;
    for (let at = 0; at < tasks.length; at++) {
      sectionStart[at] = next;
      const task = tasks[order[at]];
      this.wcet[at] = task.wcet;
      this.period[at] = task.period;
      this.rate[at] = 1 / task.period;
      this.deadline[at] = task.deadline;
      this.outsideBlocking[at] = task.blocking;
      for (let each = 0; each < task.sections.length; each++) {
        const section = task.sections[each];
        const number = numbers.get(section.resource) ?? numbers.size;
        if (number === numbers.size) numbers.set(section.resource, number);
        resource[next] = number;
        length[next] = section.length;
        count[next++] = section.count;
        this.cpus[number] = this.longestAnywhere[number] = this.sumOfLongest[number] = 0;
        this.seenOn[number] = -1;
      }
    }
    sectionStart[tasks.length] = next;
  }

  private surveyCpu(cpu: number): void {
    const { sectionStart, resource, length, seenOn, longest, ceiling, sumOfLongest, longestAnywhere } = this;
    const first = this.cpuStart[cpu];
    const end = this.cpuStart[cpu + 1];
    for (let at = first; at < end; at++) {
      for (let section = sectionStart[at]; section < sectionStart[at + 1]; section++) {
        const number = resource[section];
        if (seenOn[number] !== cpu) {
          seenOn[number] = cpu;
          longest[number] = 0;
          ceiling[number] = this.firstPeer[at];
          this.cpus[number]++;
        }
        if (length[section] <= longest[number]) continue;
        sumOfLongest[number] += length[section] - longest[number];
        longest[number] = length[section];
        if (length[section] > longestAnywhere[number]) longestAnywhere[number] = length[section];
      }
    }
    for (let section = sectionStart[first]; section < sectionStart[end]; section++) {
      this.longestHere[section] = longest[resource[section]];
      this.ceilingAt[section] = ceiling[resource[section]];
    }
  }

  /** Resources keep their numbers from set to set, until those might not fit. */
  private makeRoom(needed: number): void {
    if (this.numbers.size + needed > this.order.length) this.numbers.clear();
    if (2 * needed <= this.order.length) return;
    for (const [name, array] of Object.entries(this)) {
      if (array instanceof Int32Array) Object.assign(this, { [name]: new Int32Array(4 * needed) });
      if (array instanceof Float64Array) Object.assign(this, { [name]: new Float64Array(4 * needed) });
    }
  }
}

export type SpinSurvey = Survey;

const survey = new Survey();

/** Valid until the next call. */
export function spinSurvey(set: TaskSet): SpinSurvey {
  return survey.of(set);
}
