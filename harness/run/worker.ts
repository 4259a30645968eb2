import { InputError, SkipTrial, TrialTimeout } from '../../model/errors.ts';
import { shortPath } from '../../model/formats/text.ts';
import { listenToProgress } from '../../model/progress.ts';
import { TaskSet } from '../../model/task-set/task-set.ts';
import { explainFailure } from '../modules/blame.ts';
import { deepFreeze } from '../modules/freeze.ts';
import { type Generated, TrialRunner, workloadSource } from '../modules/trial.ts';
import {
  type Batch,
  type BatchResult,
  GENERATING,
  MARKER,
  OUTSIDE_TRIAL,
  timeoutMessage,
  WHOLE_TRIAL,
} from '../plan/batch.ts';
import { layoutOf } from '../plan/layout.ts';
import type { Failure } from '../store/records.ts';
import { divertOutput } from '../system/divert-output.ts';
import { changedFile } from '../system/watched-files.ts';
import { CensusTaker } from './census.ts';
import { Collector } from './collector.ts';
import { pipelineOf, prepareOnce } from './job-pipeline.ts';

/** Long enough to dwarf the cost of messages, short enough that a kill loses little and memory stays flat. */
const BATCH_MS = 250;

divertOutput();

export default async function runBatch(batch: Batch): Promise<BatchResult> {
  const { workload, marker, first } = batch;
  const generator = workload.generator && (await prepareOnce(workload.generator));
  const generate = workloadSource(generator, workload.stream);
  const lanes = await Promise.all(
    batch.series.map(async (job) => {
      const pipeline = await pipelineOf(job);
      const runner = new TrialRunner(pipeline, workload.stream);
      const collector = new Collector(layoutOf(generator?.module, pipeline), runner.metrics);
      return { job, runner, collector, isComputed: pipeline.backend.module.kind === 'computed' };
    }),
  );
  // Variants share each workload. A plug-in that sorted it in place would change the others' results.
  const guard = batch.series.some(({ hasPlugIn }) => hasPlugIn);
  const census = new CensusTaker(batch);
  listenToProgress((fraction) => {
    marker[MARKER.progress] = fraction * WHOLE_TRIAL;
  });
  const began = performance.now();
  let sample = first;
  for (; sample < batch.end && (sample === first || performance.now() - began < BATCH_MS); sample++) {
    marker[MARKER.sample] = sample;
    marker[MARKER.step] = GENERATING;
    let generated: Generated;
    try {
      census.watch();
      generated = generate(sample);
      census.generated();
      if (guard && generated.workload instanceof TaskSet) deepFreeze(generated.workload);
    } catch (error) {
      for (const { collector } of lanes) collector.fail(failureOf(sample, error, 'the generator failed: '));
      continue;
    }
    for (let index = 0; index < lanes.length; index++) {
      const { job, runner, collector, isComputed } = lanes[index];
      marker[MARKER.progress] = 0;
      marker[MARKER.step] = index;
      const deadline = job.timeoutMs && performance.now() + job.timeoutMs;
      try {
        // Other kinds of workload may hold what cannot be frozen, so each variant gets its own.
        const own = index === 0 || generated.workload instanceof TaskSet ? generated : generate(sample);
        census.watch();
        const pending = runner.run(own.workload, sample);
        const outcome = pending instanceof Promise ? await pending : pending;
        if (!job.timeoutMs || performance.now() <= (deadline ?? 0)) {
          collector.add(generated.facts, outcome);
          if (isComputed) census.add(job, sample, own.workload, outcome);
        } else collector.fail({ sample, status: 'timeout', message: timeoutMessage(job.timeoutMs) });
      } catch (error) {
        collector.fail(failureOf(sample, error));
      }
    }
  }
  marker[MARKER.step] = OUTSIDE_TRIAL;
  const changed = changedFile(batch.watched);
  if (changed)
    throw new InputError(`${shortPath(changed)} changed during the run; what was stored before is kept, so run again`);
  const blocks = lanes.map(({ job, collector }) => ({
    ...collector.toBlock(job.key, first, sample),
    census: census.of(job),
  }));
  return { end: sample, blocks, milliseconds: performance.now() - began };
}

function failureOf(sample: number, error: unknown, prefix = ''): Failure {
  const status = error instanceof SkipTrial ? 'skipped' : error instanceof TrialTimeout ? 'timeout' : 'failed';
  return { sample, status, message: prefix + explainFailure(error) };
}
