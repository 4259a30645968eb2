import { Random } from 'schedlab';
import { type AddressTrace, readAddressTrace } from '../common/caches/address-trace.ts';
import { busWait } from './bus.ts';
import { type Counters, fullyComposableDelay, partiallyComposableDelay } from './bus-contention.ts';
import { countersOf, type Request, requestsOf } from './core.ts';
import { type Program, randomLayout, toProgram } from './layout.ts';
import type { Platform } from './parameters.ts';

/** A value for each run. `ptc` and `ftc` are the time alone plus that model's delay. */
export type Campaign = Record<'alone' | 'contended' | 'ptc' | 'ftc' | 'requests' | 'busy', number[]>;

/** Runs the task on random layouts, each alone and against the contenders. The task's layouts do not depend on those. */
export function runCampaign(trace: AddressTrace, platform: Platform, random: Random): Campaign {
  const { runs, cores, contender_trace, latencies } = platform;
  const task = toProgram(trace, platform);
  const other = contender_trace ? toProgram(readAddressTrace(contender_trace), platform) : task;
  const forOthers = new Random(random.key(), 0);
  const [alone, contended, requests, busy]: number[][] = [[], [], [], []];
  let most: Counters = { loads: 0, stores: 0, misses: 0 };
  for (let run = 0; run < runs; run++) {
    const own = requestsOf(task, randomLayout(task, platform, random), platform);
    const others = Array.from({ length: cores - 1 }, () => contender(other, own, platform, forOthers));
    for (const { loads, stores, misses } of others.map(countersOf))
      most = {
        loads: Math.max(most.loads, loads),
        stores: Math.max(most.stores, stores),
        misses: Math.max(most.misses, misses),
      };
    requests.push(own.length);
    busy.push(own.reduce((total, { hold }) => total + hold, 0));
    alone.push(task.instructions + busy[run]);
    contended.push(alone[run] + busWait([own, ...others]));
  }
  const contenders = Array.from({ length: cores - 1 }, () => most);
  const ptc = alone.map((time, run) => time + partiallyComposableDelay(requests[run], contenders, latencies));
  const ftc = alone.map((time, run) => time + fullyComposableDelay(requests[run], cores, latencies));
  return { alone, contended, ptc, ftc, requests, busy };
}

function contender(program: Program, own: readonly Request[], platform: Platform, random: Random): Request[] {
  const { contenders, load, latencies } = platform;
  if (contenders === 'none') return [];
  if (contenders === 'traces') {
    const all = requestsOf(program, randomLayout(program, platform, random), platform);
    if (load === 1) return all;
    // Its first requests, spread out. Dropping others could keep a dirty miss without the store that caused it.
    const kept = all.slice(0, Math.round(load * all.length));
    return kept.map(({ cycle, hold, isStore, isMiss }) => ({ cycle: Math.round(cycle / load), hold, isStore, isMiss }));
  }
  const isStore = contenders === 'dirty-misses';
  const hold = isStore ? latencies.dirty_miss : latencies.clean_miss;
  // Enough to outlast the task. Each fits wholly within the task's work, or overlaps the wait of one of its requests.
  const count = Math.ceil(own[own.length - 1].cycle / hold) + own.length;
  const requests: Request[] = [];
  for (let cycle = 0; cycle < count; cycle++) requests.push({ cycle, hold, isStore, isMiss: true });
  return requests;
}
