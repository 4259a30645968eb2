import { amongVariants, type Basis, reads, rowsBehind, rowsOf, variantsWith } from './basis.ts';
import { tableOf } from './evidence.ts';
import { type Caveat, counted, whose } from './wording.ts';

const OVERDUE = 'misses > completed_late + aborted';
const NEEDED = ['misses', 'completed_late', 'aborted', 'max_unfinished', 'max_response'];

/** For each maximum over completed jobs, when an overdue job would raise it. */
const UNDERSTATED: Readonly<Record<string, string>> = {
  max_response: 'max_unfinished >= max_response',
  max_lateness: '(max_unfinished >= max_response or max_lateness <= 0)',
};

/** Jobs that are past their deadline and unfinished at the horizon, as those of a starved task are. */
export async function unfinishedJobs(basis: Basis): Promise<Caveat[]> {
  const caveats: Caveat[] = [];
  for (const view of new Set(basis.scans.map((scan) => scan.view)))
    for (const column of Object.keys(UNDERSTATED)) caveats.push(...(await understated(basis, view, column)));
  return caveats;
}

async function understated(basis: Basis, view: string, column: string): Promise<Caveat[]> {
  const { evidence } = basis;
  const uses = basis.uses.filter(
    (use) => use.column === column && use.scan.view === view && !reads(basis, 'max_unfinished', use.scan),
  );
  const variants = variantsWith(evidence, view, column).filter((variant) =>
    NEEDED.every((each) => variantsWith(evidence, view, each).includes(variant)),
  );
  if (uses.length === 0 || variants.length === 0) return [];
  const arms = new Set<string>();
  for (const use of uses) arms.add(await rowsBehind(basis, use, Object.keys(UNDERSTATED)));
  const found = await rowsOf(
    basis,
    `select variant, count(*) filter (${OVERDUE} and ${UNDERSTATED[column]}), count(${column}) from ${tableOf(evidence, view)}
     where ${amongVariants(basis, variants)} and (${[...arms].join(' or ')}) group by all order by all`,
  );
  const [low, all] = [1, 2].map((at) => found.reduce((sum, row) => sum + Number(row[at]), 0));
  if (low === 0) return [];
  const [affected, seen] = [found.filter((row) => Number(row[1]) > 0), found].map((rows) =>
    rows.map(([name]) => String(name)),
  );
  return [
    {
      text: `${counted(low, all)} values of ${column}${whose(affected, seen)} ${low === 1 ? 'leaves' : 'leave'} out an overdue job that never finished`,
      advice: 'take its wait into account with "greatest(max_response, max_unfinished)", or keep to "misses = 0"',
      verdict: 'inconclusive',
    },
  ];
}
