import type { DuckDBConnection } from '@duckdb/node-api';
import { suggest } from '../../model/checking/suggest.ts';
import { InputError } from '../../model/errors.ts';
import type { Factors } from '../spec/references.ts';
import type { Warn } from '../system/options.ts';
import { type Cell, toObjects } from '../text/table.ts';
import type { Identity } from './records.ts';
import { type StoredRun, storedSpec } from './runs.ts';
import { literal, select } from './sql.ts';
import { defineView, userQuery } from './user-query.ts';
import { locatedTrials, useRun } from './views.ts';

export interface TrialChoice {
  readonly variant?: string;
  readonly sample?: number;
  /** A SQL condition on the columns of `trials`. */
  readonly where?: string;
}

export interface StoredTrial {
  readonly factors: Factors;
  readonly sample: number;
  readonly variant: string;
  readonly identity: Identity;
  /** Its row of `trials`. */
  readonly row: Readonly<Record<string, Cell>>;
}

/** The first trial of a run that matches, by sample and then in the order of the spec. */
export async function findTrial(
  connection: DuckDBConnection,
  run: StoredRun,
  choice: TrialChoice,
  warn: Warn,
): Promise<StoredTrial> {
  const { variants, views } = (await storedSpec(connection, run)).spec;
  const { variant, sample, where } = choice;
  if (variant !== undefined && !Object.hasOwn(variants, variant)) {
    throw new InputError(`unknown variant "${variant}"; ${suggest(variant, Object.keys(variants))}`);
  }
  await useRun(connection, run, true);
  for (const [name, sql] of Object.entries(views)) await defineView(connection, name, sql);
  const conditions = [
    variant !== undefined && `variant = ${literal(variant)}`,
    sample !== undefined && `sample = ${sample}`,
    where && `(${where})`,
  ];
  const matching = `(${await locatedTrials(connection, run)}) trials where ${conditions.filter(Boolean).join(' and ') || 'true'}`;
  const [row, second] = toObjects(
    await userQuery(connection, `from ${matching} order by sample, "#selection" limit 2`),
  );
  if (!row)
    throw new InputError(`no trial of ${run.experiment} matches; look for one with schedlab query "from trials"`);
  if (second) warn('several trials match, and this is the first; narrow it with --variant, --sample and --where');
  const [{ factors, identity }] = await select<Record<'factors' | 'identity', string>>(
    connection,
    `select factors, identity from store.selections join store.series on id = series where selections.rowid = ${row['#selection']}`,
  );
  return {
    factors: JSON.parse(factors),
    sample: Number(row.sample),
    variant: String(row.variant),
    identity: JSON.parse(identity),
    row,
  };
}
