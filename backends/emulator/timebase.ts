import type { TaskSet } from '../../model/task-set/task-set.ts';
import { decimal } from '../../model/time/decimal.ts';
import { Duration } from '../../model/time/time.ts';

export const TICK_NS = 25;
/** With the flags in qemu.ts. QEMU counts instructions, not cycles: a divide costs what a nop does. */
export const TICKS_PER_INSTRUCTION = 32 / TICK_NS;

/** Converts between a task set's steps and the timer's ticks. A set in ticks is in the timer's. */
export class Timebase {
  /** One step is numerator / denominator ticks. */
  private readonly numerator: bigint;
  private readonly denominator: bigint;

  constructor({ unit, places }: TaskSet) {
    const step = new Duration(decimal(1n, places), unit).in(unit === 'tick' ? 'tick' : 'ns');
    this.numerator = step.digits;
    this.denominator = 10n ** BigInt(step.places) * BigInt(unit === 'tick' ? 1 : TICK_NS);
  }

  isWhole(steps: number): boolean {
    return (BigInt(steps) * this.numerator) % this.denominator === 0n;
  }

  /** Rounded down. */
  toTicks(steps: number): number {
    return Number((BigInt(steps) * this.numerator) / this.denominator);
  }

  toSteps(ticks: number): number {
    return (ticks * Number(this.denominator)) / Number(this.numerator);
  }
}
