import { z } from 'zod';
import { parseWith } from '../../../../model/checking/validate.ts';
import type { Warn } from '../../../../model/errors.ts';
import { standardOf } from '../../../../model/time/quantity.ts';
import { hasKeys, type JsonFormat } from '../format.ts';
import { ImportedRun, type Origin } from '../imported.ts';
import { reachOf } from '../range.ts';
import { ungateSpreads } from '../spreads.ts';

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

const TOOL = 'github-action-benchmark';

/** These list a benchmark once for each repetition. */
const REPEATING = ['go', 'googlecpp'];

/** The list that github-action-benchmark takes as its custom input. */
export const actionBenchmark: JsonFormat = {
  tool: TOOL,
  recognises: Array.isArray,
  read: (value, warn) => [runOf(parseWith(benches, value), {}, '', warn)],
};

/** The data.js in which it keeps its history. */
export const actionHistory: JsonFormat = {
  tool: TOOL,
  recognises: (value) => hasKeys(value, 'entries'),
  read(value, warn) {
    const suites = Object.entries(parseWith(history, value).entries);
    return suites.flatMap(([suite, entries]) =>
      entries.map(({ commit, date, tool = '', benches: all }) => {
        const named = all.map((each) => (suites.length > 1 ? { ...each, name: `${suite}: ${each.name}` } : each));
        return runOf(named, { gitCommit: commit.id, date: new Date(date).toISOString() }, tool, warn);
      }),
    );
  },
};

function runOf(all: z.output<typeof benches>, origin: Origin, tool: string, warn: Warn): ImportedRun {
  const run = new ImportedRun({ ...origin, tools: { imported_from: TOOL } });
  const better = Object.hasOwn(DIRECTIONS, tool) ? DIRECTIONS[tool] : undefined;
  for (const { name, unit: written, value, range } of all) {
    // For Go, the rest of the line follows the unit: `ns/op  16 B/op  1 allocs/op`.
    const unit = written?.replace(/(?<=^\s*\S+\/\S+)\s+[\d.].*|(?<=\S) *\t.*/s, '');
    const reach = value === null || (range ?? '') === '' ? null : reachOf(String(range), value, unit);
    if (reach === undefined)
      warn(
        `${name}: the range "${range}" is not a number, a percentage or in a unit like its value's, and is left out`,
      );
    const isCounter = tool === 'go' && !/^(s|bytes|allocs|bytes\/s)$/.test(standardOf(unit).unit);
    const isFit = tool === 'googlecpp' && /_(BigO|RMS)$/.test(name);
    run.add(
      name,
      {},
      {
        value: { value, unit, ...(better && { better }), ...((isCounter || isFit) && { gate: false }) },
        range: { value: reach ?? null, unit, better: undefined },
      },
    );
  }
  for (const { variant, trials } of run.cases.values()) {
    const values = trials
      .flatMap((trial) => ('status' in trial ? [] : (trial.get('value') ?? [])))
      .sort((a, b) => a - b);
    const areRepetitions = REPEATING.includes(tool) && values[values.length - 1] <= 2 * values[0];
    if (values.length > 1 && !areRepetitions)
      warn(
        `several results are named "${variant}", and are taken as samples of one benchmark; if they are not, give each its own name`,
      );
  }
  ungateSpreads(run);
  return run;
}
