// Holds a trace against the reference semantics. Each function counts violations.
import { channelOf, type Edge, holds, kindOf, type Release, type System, type Trace } from './model.ts';
import { initialStates, type Mode, nextInstant, nextStep, take } from './semantics.ts';

const gaps = (trace: Trace): { edge: Edge; gap: number }[] =>
  trace.flatMap((releases) =>
    releases.map(({ time, edge }, at) => ({ edge, gap: time - (releases[at - 1]?.time ?? 0) })),
  );

export const tooEarly = (trace: Trace): number => gaps(trace).filter(({ edge, gap }) => gap < edge.p).length;

export const delayedBroadcasts = (trace: Trace): number =>
  gaps(trace).filter(({ edge, gap }) => kindOf(edge) === 'broadcast' && gap > edge.p).length;

export function receivedBroadcasts({ tasks }: System, trace: Trace): number {
  const broadcasts = tasks.flatMap(({ edges }) => edges.filter((edge) => kindOf(edge) === 'broadcast'));
  return trace.flat().filter(({ edge }) => broadcasts.some((sent) => edge.action === `${channelOf(sent)}?`)).length;
}

/** For each rendezvous, the time between its two releases; Infinity where one is missing. */
export function skews({ tasks }: System, trace: Trace): number[] {
  const sends = tasks.flatMap(({ edges }) => edges.filter((edge) => kindOf(edge) === 'send'));
  const timesOf = (action: string): number[] =>
    trace.flat().flatMap(({ edge, time }) => (edge.action === action ? [time] : []));
  return [...new Set(sends.map(channelOf))].flatMap((channel) => {
    const [sent, received] = [timesOf(`${channel}!`), timesOf(`${channel}?`)];
    return Array.from({ length: Math.max(sent.length, received.length) }, (_, at) =>
      at in sent && at in received ? Math.abs(sent[at] - received[at]) : Infinity,
    );
  });
}

/**
 * Replays a trace by Definition 2, without maximal progress. `illegal` counts the releases that are left when no rule
 * allows the next; `late`, the instants after which time passed although `mode` allowed a release.
 */
export function replay(system: System, trace: Trace, mode: Mode): { illegal: number; late: number } {
  const states = initialStates(system);
  const pending = trace.map((releases) => [...releases]);
  const due = (time: number): (Release & { task: number })[] =>
    pending.flatMap(([release], task) => {
      const { vertex, variables, released } = states[task];
      if (release?.time !== time) return [];
      const { edge } = release;
      return edge.from === vertex && released + edge.p <= time && holds(edge, variables) ? [{ ...release, task }] : [];
    });
  const step = (time: number): (Release & { task: number })[] | undefined => {
    const heads = due(time);
    const moves = heads.flatMap((head) => {
      const kind = kindOf(head.edge);
      const partners = heads.filter(({ edge }) => edge.action === `${channelOf(head.edge)}?`);
      if (kind === 'plain') return [[head]];
      return kind === 'broadcast' || (kind === 'send' && partners.length > 0) ? [[head, ...partners]] : [];
    });
    return moves.find(([{ edge }]) => kindOf(edge) !== 'broadcast') ?? moves.at(0);
  };
  let late = 0;
  for (let time = 0; time <= system.horizon; ) {
    for (let moves = step(time); moves; moves = step(time))
      for (const move of moves) {
        take(states[move.task], move);
        pending[move.task].shift();
      }
    if (pending.some(([release]) => release && release.time <= time)) break;
    // Half a unit on, the sends of this instant have committed and no new edge is enabled.
    if (nextStep(states, time + 0.5, mode)) late++;
    time = Math.min(nextInstant(states, time), ...pending.map(([release]) => release?.time ?? Infinity));
  }
  return { illegal: pending.flat().length, late };
}
