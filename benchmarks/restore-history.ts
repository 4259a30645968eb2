import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { changes, defineBackend, exportHistory, importResults, z } from 'schedlab';

const DAY_MS = 86_400_000;

export default defineBackend({
  description: 'Restores a history file into an empty folder, and judges it',
  takes: 'nothing',
  kind: 'measured',
  parameters: z.object({ nights: z.int(), benchmarks: z.int() }),
  metrics: {
    restored: { type: 'integer' },
    restoring: { type: 'number', unit: 's', better: 'lower' },
    judging: { type: 'number', unit: 's', better: 'lower' },
    cpu: { type: 'number', unit: 's', better: 'lower', description: 'CPU time of both, on all threads' },
  },
  async run(_, { nights, benchmarks }, { random }) {
    const folder = await mkdtemp(join(tmpdir(), 'schedlab-'));
    const [table, history, first, results] = ['nights.csv', 'history.parquet', 'first', 'results'].map((name) =>
      join(folder, name),
    );
    try {
      const rows = Array.from({ length: nights * benchmarks }, (_, at) => {
        const night = Math.floor(at / benchmarks);
        return [
          `b${at % benchmarks}`,
          `c${night}`,
          new Date(night * DAY_MS).toISOString(),
          (97 + 6 * random.next()).toFixed(2),
        ];
      });
      await writeFile(table, ['name,commit,date,time (ms)', ...rows].join('\n'));
      await importResults(table, { experiment: 'nightly', results: first });
      await exportHistory(history, { results: first });
      const [began, used] = [performance.now(), process.cpuUsage()];
      const { runs } = await importResults(history, { results });
      const between = performance.now();
      await changes({ results });
      const { user, system } = process.cpuUsage(used);
      return {
        restored: runs,
        restoring: (between - began) / 1000,
        judging: (performance.now() - between) / 1000,
        cpu: (user + system) / 1e6,
      };
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  },
});
