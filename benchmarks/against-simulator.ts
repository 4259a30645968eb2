import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  defineBackend,
  generate,
  type SetResult,
  type SimulateOptions,
  simulate,
  type TaskSetInput,
  z,
} from 'schedlab';
import { allowedCoreCount } from '../model/cores.ts';

interface TraceEvent {
  readonly name: string;
  readonly ph: string;
  readonly ts: number;
  readonly tid: number;
}

const HORIZON_MS = 3000;
const GRAIN_US = 10_000;

export default defineBackend({
  description: "Each task's median response on real threads, against the simulator's",
  takes: 'nothing',
  kind: 'measured',
  parameters: z.object({ policy: z.string(), dispatcher: z.string() }),
  metrics: {
    error: { type: 'distribution', better: 'lower' },
    simulated: { type: 'distribution', unit: 'us' },
    release_jitter: { type: 'distribution', unit: 'us', better: 'lower' },
    jobs: { type: 'integer' },
    held_jobs: { type: 'integer', sparse: true, better: 'lower' },
  },
  async run(_, { policy, dispatcher }, { sample }) {
    // SCHED_DEADLINE schedules over all cores.
    const isDeadline = dispatcher === 'os' && policy === 'edf';
    const set = isDeadline ? withoutTies(await drawSet(allowedCoreCount(), sample)) : await drawSet(1, sample);
    const model = await medianResponses(set, { policy });
    const real = await medianResponses(set, { policy, on: 'threads', with: { dispatcher } });
    return {
      error: real.medians.map((median, task) => Math.abs(median / model.medians[task] - 1)),
      simulated: model.medians,
      release_jitter: real.result.release_jitter as number[],
      jobs: real.result.released as number,
      held_jobs: real.result.held_jobs as number | null,
    };
  },
});

export async function drawSet(cpus: number, sample: number): Promise<TaskSetInput> {
  const workload = {
    cpus,
    tasks: 6 * cpus,
    utilization: 0.7 * cpus,
    max_task_utilization: 0.5,
    periods: { min: '20ms', max: '200ms', granularity: `${GRAIN_US}us` },
    resolution: '100us',
  };
  return (await generate('randfixedsum', { with: workload, count: sample + 1 }))[sample];
}

/**
 * Linux settles a tie of deadlines by the order of waking, and the simulator by the order of the tasks. Periods are
 * multiples of the grain, so offsets spread within it keep all releases and deadlines apart.
 */
export function withoutTies(set: TaskSetInput): TaskSetInput {
  const gap = Math.floor(GRAIN_US / set.tasks.length);
  return { ...set, tasks: set.tasks.map((task, index) => ({ ...task, offset: index * gap })) };
}

async function medianResponses(
  set: TaskSetInput,
  options: SimulateOptions,
): Promise<{ medians: number[]; result: SetResult }> {
  const folder = await mkdtemp(join(tmpdir(), 'schedlab-bench-'));
  try {
    const trace = join(folder, 'trace.json');
    const [result] = await simulate(set, { ...options, horizon: `${HORIZON_MS}ms`, trace });
    const events: TraceEvent[] = JSON.parse(await readFile(trace, 'utf8')).traceEvents;
    const medians = set.tasks.map((_, task) => {
      const times = (kind: string): number[] =>
        events
          .filter(({ ph, name, tid }) => ph === 'i' && name === kind && tid === (set.cpus ?? 1) + task + 1)
          .map(({ ts }) => ts);
      const releases = times('release');
      const responses = times('complete').map((time, job) => time - releases[job]);
      return responses.sort((a, b) => a - b)[responses.length >> 1];
    });
    return { medians, result };
  } finally {
    await rm(folder, { recursive: true });
  }
}
