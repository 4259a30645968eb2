import { InputError } from '../model/errors.ts';
import { power } from '../model/power.ts';
import type { Random } from '../model/random.ts';
import { fromUtilizations } from './from-utilizations.ts';

const MOST_TABLE_ENTRIES = 20_000_000;

export default fromUtilizations(
  'Task sets with utilisations uniform under a cap, at any total, with no discarding',
  randFixedSum,
);

/**
 * Stafford's method (Emberson, Stafford and Davis, "Techniques for the Synthesis of Multiprocessor Tasksets", 2010).
 *
 * The points of the unit cube with n coordinates that sum to s form a polytope. Seen from its centre, it is a union
 * of cones over its facets, on each of which one coordinate is 0 or 1. So: pick a kind of facet by the volume of its
 * cones, pick how far towards it to go, and repeat within that facet.
 */
function randFixedSum(random: Random, tasks: number, total: number, cap: number): number[] {
  const sum = total / cap;
  if (sum >= tasks) return new Array<number>(tasks).fill(cap);
  const chancesOfOne = tableFor(tasks, sum);
  const shares: number[] = [];
  let [centre, reach, ones] = [0, 1, 0];
  for (let left = tasks; left > 1; left--) {
    const towardsFacet = power(random.next(), 1 / (left - 1));
    centre += (reach * (1 - towardsFacet) * (sum - ones)) / left;
    reach *= towardsFacet;
    const facet = Number(random.next() < chancesOfOne[left][ones]);
    shares.push(centre + reach * facet);
    ones += facet;
  }
  shares.push(centre + reach * (sum - ones));
  return random.shuffled(shares).map((share) => share * cap);
}

let last: { tasks: number; sum: number; table: Float64Array[] } | undefined;

/** Entry [n][k]: the chance of a facet at 1, with n coordinates left and k fixed at 1 already. */
function tableFor(tasks: number, sum: number): Float64Array[] {
  if (last?.tasks === tasks && last.sum === sum) return last.table;
  const width = Math.floor(sum) + 1;
  if (tasks * width > MOST_TABLE_ENTRIES)
    throw new InputError('so many tasks at so high a utilization are past the limit; use fewer');
  // The volumes are the density of a sum of n uniform numbers. Logarithms keep them from underflowing.
  let volumes = Float64Array.from({ length: width }, (_, ones) => (sum - ones < 1 ? 0 : -Infinity));
  const table: Float64Array[] = [];
  for (let left = 2; left <= tasks; left++) {
    const smaller = volumes;
    table[left] = new Float64Array(width);
    volumes = smaller.map((volume, ones) => {
      const atZero = Math.log(sum - ones) + volume;
      const atOne = Math.log(Math.max(0, left - (sum - ones))) + (smaller[ones + 1] ?? -Infinity);
      const larger = Math.max(atZero, atOne);
      if (larger === -Infinity) return larger;
      const both = larger + Math.log(Math.exp(atZero - larger) + Math.exp(atOne - larger));
      table[left][ones] = Math.exp(atOne - both);
      return both;
    });
  }
  last = { tasks, sum, table };
  return table;
}
