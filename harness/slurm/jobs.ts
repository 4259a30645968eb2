import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, messageOf, type Warn } from '../../model/errors.ts';
import { type Campaign, type CampaignFolder, jobName, type Submitted } from './campaign.ts';
import { cancel, cancelLine, clustersAsked, LOCAL, NoAnswer, queued, type Submission, submit } from './commands.ts';

/** Slurm's manual asks programs to call squeue sparingly, so the pause doubles up to the longest. Tests shorten it. */
export const PAUSE_MS = { first: 1000, longest: 30_000 };
/** Of one command, in a row. */
const MOST_FAILURES = 10;
const CANCEL_TRIES = 3;

/** Nothing is known to be wrong with the jobs, so they are left alone. */
export class Unreachable extends InputError {}

/** A campaign's jobs, on whichever clusters they went to, behind a controller that does not always answer. */
export class Jobs {
  private readonly name: string;
  private readonly folder: CampaignFolder;
  private readonly warn: Warn;
  private readonly failures = { squeue: 0, sbatch: 0 };
  private hasAnswered = false;

  constructor(campaign: Campaign, folder: CampaignFolder, warn: Warn) {
    this.name = jobName(campaign);
    this.folder = folder;
    this.warn = warn;
  }

  async submitted(): Promise<Submitted> {
    return (await this.folder.read('submitted')) ?? { clusters: [LOCAL], isTaken: true };
  }

  /** Why each array task in the queue waits. Undefined while the controller does not answer, which says nothing of them. */
  async queue(): Promise<Map<number, string> | undefined> {
    const { clusters, isTaken } = await this.submitted();
    const queue = new Map<number, string>();
    try {
      for (const cluster of clusters)
        for (const [index, reason] of await queued(this.name, cluster)) queue.set(index, reason);
    } catch (error) {
      if (!this.hasAnswered && !(error instanceof NoAnswer)) throw new Unreachable(messageOf(error));
      return this.bear('squeue', error);
    }
    this.hasAnswered ||= clusters.length > 0;
    this.failures.squeue = 0;
    if (queue.size > 0 && !isTaken) await this.folder.write('submitted', { clusters, isTaken: true });
    return queue;
  }

  async areQueued(signal?: AbortSignal): Promise<boolean> {
    for (let pause = PAUSE_MS.first; ; pause = Math.min(2 * pause, PAUSE_MS.longest)) {
      const queue = await this.queue();
      if (queue) return queue.size > 0;
      await sleep(pause, undefined, { signal });
    }
  }

  /** The job's id. Undefined if sbatch got no answer: only the queue can then tell whether the job was taken. */
  async submit(submission: Omit<Submission, 'name' | 'folder'>): Promise<string | undefined> {
    const before = await this.submitted();
    const note = (cluster: string, isTaken: boolean): Promise<void> =>
      this.folder.write('submitted', { clusters: [...new Set([...before.clusters, cluster])], isTaken });
    // First, as this process may not live to hear the answer.
    await note(clustersAsked(submission), before.isTaken);
    try {
      const { id, cluster } = await submit({ ...submission, name: this.name, folder: this.folder.path });
      await note(cluster, true);
      this.failures.sbatch = 0;
      return id;
    } catch (error) {
      if (error instanceof NoAnswer) return this.bear('sbatch', error);
      await this.folder.write('submitted', before);
      throw error;
    }
  }

  async cancel(): Promise<void> {
    for (const cluster of (await this.submitted()).clusters) await this.cancelOn(cluster, CANCEL_TRIES);
  }

  /** What a user types to end them. */
  async cancelLine(): Promise<string> {
    const lines = (await this.submitted()).clusters.map((cluster) => cancelLine(this.name, cluster));
    return lines.join(' and ');
  }

  private async cancelOn(cluster: string, tries: number): Promise<void> {
    try {
      await cancel(this.name, cluster);
    } catch (error) {
      if (tries === 1 || !(error instanceof NoAnswer))
        return this.warn(`${messageOf(error)}; the jobs may go on, so end them with ${cancelLine(this.name, cluster)}`);
      await sleep(PAUSE_MS.first);
      await this.cancelOn(cluster, tries - 1);
    }
  }

  private bear(command: 'squeue' | 'sbatch', error: unknown): undefined {
    if (++this.failures[command] > MOST_FAILURES)
      throw new Unreachable(`${messageOf(error)}; nothing was cancelled, and the same command picks the campaign up`);
    this.warn(`${messageOf(error)}; trying again`);
  }
}
