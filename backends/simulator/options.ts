import type { Overheads } from '../../model/overheads/overheads.ts';
import type { Policy } from '../../model/plug-ins/policy.ts';
import type { Trace } from '../../model/trace.ts';
import type { Variation } from './draws.ts';
import type { Protocol } from './protocols/protocol.ts';

/** Everything about a simulation but its task set. Times are in steps. */
export interface SimulationOptions {
  readonly policy: Policy;
  readonly protocol: Protocol;
  readonly horizon: number;
  readonly overheads: Overheads;
  readonly migration: number;
  /** Infinity for no round robin. */
  readonly quantum: number;
  readonly abort: boolean;
  readonly raiseCeilings: boolean;
  readonly variation: Variation;
  readonly trace?: Trace;
}
