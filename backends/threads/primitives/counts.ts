/** What happened at one object. These follow from the order of events, not from how long they took. */
export interface Counts {
  /** Times a thread had to wait: a caller in a queue, or a server for a caller. Waits for the lock are not counted. */
  readonly blocks: number;
  /** Times one thread released another from such a wait. */
  readonly wakeUps: number;
  readonly barrierEvaluations: number;
}

export const [BLOCKS, WAKE_UPS, BARRIER_EVALUATIONS] = [0, 1, 2];
