// The procedure on real threads: a receive is an entry of the task, a send calls it, and a broadcast makes a conditional
// call to each receiver, as in Section 6.1. Jobs are empty.
import type { World } from 'schedlab';
import { channelOf, kindOf, type Release, receiversOf, type System } from './model.ts';
import { procedure, type Reply, type Request } from './procedure.ts';

export interface Plan {
  /** They run one after another on the same threads, since starting threads takes longer than a scenario. */
  readonly systems: readonly System[];
  /** Real milliseconds per millisecond of the model. */
  readonly pace: number;
  /** How long the threads go on after the horizon, in real milliseconds, so that a late release still counts. */
  readonly grace: number;
}

/** A plain release is dated by its separation, whenever it happened; `seen` is the clock. Both are in the model's time. */
export type Seen = Release & { readonly seen: number };

const LEAD_MS = 5;

/** Each thread returns its releases in each system. */
export function program(world: World, { systems, pace, grace }: Plan): Record<string, () => Seen[][]> {
  const threads = Math.max(...systems.map(({ tasks }) => tasks.length));
  const together = world.barrier('together', threads);
  const epochs = world.numbers(systems.length);
  const servers = systems.map(({ tasks }, index) =>
    tasks.map(({ edges }, task) => {
      const channels = edges.filter((edge) => kindOf(edge) === 'receive').map(channelOf);
      return world.server(`task ${task} of system ${index}`, [...new Set(channels)]);
    }),
  );

  function runTask(index: number, task: number): Seen[] {
    const [system, epoch] = [systems[index], epochs[index]];
    const end = system.horizon + grace / pace;
    const clock = (): number => (world.now() - epoch) / pace;
    const left = (until: number): number => Math.max(0, epoch + until * pace - world.now());
    /** Undefined once the task has reached the end. */
    const serve = (request: Request): Reply | undefined => {
      if (request.kind === 'accept') {
        const open = Object.fromEntries(request.channels.map((channel) => [channel, {}]));
        const channel = servers[index][task].select(open, left(Math.min(request.until, end)));
        return channel === undefined && request.until > end ? undefined : { time: clock(), channel };
      }
      if (request.kind !== 'job')
        for (const receiver of receiversOf(system, request.channel)) {
          const entry = servers[index][receiver].entries[request.channel];
          if (request.kind === 'broadcast') entry.ifReady();
          else if (!entry.within(left(end)).accepted) return undefined;
        }
      return { time: clock() };
    };
    const releases: Seen[] = [];
    const code = procedure(system.tasks[task], (release) => releases.push({ ...release, seen: clock() }));
    world.delayUntil(epoch);
    let reply = serve(code.next().value);
    while (reply && (releases.at(-1)?.time ?? 0) <= end) reply = serve(code.next(reply).value);
    return releases;
  }

  const runAll = (task: number) => (): Seen[][] =>
    systems.map(({ tasks }, index) => {
      together.wait();
      if (task === 0) epochs[index] = world.now() + LEAD_MS;
      together.wait();
      return task < tasks.length ? runTask(index, task) : [];
    });
  return Object.fromEntries(Array.from({ length: threads }, (_, task) => [`task ${task}`, runAll(task)]));
}
