import { stats } from 'schedlab';
import { type Frame, least, type Plan, planFrame, type Scheme } from './frame.ts';
import { type FrameSystem, type FrameTask, majorCycle, type Part } from './system.ts';

// Section 4 of Burns and Baruah (2017). Times are whole steps, and a task's period in frames divides its C(HI).

interface PlannedFrame extends Frame {
  readonly hi: Part[];
  readonly lo: number[];
}

export interface Construction {
  /** Every frame before any work was pushed, and without the longer LO tasks. */
  readonly initial: readonly Frame[];
  readonly frames: readonly Frame[];
  /** For each frame, up to the first that does not fit. */
  readonly plans: readonly Plan[];
  /** Why there is no table. With more than one frame, that does not prove that none exists. */
  readonly rejection?: string;
}

const NOTHING: Part = { lo: 0, excess: 0 };

/** Eqs. 8 and 9. */
function split({ cLo, cHi, frames }: FrameTask): Part[] {
  const share = cHi / frames;
  return Array.from({ length: frames }, (_, index) => {
    const lo = Math.max(0, Math.min(share, cLo - index * share));
    return { lo, excess: share - lo };
  });
}

export function construct(system: FrameSystem, scheme: Scheme): Construction {
  const { cores, frame: length, tasks } = system;
  const splits = tasks.map((task) => (task.isHi ? (task.parts ?? split(task)) : [NOTHING]));
  const initial = Array.from({ length: majorCycle(system) }, (_, index) => ({
    cores,
    length,
    hi: splits.map((parts) => parts[index % parts.length]),
    lo: tasks.map(({ isHi, frames, cLo }) => (isHi || frames > 1 ? 0 : cLo)),
  }));
  const frames = initial.map((frame) => ({ ...frame, hi: [...frame.hi], lo: [...frame.lo] }));
  const plans: Plan[] = [];
  for (const [index, frame] of frames.entries()) {
    const movable = [...tasks.keys()].filter((job) => tasks[job].isHi && (index + 1) % tasks[job].frames !== 0);
    pushUntilFit(frame, frames[index + 1], movable, scheme);
    plans.push(planFrame(frame, scheme));
    if (plans[index].needed > length) return { initial, frames, plans, rejection: `frame ${index + 1} does not fit` };
  }
  const rejection = placeLongLoTasks(tasks, frames, plans);
  // The longer LO tasks leave each switch where it is, but add to what the frame needs.
  return { initial, frames, plans: frames.map((frame) => planFrame(frame, scheme)), rejection };
}

/** Pushes the least that works, from the largest part first. A part's excess goes before any of its LO budget. */
function pushUntilFit(frame: PlannedFrame, next: PlannedFrame, movable: number[], scheme: Scheme): void {
  const fits = (hi: readonly Part[]): boolean => planFrame({ ...frame, hi }, scheme).needed <= frame.length;
  for (const job of movable.sort((a, b) => frame.hi[b].lo - frame.hi[a].lo)) {
    if (fits(frame.hi)) return;
    const { lo, excess } = frame.hi[job];
    const less = (amount: number): Part => ({
      lo: lo - Math.max(0, amount - excess),
      excess: Math.max(0, excess - amount),
    });
    const kept = less(least(0, lo + excess, (amount) => fits(frame.hi.with(job, less(amount)))));
    frame.hi[job] = kept;
    next.hi[job] = { lo: next.hi[job].lo + lo - kept.lo, excess: next.hi[job].excess + excess - kept.excess };
  }
}

/** Shorter periods first, then larger budgets. A job goes whole into the first frame that can take it, or else is split. */
function placeLongLoTasks(tasks: readonly FrameTask[], frames: PlannedFrame[], plans: Plan[]): string | undefined {
  const roomIn = (index: number): number => {
    const { cores, length, lo } = frames[index];
    const window = length - plans[index].switchAt;
    return Math.min(window, cores * window - stats.sum(lo));
  };
  const long = [...tasks.entries()].filter(([, task]) => !task.isHi && task.frames > 1);
  for (const [job, task] of long.sort(([, a], [, b]) => a.frames - b.frames || b.cLo - a.cLo)) {
    for (let first = 0; first < frames.length; first += task.frames) {
      const period = Array.from({ length: task.frames }, (_, offset) => first + offset);
      const whole = period.find((index) => roomIn(index) >= task.cLo);
      let left = task.cLo;
      for (const index of whole === undefined ? period : [whole]) {
        frames[index].lo[job] = Math.min(left, roomIn(index));
        left -= frames[index].lo[job];
      }
      if (left > 0) return `no room for ${task.name} in frames ${first + 1} to ${first + task.frames}`;
    }
  }
  return undefined;
}
