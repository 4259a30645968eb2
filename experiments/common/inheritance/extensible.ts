import { Eggshell, type Target } from '../eggshell.ts';

/** The length of an entry's queue. */
export type Count = (entry: string) => number;
export type Barrier<S> = (state: S, count: Count) => boolean;
/** An entry's body may return the name of the entry to requeue on. */
export type Body<S> = (state: S, argument: number, count: Count) => number | string | undefined;

export interface Operation<S> {
  /** The root type's first. A procedure has none. */
  readonly barriers: readonly Barrier<S>[];
  readonly body: Body<S>;
  /** Kuno's after-daemons, the root type's first. They are no part of the Ada proposal. */
  readonly daemons?: readonly ((state: S) => void)[];
  /** As in the eggshell's declarations. */
  readonly reads?: number;
  readonly writes?: number;
}

export type ProtectedType<S> = Readonly<Record<string, Operation<S>>>;

export interface Extension<S> {
  /** A new operation, or an override. `when` strengthens an inherited barrier. */
  readonly operations?: Readonly<
    Record<string, { when?: Barrier<S> } & Partial<Pick<Operation<S>, 'body' | 'reads' | 'writes'>>>
  >;
  /** Strengthens every inherited entry, as the mix-ins of Section 6.3 do. */
  readonly everyEntry?: Barrier<S>;
}

export function extend<S>(parent: ProtectedType<S>, { operations = {}, everyEntry }: Extension<S>): ProtectedType<S> {
  const child = { ...parent };
  for (const [name, inherited] of Object.entries(parent))
    if (everyEntry && inherited.barriers.length > 0)
      child[name] = { ...inherited, barriers: [...inherited.barriers, everyEntry] };
  for (const [name, { when, ...given }] of Object.entries(operations)) {
    const inherited: Operation<S> | undefined = child[name];
    const body = given.body ?? inherited?.body;
    if (!body) throw new Error(`the new operation ${name} needs a body`);
    if (when && inherited?.barriers.length === 0) throw new Error(`an entry cannot override the procedure ${name}`);
    child[name] = { ...inherited, ...given, body, barriers: [...(inherited?.barriers ?? []), ...(when ? [when] : [])] };
  }
  return child;
}

export function overriddenBodies<S>(parent: ProtectedType<S>, child: ProtectedType<S>): number {
  return Object.keys(parent).filter((name) => child[name].body !== parent[name].body).length;
}

/** One object. It has one lock, and one queue for each entry, whatever the depth of its type. */
export class Instance<S> {
  readonly shell = new Eggshell();
  readonly state: S;
  /** How many of the barriers' parts have been evaluated. */
  terms = 0;
  private readonly operations = new Map<string, Target['submit']>();
  private readonly entries = new Map<string, Target>();

  /** Without `skipsUnaffected`, every action is taken to write every variable. */
  constructor(type: ProtectedType<S>, state: S, skipsUnaffected = false) {
    this.state = state;
    const holds = (barrier: Barrier<S>): boolean => {
      this.terms++;
      return barrier(state, this.count);
    };
    for (const [name, { barriers, body, daemons = [], reads, writes }] of Object.entries(type)) {
      const uses = skipsUnaffected ? { reads, writes } : {};
      const run = (argument: number): number | Target | undefined => {
        const result = body(state, argument, this.count);
        for (const daemon of daemons) daemon(state);
        return typeof result === 'string' ? named(this.entries, result) : result;
      };
      if (barriers.length > 0)
        this.entries.set(name, this.shell.entry({ ...uses, barrier: () => barriers.every(holds), body: run }));
      const procedure: Target['submit'] = ({ argument, finish }) =>
        this.shell.procedure(() => finish(run(argument) as number | undefined), uses.writes);
      this.operations.set(name, this.entries.get(name)?.submit ?? procedure);
    }
  }

  readonly count: Count = (entry) => named(this.entries, entry).queue.length;

  /** Returns at once. `finish` runs when the call is done, which may be during a later one. */
  call(name: string, argument = 0, finish: (result: number | undefined) => void = () => undefined): void {
    named(this.operations, name)({ argument, finish });
  }
}

function named<T>(members: ReadonlyMap<string, T>, name: string): T {
  const member = members.get(name);
  if (!member) throw new Error(`the type has no ${name}`);
  return member;
}
