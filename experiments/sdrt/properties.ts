import { defineBackend, z } from 'schedlab';
import { delayedBroadcasts, receivedBroadcasts, replay, skews, tooEarly } from './conformance.ts';
import { runOnCpu } from './cpu.ts';
import { edgesFrom, type System } from './model.ts';

const count = (description: string) => ({ type: 'integer', description }) as const;

export default defineBackend({
  description: "The generated code's procedure on a simulated CPU, held against the reference semantics",
  takes: 'sdrt',
  kind: 'computed',
  parameters: z.object({
    load: z.number().min(0).describe('A job takes up to this share of the least separation that follows it'),
  }),
  metrics: {
    rendezvous: count('How many the trace has'),
    broadcasts: count('How many were received'),
    misses: count('Jobs that ran past their deadline'),
    too_early: count('Releases that came before their separation'),
    apart: count('Rendezvous whose two releases differ in time'),
    illegal: count('Releases that Definition 2 cannot replay'),
    late: count('Instants at which a release was put off that commitment allows'),
    late_by_definition_2: count('The same without commitment'),
    delayed_broadcasts: count('Broadcasts after their separation'),
    moved: { type: 'boolean', description: 'Whether the trace differs from that with jobs that take no time' },
  },
  run(workload, { load }, { random }) {
    const system = workload as System;
    const priorities = random.shuffled(system.tasks.map((_, task) => task));
    const executionTime = (task: number, vertex: string): number =>
      random.integer(0, Math.floor(load * (edgesFrom(system.tasks[task], vertex).at(0)?.p ?? 0)));
    const { trace, misses } = runOnCpu(system, { priorities, executionTime });
    const unloaded = runOnCpu(system, { priorities, executionTime: () => 0 }).trace;
    const apart = skews(system, trace);
    return {
      ...replay(system, trace, 'commit'),
      rendezvous: apart.length,
      broadcasts: receivedBroadcasts(system, trace),
      misses,
      too_early: tooEarly(trace),
      apart: apart.filter((skew) => skew > 0).length,
      late_by_definition_2: replay(system, trace, 'definition-2').late,
      delayed_broadcasts: delayedBroadcasts(trace),
      moved: JSON.stringify(trace) !== JSON.stringify(unloaded),
    };
  },
});
