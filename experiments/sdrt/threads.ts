import { defineBackend, inputFile, runProgram, z } from 'schedlab';
import { receivedBroadcasts, skews } from './conformance.ts';
import { readSystems } from './file.ts';
import type { Seen } from './program.ts';
import { execute } from './semantics.ts';

const GRACE_MS = 20;

export default defineBackend({
  description: 'Every scenario of a file on real threads, against the reference semantics with commitment',
  takes: 'nothing',
  kind: 'measured',
  parameters: z.object({
    file: inputFile(),
    pace: z.number().positive().default(1).describe('Real milliseconds per millisecond of the model'),
  }),
  metrics: {
    lateness: {
      type: 'distribution',
      unit: 'ms',
      better: 'lower',
      description: "Real time after the reference's release",
    },
    skew: { type: 'distribution', unit: 'ms', better: 'lower', description: 'Between the two sides of a rendezvous' },
    diverged: { type: 'integer', better: 'lower', description: 'Scenarios in which some task took other edges' },
    broadcasts_received: { type: 'integer', description: 'Releases that a broadcast caused' },
  },
  async run(_, { file, pace }) {
    const systems = [...readSystems(file).values()];
    const timeoutMs = systems.reduce((total, { horizon }) => total + horizon * pace + GRACE_MS, 30_000);
    const plan = { systems, pace, grace: GRACE_MS };
    const { results } = await runProgram<Seen[][]>(new URL('program.ts', import.meta.url), plan, { timeoutMs });
    const [lateness, skew]: number[][] = [[], []];
    let [diverged, received] = [0, 0];
    for (const [index, system] of systems.entries()) {
      const observed = system.tasks.map((_, task) => results[`task ${task}`][index]);
      const { trace } = execute(system, 'commit');
      const agrees = trace.map((expected, task) => {
        const actual = observed[task];
        const differsAt = expected.findIndex(
          ({ edge }, at) => JSON.stringify(edge) !== JSON.stringify(actual[at]?.edge),
        );
        const shared = differsAt < 0 ? expected : expected.slice(0, differsAt);
        lateness.push(...shared.map(({ time }, at) => (actual[at].seen - time) * pace));
        return differsAt < 0 && actual.slice(expected.length).every(({ time }) => time > system.horizon);
      });
      if (agrees.includes(false)) diverged++;
      received += receivedBroadcasts(system, observed);
      skew.push(...skews(system, observed).map((apart) => apart * pace));
    }
    return { lateness, skew, diverged, broadcasts_received: received };
  },
});
