import { z } from 'zod';
import { parseWith } from '../../../model/checking/validate.ts';
import type { Warn } from '../../../model/errors.ts';
import { ImportedRun, type Origin } from './imported.ts';

const benches = z.array(
  z.object({
    name: z.string(),
    unit: z.string().optional(),
    value: z.number().nullable(),
    range: z.union([z.string(), z.number()]).nullish(),
  }),
);

const history = z.object({
  entries: z.record(
    z.string(),
    z.array(
      z.object({
        commit: z.object({ id: z.string() }),
        date: z.number().min(0).max(1e14),
        tool: z.string().optional(),
        benches,
      }),
    ),
  ),
});

const DIRECTIONS: Record<string, 'lower' | 'higher'> = {
  customBiggerIsBetter: 'higher',
  customSmallerIsBetter: 'lower',
};

/** The list that github-action-benchmark takes as its custom input. */
export function readActionBenchmark(value: unknown, warn: Warn): ImportedRun[] {
  return [runOf(parseWith(benches, value), {}, undefined, warn)];
}

/** The data.js in which it keeps its history. */
export function readActionHistory(value: unknown, warn: Warn): ImportedRun[] {
  const suites = Object.entries(parseWith(history, value).entries);
  return suites.flatMap(([suite, entries]) =>
    entries.map(({ commit, date, tool = '', benches: all }) => {
      const named = all.map((each) => (suites.length > 1 ? { ...each, name: `${suite}: ${each.name}` } : each));
      return runOf(named, { gitCommit: commit.id, date: new Date(date).toISOString() }, DIRECTIONS[tool], warn);
    }),
  );
}

function runOf(
  all: z.output<typeof benches>,
  origin: Origin,
  better: 'lower' | 'higher' | undefined,
  warn: Warn,
): ImportedRun {
  const run = new ImportedRun({ ...origin, tools: { imported_from: 'github-action-benchmark' } });
  for (const { name, unit, value, range } of all) {
    const [, amount, percent] =
      /^\s*(?:±|\+\/?-|stddev:)?\s*(\d*\.?\d+(?:e[+-]?\d+)?)\s*(%)?\s*$/i.exec(String(range ?? '')) ?? [];
    if (range && amount === undefined)
      warn(`${name}: the range "${range}" is not a number or a percentage, and is left out`);
    const reach =
      amount === undefined || value === null ? null : Number(amount) * (percent ? Math.abs(value) / 100 : 1);
    run.add(
      name,
      {},
      { value: { value, unit, ...(better && { better }) }, range: { value: reach, unit, better: undefined } },
    );
  }
  return run;
}
