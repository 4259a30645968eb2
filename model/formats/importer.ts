import { formatProblem, InputError, type Place, type Warn } from '../errors.ts';
import { fitsNumber } from '../time/decimal.ts';
import type { Source } from './yaml.ts';

/** A task as an importer has read it, in the terms of our own format, and where it was. */
export interface ImportedTask {
  readonly fields: Record<string, unknown>;
  readonly place: Place;
}

/** What reading another tool's file needs: places, and a way to name what is left out or assumed. */
export class Importer {
  readonly text: string;
  private readonly origin: string;
  private readonly onWarning: Warn;
  private readonly said = new Set<string>();
  private readonly lineStarts: number[];

  constructor(text: string, origin: string, onWarning: Warn) {
    this.text = text;
    this.origin = origin;
    this.onWarning = onWarning;
    this.lineStarts = [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];
  }

  atLine(line: number): Place {
    return { origin: this.origin, line };
  }

  atOffset(offset: number): Place {
    let [low, high] = [0, this.lineStarts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.lineStarts[middle] <= offset) low = middle;
      else high = middle;
    }
    return this.atLine(low + 1);
  }

  /** Says each thing once, at the first place where it applies. */
  warn(place: Place, message: string): void {
    if (!this.said.has(message)) this.onWarning(formatProblem({ place, message }));
    this.said.add(message);
  }

  fail(place: Place, message: string): never {
    throw new InputError([{ place, message }]);
  }

  /** Undefined where there is no text. */
  number(written: string | undefined, field: string, place: Place): number | undefined {
    const text = written?.trim();
    if (!text) return undefined;
    if (fitsNumber(text)) return Number(text);
    const problem = Number.isNaN(Number(text))
      ? 'expected a number'
      : 'expected a number that can be held exactly, of at most 15 digits';
    return this.fail(place, `${field}: ${problem}, got ${JSON.stringify(text)}`);
  }

  source(place: Place, fields: Record<string, unknown>, tasks: readonly ImportedTask[]): Source {
    if (tasks.length === 0) this.fail(place, 'no periodic or sporadic task was found');
    return {
      value: { ...fields, tasks: tasks.map((task) => task.fields) },
      locate: ([key, index]) => (key === 'tasks' && typeof index === 'number' ? tasks[index].place : place),
    };
  }
}
