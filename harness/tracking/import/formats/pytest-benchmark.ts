import { z } from 'zod';
import { isMapping, parseWith } from '../../../../model/checking/validate.ts';
import { hasKeys, type JsonFormat } from '../format.ts';
import { ImportedRun, isoDate, timeWithin } from '../imported.ts';

const schema = z.object({
  machine_info: z
    .object({ node: z.string().optional(), cpu: z.object({ brand_raw: z.string().optional() }).optional() })
    .default({}),
  commit_info: z
    .object({ id: z.string().nullish(), branch: z.string().nullish(), dirty: z.boolean().optional() })
    .default({}),
  datetime: z.string().optional(),
  benchmarks: z.array(
    z.object({
      fullname: z.string(),
      stats: z.object({
        mean: z.number(),
        stddev: z.number().nullish(),
        rounds: z.number().positive().default(1),
        data: z.array(z.number()).default([]),
      }),
    }),
  ),
});

/** A quick test has a hundred thousand rounds, which would fill a history file in weeks. */
const MOST_SAMPLES = 50;

export const pytestBenchmark: JsonFormat = {
  tool: 'pytest-benchmark',
  recognises: (value) =>
    hasKeys(value, 'benchmarks', 'machine_info') ||
    (isMapping(value) && Array.isArray(value.benchmarks) && hasKeys(value.benchmarks[0], 'stats')),
  read(value, warn) {
    const { machine_info: machine, commit_info: commit, datetime, benchmarks } = parseWith(schema, value);
    // Outside a repository, or off a branch, these are words such as "unversioned" and "(detached head)".
    const isVersioned = /^[0-9a-f]{7,}$/.test(commit.id ?? '');
    const run = new ImportedRun({
      date: datetime && isoDate(datetime),
      ...(isVersioned && { gitCommit: commit.id, gitDirty: commit.dirty }),
      ...(isVersioned && !/^\(|^HEAD$/.test(commit.branch ?? '') && { gitBranch: commit.branch }),
      machine: {
        ...(machine.node && { host: machine.node }),
        ...(machine.cpu?.brand_raw && { cpu: machine.cpu.brand_raw }),
      },
      tools: { imported_from: this.tool },
    });
    for (const { fullname, stats } of benchmarks) {
      const name = run.unusedName(fullname, {}, warn);
      for (const time of batchMeans(stats.data)) run.add(name, {}, { time: { value: time, unit: 's' } });
      if (stats.data.length > 0) continue;
      run.add(
        name,
        {},
        timeWithin(stats.mean, stats.stddev ? (2 * stats.stddev) / Math.sqrt(stats.rounds) : null, 's'),
      );
    }
    return [run];
  },
};

function batchMeans(rounds: readonly number[]): number[] {
  const count = Math.min(rounds.length, MOST_SAMPLES);
  return Array.from({ length: count }, (_, at) => {
    const batch = rounds.slice(
      Math.floor((at * rounds.length) / count),
      Math.floor(((at + 1) * rounds.length) / count),
    );
    return batch.reduce((sum, each) => sum + each) / batch.length;
  });
}
