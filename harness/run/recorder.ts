import { updateStore } from '../store/database.ts';
import type { Block, Conditions, RunRecord, Segment, TrialCounts } from '../store/records.ts';
import { writeSegment } from '../store/segment-file.ts';
import type { Warn } from '../system/options.ts';

/** The most finished work that a kill can lose. */
const SEGMENT_EVERY_MS = 1000;
/** The same on a cluster, whose file system serves many nodes. */
const NODE_SEGMENT_EVERY_MS = 30_000;
/** Readers feed the database themselves, so this only bounds how much they may find to do. */
const INGEST_EVERY_MS = 15_000;

/** Streams one run's results into segment files, and from there into the database. */
export class Recorder {
  private readonly results: string;
  private readonly run: RunRecord;
  private readonly replaces: boolean;
  private readonly warn: Warn;
  private blocks: Block[] = [];
  private sequence = 0;
  private writtenAt = -Infinity;
  private ingestedAt = performance.now();
  private ingesting: Promise<void> = Promise.resolve();
  private writing: Promise<void> = Promise.resolve();

  constructor(results: string, run: RunRecord, replaces: boolean, warn: Warn) {
    this.results = results;
    this.run = run;
    this.replaces = replaces;
    this.warn = warn;
  }

  start(): Promise<void> {
    return this.write({ started: this.run });
  }

  /** Waiting for this holds a producer back when the disk is slower than the workers. Measured trials must have the machine `alone`. */
  async add(blocks: readonly Block[], alone: boolean): Promise<void> {
    for (const block of blocks) this.blocks.push(block);
    await this.flushIfDue();
    if (alone || this.run.partOf || performance.now() - this.ingestedAt < INGEST_EVERY_MS) return;
    this.ingestedAt = performance.now();
    await this.ingesting;
    this.ingesting = updateStore(this.results, this.warn, { hasty: true });
    // Its failure is reported by whoever waits for it next.
    this.ingesting.catch(() => undefined);
  }

  flushIfDue(): Promise<void> {
    const every = this.run.partOf ? NODE_SEGMENT_EVERY_MS : SEGMENT_EVERY_MS;
    return performance.now() - this.writtenAt >= every ? this.flush() : Promise.resolve();
  }

  /** Stores what it has, and waits until nothing of its own is under way. */
  async settle(): Promise<void> {
    await this.flush();
    await this.ingesting;
  }

  flush(): Promise<void> {
    if (this.blocks.length === 0) return this.writing;
    const { blocks, replaces } = this;
    this.blocks = [];
    this.writtenAt = performance.now();
    return this.write({ blocks, replaces });
  }

  async finish(counts: TrialCounts, conditions?: Conditions): Promise<void> {
    await this.flush();
    await this.write({ finished: { at: new Date().toISOString(), counts, conditions } });
  }

  // One at a time, so that segments appear in the order of their names.
  private write(content: Omit<Segment, 'run'>): Promise<void> {
    this.writing = this.writing.then(() =>
      writeSegment(this.results, { run: this.run.id, ...content }, this.sequence++),
    );
    return this.writing;
  }
}
