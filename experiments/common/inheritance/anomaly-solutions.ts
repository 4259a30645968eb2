import { type Body, extend, type Operation, type ProtectedType } from './extensible.ts';
import { type Buffer, CAPACITY, lockable, plainBuffer } from './lockable.ts';

// A buffer and Matsuoka and Yonezawa's three subclasses of it, under each way of writing synchronisation.

export const newBuffer = () => ({
  items: [] as number[],
  locks: 0,
  wasPut: false,
  state: 'empty',
  accepted: ['put'],
  saved: [''],
});
type State = Buffer & ReturnType<typeof newBuffer>;
type Type = ProtectedType<State>;

export type Anomaly = 'partitioning' | 'history' | 'mix-in';
export type Solutions = { readonly base: Type } & Record<Anomaly, Type>;

/** Two items as one number. */
export const pair = (first = 0, second = 0): number => first * 1e6 + second;
const takeTwo: Body<State> = ({ items }) => pair(items.shift(), items.shift());
const plain = plainBuffer<State>();
const fullness = ({ items }: State): string =>
  items.length === 0 ? 'empty' : items.length === CAPACITY ? 'full' : 'mid';
const finerFullness = (self: State): string => (self.items.length === 1 ? 'one' : fullness(self));

/** The body, and then a change to the synchronisation state. */
const andThen =
  (body: Body<State>, change: (self: State) => Partial<State>): Body<State> =>
  (self, ...rest) => {
    const result = body(self, ...rest);
    Object.assign(self, change(self));
    return result;
  };
const nothing: Body<State> = () => undefined;

function guards(): Solutions {
  const [put, get] = [
    andThen(plain.put.body, () => ({ wasPut: true })),
    andThen(plain.get.body, () => ({ wasPut: false })),
  ];
  return {
    base: plain,
    partitioning: extend(plain, { operations: { get2: { when: ({ items }) => items.length > 1, body: takeTwo } } }),
    history: extend(plain, {
      operations: {
        put: { body: put },
        get: { body: get },
        gget: { when: ({ items, wasPut }) => items.length > 0 && !wasPut, body: get },
      },
    }),
    'mix-in': lockable(plain, 1),
  };
}

/** `get2From` are the states in which two items may be taken. */
function abstractStates(get2From: readonly string[]): Solutions {
  const method = (
    states: readonly string[],
    body: Body<State>,
    ...daemons: ((self: State) => void)[]
  ): Operation<State> => ({
    barriers: [({ state }) => states.includes(state)],
    body,
    daemons,
  });
  const [put, get] = [plain.put, plain.get].map(({ body }) => andThen(body, (self) => ({ state: fullness(self) })));
  const base = { put: method(['empty', 'mid'], put), get: method(['mid', 'full'], get) };
  const refine = (self: State): void => void Object.assign(self, { state: finerFullness(self) });
  const markPut = (self: State): void => void Object.assign(self, { state: `${self.state}put` });
  return {
    base,
    partitioning: {
      put: method(['empty', 'one', 'mid'], put, refine),
      get: method(['one', 'mid', 'full'], get, refine),
      get2: method(get2From, takeTwo, refine),
    },
    history: {
      put: method(['empty', 'mid', 'midput'], put, markPut),
      get: method(['mid', 'midput', 'full', 'fullput'], get),
      gget: method(['mid', 'full'], get),
    },
    // The product of two sets of states: a condition on each.
    'mix-in': lockable(base, 1),
  };
}

/** Each body names the methods that are accepted next. */
function acceptSets(): Solutions {
  const typeOf = (bodies: Record<string, Body<State>>): Type =>
    Object.fromEntries(
      Object.entries(bodies).map(([name, body]) => [
        name,
        { barriers: [({ accepted }: State) => accepted.includes(name)], body },
      ]),
    );
  const SETS: Record<string, string[]> = { empty: ['put'], mid: ['put', 'get'], full: ['get'] };
  const becoming = (body: Body<State>, more: (self: State) => string[] = () => []): Body<State> =>
    andThen(body, (self) => ({ accepted: [...SETS[fullness(self)], ...more(self)] }));
  const [put, get] = [becoming(plain.put.body), becoming(plain.get.body)];
  const orTwo = (body: Body<State>) => becoming(body, ({ items }) => (items.length > 1 ? ['get2'] : []));
  const getOrAgain = becoming(plain.get.body, ({ items }) => (items.length > 0 ? ['gget'] : []));
  const lock = andThen(nothing, ({ locks, accepted }) => (locks ? {} : { locks: 1, saved: accepted, accepted: [] }));
  const unlock = andThen(nothing, ({ locks, saved }) => (locks ? { locks: 0, accepted: saved } : {}));
  const base = typeOf({ put, get });
  return {
    base,
    partitioning: typeOf({ put: orTwo(plain.put.body), get: orTwo(plain.get.body), get2: orTwo(takeTwo) }),
    history: typeOf({ put, get: getOrAgain, gget: getOrAgain }),
    'mix-in': extend(base, { operations: { lock1: { body: lock }, unlock1: { body: unlock } } }),
  };
}

export const SOLUTIONS = {
  guards: guards(),
  'abstract-states': abstractStates(['mid', 'full']),
  'abstract-states-as-printed': abstractStates(['mid']),
  'accept-sets': acceptSets(),
};
