import { duration } from '../time/time.ts';

const cost = (description: string) => duration().prefault(0).describe(description);

// Shared by the analyses and the simulator, so that one profile of costs can be given to both.

export const jobCostParameters = {
  switch_in: cost('Charged to each job before its work'),
  switch_out: cost('Charged to each job after it has completed'),
  lock: cost('Charged to each section once the resource is held'),
  unlock: cost('Charged to each section before the resource is given up'),
};

export const overheadParameters = {
  ...jobCostParameters,
  release: cost('Interrupt time for each job released'),
  timer: cost('Interrupt time for each tick, or without a tick for each instant at which jobs are released'),
  tick: cost('Jobs are released only at multiples of this; 0 stands for a one-shot timer'),
};
