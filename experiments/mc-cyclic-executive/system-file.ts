import { defineGenerator, stats } from 'schedlab';
import { fileParameters, fromDocuments } from '../common/mixed-criticality/documents.ts';
import { FRAME_SYSTEM, type FrameSystem, majorCycle, parseFrameSystem } from './system.ts';

export default defineGenerator({
  description: 'The mixed-criticality systems of a file, for a cyclic executive',
  makes: FRAME_SYSTEM,
  parameters: fileParameters,
  metrics: {
    system: { type: 'text', description: 'Its name in the file, if it has one' },
    frame_length: { type: 'integer' },
    capacity: { type: 'number', description: "The time of all the file's cores in a major cycle" },
    lo_demand: { type: 'number', description: 'The work of a major cycle in LO mode' },
    full_demand: { type: 'number', description: 'The same with C(HI) reserved for every HI task' },
  },
  ...fromDocuments(parseFrameSystem),
  measure(system: FrameSystem) {
    const { name = null, cores, frame, tasks } = system;
    const cycle = majorCycle(system);
    return {
      system: name,
      frame_length: frame,
      capacity: cores * frame * cycle,
      lo_demand: stats.sum(tasks.map(({ cLo, frames }) => (cLo * cycle) / frames)),
      full_demand: stats.sum(tasks.map(({ cLo, cHi, frames }) => (Math.max(cLo, cHi) * cycle) / frames)),
    };
  },
});
