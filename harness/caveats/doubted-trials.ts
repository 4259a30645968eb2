import type { MetricCaveat } from '../../model/plug-ins/metric.ts';
import { identifier } from '../store/sql.ts';
import { amongVariants, type Basis, kindOf, reads, rowsBehind, rowsOf, trialsBehind, variantsWith } from './basis.ts';
import { tableOf } from './evidence.ts';
import { lower } from './relations.ts';
import { type Caveat, counted, whose } from './wording.ts';

/** Trials whose back end doubts its own values, as for an overload that the horizon hides. */
export async function doubtedTrials(basis: Basis): Promise<Caveat[]> {
  const declared = new Map<string, MetricCaveat>();
  for (const [name, { caveat }] of Object.values(basis.evidence.metrics).flatMap((metrics) => Object.entries(metrics)))
    if (caveat) declared.set(lower(name), caveat);
  const caveats: Caveat[] = [];
  for (const [column, caveat] of declared) {
    // A query that reads the caveat has taken it into account itself.
    if (reads(basis, column)) continue;
    for (const view of ['trials', 'history']) caveats.push(...(await doubted(basis, view, column, caveat)));
  }
  return caveats;
}

async function doubted(basis: Basis, view: string, column: string, caveat: MetricCaveat): Promise<Caveat[]> {
  const affected = caveat.affects.map(lower);
  const arms = new Set<string>();
  for (const use of basis.uses) {
    const { scan, guards, column: read } = use;
    if (!affected.includes(read) || (scan.view === 'history') !== (view === 'history')) continue;
    const rows =
      kindOf(scan.view) === 'trials'
        ? await rowsBehind(basis, use, affected)
        : await trialsBehind(basis, [{ ...scan, conditions: [...scan.conditions, ...guards] }]);
    arms.add(`${amongVariants(basis, variantsWith(basis.evidence, scan.view, read))} and ${rows}`);
  }
  if (arms.size === 0) return [];
  const found = await rowsOf(
    basis,
    `select variant, count(${identifier(column)}), count(*) from ${tableOf(basis.evidence, view)}
     where ${[...arms].join(' or ')} group by all order by all`,
  );
  const total = (at: number): number => found.reduce((sum, row) => sum + Number(row[at]), 0);
  if (total(1) === 0) return [];
  const variants = (rows: typeof found): string[] => rows.map(([variant]) => String(variant));
  const names = whose(variants(found.filter(([, count]) => Number(count) > 0)), variants(found));
  return [
    {
      text: `in ${counted(total(1), total(2))} trials${names} ${caveat.note}`,
      advice: `find them with "${column} is not null"`,
      verdict: caveat.undecides ? 'inconclusive' : undefined,
    },
  ];
}
