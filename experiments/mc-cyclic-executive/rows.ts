import type { Executed } from './execute.ts';
import { boundsOf, optimum, planFrame } from './frame.ts';
import type { Construction } from './periodic.ts';
import type { FrameSystem } from './system.ts';

// The tables as JSON, with times back in the system's unit. Frames and cores count from 1, as in the paper.

export function frameRows({ initial, frames, plans }: Construction, steps: number): string {
  const rows = plans.flatMap((final, index) =>
    [
      { stage: 'initial', frame: initial[index], plan: planFrame(initial[index], 'simple') },
      { stage: 'final', frame: frames[index], plan: final },
    ].map(({ stage, frame, plan }) => {
      const { deltaLo, sMin, sMax } = boundsOf(frame);
      const best = optimum(frame);
      return {
        frame: index + 1,
        stage,
        s_min: sMin / steps,
        s_max: sMax / steps,
        s: plan.switchAt / steps,
        delta_lo: deltaLo / steps,
        delta_hi: plan.deltaHi / steps,
        needed: plan.needed / steps,
        optimum: best === null ? null : best / steps,
      };
    }),
  );
  return JSON.stringify(rows);
}

export function partRows({ tasks }: FrameSystem, { initial, frames, plans }: Construction, steps: number): string {
  const rows = plans.flatMap(({ moved }, index) =>
    tasks.map(({ name }, job) => ({
      frame: index + 1,
      task: name,
      initial: [initial[index].hi[job].lo + initial[index].lo[job], initial[index].hi[job].excess].map(
        (time) => time / steps,
      ),
      final: [frames[index].hi[job].lo + frames[index].lo[job], frames[index].hi[job].excess].map(
        (time) => time / steps,
      ),
      moved: moved[job] / steps,
    })),
  );
  return JSON.stringify(rows);
}

export function sliceRows({ tasks }: FrameSystem, slices: readonly Executed[], steps: number): string {
  const rows = slices.map(({ job, core, start, end, work }) => ({
    task: tasks[job].name,
    core: core + 1,
    start: start / steps,
    finish: end / steps,
    work,
  }));
  return JSON.stringify(rows);
}
