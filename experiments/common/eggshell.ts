/** An entry call. Its caller waits until `finish`, however often it is requeued. */
export interface Call {
  readonly argument: number;
  finish(result: number | undefined): void;
}

/** An entry of a protected object or of a task. A body that returns one requeues its call there. */
export interface Target {
  readonly queue: readonly Call[];
  submit(call: Call): void;
}

export interface Declaration {
  barrier(): boolean;
  body(argument: number): number | Target | undefined;
  /** The variables that the barrier reads and that a call writes, a bit for each. By default, all. */
  readonly reads?: number;
  readonly writes?: number;
}

interface Entry extends Target, Required<Declaration> {
  readonly queue: Call[];
  /** Whether its barrier may have opened since it was found closed. */
  isStale: boolean;
}

const ALL = -1;

/** A model of a protected object. Each action is atomic, and whoever starts it runs the queued bodies that it opens. */
export class Eggshell {
  barrierTests = 0;
  bodiesRun = 0;
  private readonly entries: Entry[] = [];

  entry({ barrier, body, reads = ALL, writes = ALL }: Declaration): Target {
    const submit = (call: Call): void => {
      if (this.isOpen(entry)) this.execute(entry, call);
      else entry.queue.push(call);
      this.serve(writes);
    };
    const entry: Entry = { barrier, body, reads, writes, submit, queue: [], isStale: true };
    this.entries.push(entry);
    return entry;
  }

  procedure(body: () => void, writes = ALL): void {
    this.bodiesRun++;
    body();
    this.serve(writes);
  }

  private serve(written: number): void {
    for (let entry = this.nextOpen(written); entry; entry = this.nextOpen(entry.writes))
      this.execute(entry, entry.queue.shift() as Call);
  }

  private nextOpen(written: number): Entry | undefined {
    for (const entry of this.entries) entry.isStale ||= (entry.reads & written) !== 0;
    return this.entries.find((entry) => entry.queue.length > 0 && entry.isStale && this.isOpen(entry));
  }

  private isOpen(entry: Entry): boolean {
    this.barrierTests++;
    entry.isStale = entry.barrier();
    return entry.isStale;
  }

  private execute(entry: Entry, call: Call): void {
    this.bodiesRun++;
    const result = entry.body(call.argument);
    const own = this.entries.find((other) => other === result);
    if (typeof result !== 'object') call.finish(result);
    else if (own) own.queue.push(call);
    else result.submit(call);
  }
}
