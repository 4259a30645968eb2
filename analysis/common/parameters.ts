import { profileFile } from '../../model/overheads/profile.ts';
import { duration } from '../../model/time/time.ts';

export const kernel_blocking = duration().prefault(0).describe("The kernel's longest non-preemptive stretch");

export const profile = profileFile('worst')
  .optional()
  .describe('From `schedlab calibrate`: its worst costs are added to those above');
