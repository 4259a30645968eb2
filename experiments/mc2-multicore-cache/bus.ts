import type { Request } from './core.ts';

/**
 * The cycles that core 0 waits for a round-robin bus. All cores start together, and stall on each request.
 * The bus stays held until a request is answered.
 */
export function busWait(cores: readonly (readonly Request[])[]): number {
  const served = cores.map(() => 0);
  const ready = cores.map((requests) => requests[0]?.cycle ?? Infinity);
  let [now, waited, turn] = [0, 0, 0];
  while (served[0] < cores[0].length) {
    let earliest = Infinity;
    for (let core = 0; core < ready.length; core++) earliest = Math.min(earliest, ready[core]);
    now = Math.max(now, earliest);
    do turn = turn + 1 === cores.length ? 0 : turn + 1;
    while (ready[turn] > now);
    if (turn === 0) waited += now - ready[0];
    const requests = cores[turn];
    const { cycle, hold } = requests[served[turn]++];
    now += hold;
    ready[turn] = served[turn] < requests.length ? now + requests[served[turn]].cycle - cycle : Infinity;
  }
  return waited;
}
