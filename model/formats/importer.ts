import { formatProblem, InputError, type Place, type Warn } from '../errors.ts';
import { fitsNumber } from '../time/decimal.ts';
import type { Source } from './yaml.ts';

/** A task as an importer has read it, in the terms of our own format, and where it was. */
export interface ImportedTask {
  readonly fields: Record<string, unknown>;
  readonly place: Place;
}

/** Something that a reader has to say about a set. */
export interface Note {
  readonly place: Place;
  readonly message: string;
  /** Whether load was left out, so that a verdict could be too kind. */
  readonly isLoss: boolean;
}

/** What reading another tool's file needs: places, and a way to name what is left out or assumed. */
export class Importer {
  readonly text: string;
  /** Set by a reader that ranks tasks itself. The user's order is about numbers in a file, and does not apply to those. */
  ranksTasks = false;
  private readonly origin: string;
  private readonly onWarning: Warn;
  /** Each message as it was first said. */
  private readonly said = new Map<string, Note>();
  private readonly ofFile = new Set<Note>();
  private readonly ofSets = new Map<Source, Set<Note>>();
  private current = this.ofFile;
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

  /** For what was assumed, or left out, and cannot make a verdict too kind. */
  assume(place: Place, message: string): void {
    this.note({ place, message, isLoss: false });
  }

  /** For load that is left out. The set is then not called schedulable, unless the user allows it. */
  lose(place: Place, message: string): void {
    this.note({ place, message, isLoss: true });
  }

  /** In a file of several sets, what is said during `read` is about that set alone. All else is about every set. */
  oneSet(read: () => Source): Source {
    const notes = new Set<Note>();
    this.current = notes;
    const source = read();
    this.current = this.ofFile;
    this.ofSets.set(source, notes);
    return source;
  }

  notesOn(source: Source): Note[] {
    return [...new Set([...this.ofFile, ...(this.ofSets.get(source) ?? [])])];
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

  /** `fields` are those of a set in our own format, such as `unit`, `cpus` and `protocol`. */
  source(place: Place, fields: Record<string, unknown>, tasks: readonly ImportedTask[]): Source {
    if (tasks.length === 0) this.fail(place, 'no periodic or sporadic task was found');
    return {
      value: { ...fields, tasks: tasks.map((task) => task.fields) },
      locate: ([key, index]) => (key === 'tasks' && typeof index === 'number' ? tasks[index].place : place),
    };
  }

  /** Says each thing once, at the first place where it applies. */
  private note(note: Note): void {
    const first = this.said.get(note.message) ?? note;
    if (first === note) this.onWarning(formatProblem(note));
    this.said.set(note.message, first);
    this.current.add(first);
  }
}
