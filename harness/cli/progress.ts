import type { Progress } from '../system/options.ts';
import { grouped } from '../text/phrases.ts';

const BAR_WIDTH = 20;
const FIRST_LINE_MS = 1000;
const LONGEST_GAP_MS = 30_000;

/** One line that redraws itself on a terminal. In a log, plain lines that come ever less often. */
export class ProgressDisplay {
  /** How often any display has been told of progress. */
  static updates = 0;

  private showing = false;
  private experiment = '';
  private gap = FIRST_LINE_MS;
  private nextLineAt = 0;

  private readonly noun: string | undefined;

  constructor(noun?: string) {
    this.noun = noun;
  }

  update({ experiment, done, underWay = 0, total, secondsLeft, stage }: Progress & { readonly stage?: string }): void {
    ProgressDisplay.updates++;
    if (done >= total) {
      this.clear();
      return;
    }
    const reached = Math.max(done, Math.min(done + underWay, 0.99 * total));
    const left = secondsLeft === null ? 'estimating the time left' : `about ${roughly(secondsLeft)} left`;
    const whole = this.noun ? ` of ${grouped(total)} ${this.noun}` : '';
    const status = `${Math.floor((100 * reached) / total)}%${stage ? ` of ${stage}` : `${whole}, ${left}`}`;
    if (process.stderr.isTTY) {
      const bar = '#'.repeat(Math.floor((BAR_WIDTH * reached) / total)).padEnd(BAR_WIDTH, '.');
      process.stderr.write(
        `\r${`${experiment} [${bar}] ${status}`.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`,
      );
      this.showing = true;
    } else if (this.isLineDue(experiment)) {
      process.stderr.write(`${experiment}: ${status}\n`);
    }
  }

  clear(): void {
    if (!this.showing) return;
    this.showing = false;
    process.stderr.write('\r\x1b[K');
  }

  private isLineDue(experiment: string): boolean {
    const now = performance.now();
    const isNew = experiment !== this.experiment;
    if (!isNew && now < this.nextLineAt) return false;
    this.experiment = experiment;
    this.gap = isNew ? FIRST_LINE_MS : Math.min(LONGEST_GAP_MS, 2 * this.gap);
    this.nextLineAt = now + this.gap;
    return !isNew;
  }
}

function roughly(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
