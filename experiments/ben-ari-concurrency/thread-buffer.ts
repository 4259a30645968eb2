import { defineBackend, runProgram } from 'schedlab';
import { checkDelivery } from './delivery.ts';
import { parameters } from './thread-load.ts';
import type { Log } from './thread-program.ts';

const PROGRAM = new URL('thread-program.ts', import.meta.url);

export default defineBackend({
  description: 'Producers and consumers at a bounded buffer, on real threads',
  takes: 'nothing',
  kind: 'measured',
  parameters,
  metrics: {
    throughput: { type: 'number', unit: 'items/s', better: 'higher' },
    switches: { type: 'number', unit: 'per item', better: 'lower', description: "The operating system's count" },
    p99_latency: { type: 'number', unit: 'us', better: 'lower', description: 'Of a call to put or take' },
    oversubscribed: { type: 'boolean' },
  },
  async run(_, options) {
    const { results, milliseconds, oversubscribed } = await runProgram<Log | undefined>(PROGRAM, options);
    const logs = Object.values(results).filter((log) => log !== undefined);
    const total = options.pairs * options.items;
    checkDelivery(
      logs.map(({ received }) => received),
      options.pairs,
      options.items,
    );
    const latencies = Float64Array.from(logs.flatMap((log) => log.latencies)).sort();
    const switches = logs.flatMap((log) => log.switches);
    return {
      throughput: (1000 * total) / milliseconds,
      switches: (Math.max(...switches) - Math.min(...switches)) / total,
      p99_latency: 1000 * latencies[Math.ceil(0.99 * latencies.length) - 1],
      oversubscribed,
    };
  },
});
