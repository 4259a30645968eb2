import { mkdir, readdir, readFile, rename, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Factors } from '../spec/references.ts';
import type { Ranges } from '../store/ranges.ts';

// The submitter and the nodes talk only through the files of a campaign's folder.

export interface Campaign {
  /** That of the run which the array tasks are parts of. */
  readonly runId: string;
  /** What `campaignOf` gives for its plan. */
  readonly plan: string;
  readonly results: string;
  readonly specFile: string;
  readonly scale: string | null;
  readonly set: readonly string[];
  /** A factor may be derived from the submitter's count of cores. */
  readonly points: readonly Factors[];
  readonly label: string | null;
  readonly tasks: number;
  readonly cpus: number;
  /** The trials that were stored when it began. */
  readonly reused: number;
}

/** What an array task leaves when it ends by itself. One that leaves none was lost. */
export interface Ending {
  readonly error?: string;
}

export interface Submitted {
  /** Every cluster that may have one of its jobs. */
  readonly clusters: readonly string[];
  /** Whether Slurm is known to have taken one. */
  readonly isTaken: boolean;
}

interface Files {
  campaign: Campaign;
  submitted: Submitted;
  /** What the store held at the last submission. */
  coverage: [string, Ranges][];
  [ending: `ended-${number}`]: Ending;
}

export class CampaignFolder {
  readonly path: string;

  constructor(path: string) {
    this.path = path;
  }

  static of(results: string, experiment: string, scale: string | null): CampaignFolder {
    return new CampaignFolder(resolve(results, '_slurm', experiment, scale ?? '_default'));
  }

  read<K extends keyof Files>(name: K): Promise<Files[K] | undefined> {
    return readFile(join(this.path, `${name}.json`), 'utf8')
      .then(JSON.parse)
      .catch(() => undefined);
  }

  async write<K extends keyof Files>(name: K, content: Files[K]): Promise<void> {
    const file = join(this.path, `${name}.json`);
    await mkdir(this.path, { recursive: true });
    await writeFile(`${file}.${process.pid}`, JSON.stringify(content));
    await rename(`${file}.${process.pid}`, file);
  }

  async ended(): Promise<number[]> {
    return (await readdir(this.path)).flatMap((name) => /^ended-(\d+)\.json$/.exec(name)?.[1] ?? []).map(Number);
  }
}

export function jobName({ runId }: Campaign): string {
  return `schedlab-${runId}`;
}
