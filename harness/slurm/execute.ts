import { existsSync, realpathSync } from 'node:fs';
import { rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../model/errors.ts';
import { shortPath } from '../../model/formats/text.ts';
import { makePlan, type Plan } from '../plan/plan.ts';
import { runRecord } from '../plan/run-record.ts';
import { campaignOf } from '../plan/shard.ts';
import { coverageOf } from '../plan/stored-coverage.ts';
import { workOf } from '../plan/work.ts';
import type { Executed, Execution } from '../run/execute.ts';
import { provenanceOf } from '../run/provenance.ts';
import { readStore } from '../store/database.ts';
import { failureSummaries, listRuns, type StoredRun } from '../store/runs.ts';
import { writeSegment } from '../store/segment-file.ts';
import { LEAVE } from '../system/options.ts';
import { type Campaign, CampaignFolder, jobName } from './campaign.ts';
import type { SlurmOptions } from './commands.ts';
import { Jobs, PAUSE_MS, Unreachable } from './jobs.ts';

export interface SlurmExecution extends Omit<Execution, 'pool' | 'force'>, SlurmOptions {
  readonly cpus: number;
  readonly onNotice: (message: string) => void;
}

const TASK = fileURLToPath(new URL('task.js', import.meta.url));
const DEFAULT_ARRAY_SIZE = 16;
/** Submissions in a row that may end without any new result. */
const MOST_ATTEMPTS = 3;

/** Runs what the store lacks of a plan as a job array, or picks up the one that is running it. Undefined if detached. */
export async function executeOnSlurm(
  fresh: Plan,
  execution: SlurmExecution,
): Promise<{ plan: Plan; executed: Executed } | undefined> {
  const { results, warn, signal, onNotice } = execution;
  const folder = CampaignFolder.of(results, fresh.loaded.spec.name, fresh.loaded.scale);
  const campaign = (await pickUp(folder, fresh, execution)) ?? (await begin(folder, fresh, execution));
  const plan =
    campaign.runId === fresh.runId ? fresh : await makePlan(fresh.loaded, warn, campaign.points, campaign.runId);
  try {
    if (!(await new Watch(plan, campaign, folder, execution).untilEnded())) return undefined;
  } catch (error) {
    if (signal?.aborted && signal.reason === LEAVE) onNotice('the jobs go on, and the same command picks them up');
    else if (!(error instanceof Unreachable)) await new Jobs(campaign, folder, warn).cancel();
    throw signal?.aborted ? signal.reason : error;
  }
  const { reused: stored } = workOf(plan, await coverageOf([plan], results, warn));
  const failures = await readStore(results, warn, async (connection) =>
    failureSummaries(connection, (await listRuns(connection)).find(({ runId }) => runId === plan.runId) as StoredRun),
  );
  const total = (skipped: boolean): number =>
    failures.reduce((sum, { status, count }) => sum + ((status === 'skipped') === skipped ? count : 0), 0);
  const counts = {
    computed: stored - campaign.reused,
    reused: campaign.reused,
    failed: total(false),
    skipped: total(true),
  };
  await writeSegment(results, { run: plan.runId, finished: { at: new Date().toISOString(), counts } }, 1);
  await rm(join(folder.path, 'campaign.json'));
  return { plan, executed: { counts, failures } };
}

async function pickUp(
  folder: CampaignFolder,
  plan: Plan,
  { label, results, warn, signal, onNotice }: SlurmExecution,
): Promise<Campaign | undefined> {
  const earlier = await folder.read('campaign');
  // The jobs of a project that was copied or moved write to where it was.
  if (!earlier || !existsSync(earlier.results) || realpathSync(earlier.results) !== realpathSync(results))
    return undefined;
  const jobs = new Jobs(earlier, folder, warn);
  // One that never reached the queue is forgotten, and with it the size that Slurm may have refused.
  if (!(await jobs.submitted()).isTaken && !(await jobs.areQueued(signal)) && (await folder.ended()).length === 0)
    return undefined;
  const isSame = earlier.plan === campaignOf(plan) && earlier.label === label;
  const errors = await Promise.all(
    (await folder.ended()).map(async (index) => (await folder.read(`ended-${index}`))?.error),
  );
  if (isSame && !errors.some(Boolean)) {
    onNotice(`${plan.loaded.spec.name}: picking up the campaign ${jobName(earlier)}`);
    return earlier;
  }
  if (!isSame && (await jobs.areQueued(signal)))
    throw new InputError(
      `another version of ${plan.loaded.spec.name} is still on the cluster; wait for it, or end it with ${await jobs.cancelLine()}`,
    );
  return undefined;
}

async function begin(folder: CampaignFolder, plan: Plan, execution: SlurmExecution): Promise<Campaign> {
  const { results, label, cpus, warn, arraySize = DEFAULT_ARRAY_SIZE } = execution;
  const { file, scale, set } = plan.loaded;
  const { reused, toRun } = workOf(plan, await coverageOf([plan], results, warn));
  const campaign = {
    ...{
      runId: plan.runId,
      plan: campaignOf(plan),
      results: resolve(results),
      specFile: file,
      scale,
      set,
      label,
      cpus,
      reused,
    },
    ...{ points: plan.points.map(({ factors }) => factors), tasks: Math.min(arraySize, toRun) },
  };
  await rm(folder.path, { recursive: true, force: true });
  await writeSegment(
    results,
    { run: plan.runId, started: runRecord(plan, label, await provenanceOf(file), results) },
    0,
  );
  await folder.write('submitted', { clusters: [], isTaken: false });
  await folder.write('campaign', campaign);
  return campaign;
}

/** Submits the array tasks that have neither ended nor a place in the queue, until all have ended. */
class Watch {
  private readonly plan: Plan;
  private readonly campaign: Campaign;
  private readonly folder: CampaignFolder;
  private readonly execution: SlurmExecution;
  /** Per array task: how often it has been submitted with no gain, and what it still had to do the last time. */
  private readonly attempts = new Map<number, { count: number; left: number }>();
  private readonly checked = new Set<number>();
  private first: { at: number; done: number } | undefined;
  private readonly jobs: Jobs;

  constructor(plan: Plan, campaign: Campaign, folder: CampaignFolder, execution: SlurmExecution) {
    this.plan = plan;
    this.campaign = campaign;
    this.folder = folder;
    this.execution = execution;
    this.jobs = new Jobs(campaign, folder, execution.warn);
  }

  /** False if it was only to submit. */
  async untilEnded(): Promise<boolean> {
    const { signal, detach } = this.execution;
    let suspects: number[] | undefined;
    for (let pause = PAUSE_MS.first; (await this.unended()).length > 0; pause = Math.min(2 * pause, PAUSE_MS.longest)) {
      signal?.throwIfAborted();
      const queue = await this.jobs.queue();
      for (const reason of queue?.values() ?? [])
        if (/^Partition|Held|Invalid|BadConstraints|ReqNodeNotAvail/i.test(reason))
          this.execution.warn(`Slurm is holding the jobs back: ${reason}`);
      const absent = queue ? (await this.unended()).filter((index) => !queue.has(index)) : [];
      // A shared file system may show a task's last file late, and a busy controller a new job, so a task
      // must be absent twice to be lost.
      const lost = absent.filter((index) => suspects?.includes(index) ?? true);
      suspects = absent.filter((index) => !lost.includes(index));
      const isAnswered = lost.length === 0 || (await this.submit(lost));
      if (detach && queue && isAnswered && suspects.length === 0) return false;
      await this.report();
      if (absent.length > 0 && isAnswered) pause = Math.min(pause, 4 * PAUSE_MS.first);
      for (let waited = 0; waited < pause && (await this.unended()).length > 0; waited += PAUSE_MS.first)
        await sleep(PAUSE_MS.first, undefined, { signal });
    }
    return true;
  }

  private async unended(): Promise<number[]> {
    for (const index of await this.folder.ended()) {
      const error = this.checked.has(index) ? undefined : (await this.folder.read(`ended-${index}`))?.error;
      if (error) throw new InputError(`array task ${index} failed: ${error}`);
      this.checked.add(index);
    }
    return Array.from({ length: this.campaign.tasks }, (_, index) => index).filter((index) => !this.checked.has(index));
  }

  /** False if sbatch got no answer, which counts as no attempt. */
  private async submit(tasks: readonly number[]): Promise<boolean> {
    const { plan, campaign, folder, execution } = this;
    const coverage = await coverageOf([plan], execution.results, execution.warn);
    const isRepeat = this.attempts.size > 0 || tasks.length < campaign.tasks;
    const attempts = tasks.map((index) => {
      const left = isRepeat ? workOf(plan, coverage, { index: index + 1, count: campaign.tasks }).toRun : Infinity;
      const earlier = this.attempts.get(index);
      const count = earlier && (left >= earlier.left || earlier.left === Infinity) ? earlier.count + 1 : 1;
      if (count > MOST_ATTEMPTS) {
        const log = shortPath(join(folder.path, `task-${index}.log`));
        throw new InputError(
          `array task ${index} was lost ${MOST_ATTEMPTS} times with nothing gained; see ${log}. It may need more --time or --memory, and the nodes must see this folder, Node and schedlab at the same paths`,
        );
      }
      return { index, count, left };
    });
    await folder.write('coverage', [...coverage]);
    await writeFile(join(folder.path, 'task.sh'), '#!/bin/sh\nexec "$@"\n');
    const command = [process.execPath, TASK, folder.path];
    const id = await this.jobs.submit({ ...execution, tasks, cpus: campaign.cpus, command });
    if (id === undefined) return false;
    for (const { index, ...attempt } of attempts) this.attempts.set(index, attempt);
    const what = isRepeat
      ? `resubmitted the lost array task${tasks.length > 1 ? 's' : ''} ${tasks.join(', ')}`
      : `submitted ${tasks.length} array task${tasks.length > 1 ? 's' : ''}`;
    execution.onNotice(`${plan.loaded.spec.name}: ${what} as job ${id}`);
    return true;
  }

  private async report(): Promise<void> {
    const { plan, campaign, execution } = this;
    const { reused, toRun } = workOf(plan, await coverageOf([plan], execution.results, execution.warn));
    const [done, now] = [reused - campaign.reused, performance.now()];
    // Time in the queue says nothing of the speed.
    if (!this.first || done === this.first.done) this.first = { at: now, done };
    const secondsLeft =
      done > this.first.done ? ((now - this.first.at) / 1000 / (done - this.first.done)) * toRun : null;
    execution.onProgress?.({ experiment: plan.loaded.spec.name, done, total: done + toRun, secondsLeft });
  }
}
