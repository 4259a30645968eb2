import { z } from 'zod';
import { parseWith } from '../../../../model/checking/validate.ts';
import type { Warn } from '../../../../model/errors.ts';
import { Sheet } from '../../../../model/formats/sheet.ts';
import { hasKeys, type JsonFormat, type TextFormat } from '../format.ts';
import { ImportedRun, type ImportedValue, isoDate } from '../imported.ts';

const count = z.number().nullable().optional();

/** Any other key with a number is a counter. */
const row = z.looseObject({
  name: z.string(),
  run_name: z.string().optional(),
  run_type: z.string().optional(),
  aggregate_name: z.string().optional(),
  time_unit: z.enum(['ns', 'us', 'ms', 's']).default('ns'),
  family_index: count,
  real_time: count,
  cpu_time: count,
  error_occurred: z.boolean().optional(),
  error_message: z.string().optional(),
  skipped: z.boolean().optional(),
  skip_message: z.string().optional(),
  ...Object.fromEntries(
    ['per_family_instance_index', 'repetitions', 'repetition_index', 'threads', 'iterations'].map((key) => [
      key,
      count,
    ]),
  ),
});

const schema = z.object({
  context: z
    .object({ date: z.string().optional(), host_name: z.string().optional(), num_cpus: z.number().optional() })
    .default({}),
  benchmarks: z.array(row),
});

type Row = z.output<typeof row>;

const TOOL = 'Google Benchmark';

export const googleBenchmark: JsonFormat = {
  tool: TOOL,
  recognises: (value) => hasKeys(value, 'benchmarks'),
  read(value, warn) {
    const { context, benchmarks } = parseWith(schema, value);
    const run = new ImportedRun({
      date: context.date && isoDate(context.date),
      machine: {
        ...(context.host_name && { host: context.host_name }),
        ...(context.num_cpus && { cores: context.num_cpus }),
      },
      tools: { imported_from: TOOL },
    });
    addRows(run, benchmarks, warn);
    return [run];
  },
};

const CSV_HEADER = /^"?name\W+iterations\W+real_time\W+cpu_time\W+time_unit\b/m;
const CSV_TEXT = ['name', 'time_unit', 'label', 'error_message'];

export const googleBenchmarkCsv: TextFormat = {
  tool: TOOL,
  mark: CSV_HEADER,
  read(text, run, { origin, warn }) {
    const start = text.search(CSV_HEADER);
    const preamble = text.slice(0, start);
    run.origin = { ...run.origin, date: preamble.split('\n').map(isoDate).find(Boolean) };
    // Blank lines keep the numbers of the others.
    const sheet = new Sheet(preamble.replace(/.+/g, '') + text.slice(start), origin);
    const rows = sheet.rows
      .filter(({ cells }) => !/_(BigO|RMS)$/.test(cells[0]))
      .map((each) => {
        const fields = sheet.header.cells.flatMap((key, at): [string, unknown][] => {
          const cell = each.cells[at];
          if (!cell) return [];
          if (key === 'error_occurred') return [[key, cell.toLowerCase() === 'true']];
          return [
            [key, CSV_TEXT.includes(key) ? cell : /^-?(nan|inf)$/.test(cell) ? null : sheet.quantity(each, at)?.value],
          ];
        });
        return parseWith(row, Object.fromEntries(fields));
      });
    addRows(run, rows, warn);
  },
};

function addRows(run: ImportedRun, written: readonly Row[], warn: Warn): void {
  const rows = withRunTypes(written);
  const sampled = new Set(rows.filter(({ run_type }) => run_type !== 'aggregate').map(nameOf));
  const names = new Map<string, string>();
  for (const each of rows) {
    if (each.run_type === 'aggregate') {
      if (sampled.has(nameOf(each)) || each.aggregate_name !== 'mean') continue;
      warn('the file has aggregates without their repetitions, so each mean is imported as one sample');
    }
    // Two families may have been registered under one name.
    const key = `${each.family_index} ${nameOf(each)}`;
    const name = names.get(key) ?? run.unusedName(nameOf(each), {}, warn);
    names.set(key, name);
    if (each.error_occurred) run.fail(name, {}, each.error_message ?? 'an error occurred');
    else if (each.skipped) run.trialsOf(name, {}).push({ status: 'skipped', message: each.skip_message ?? 'skipped' });
    else run.add(name, {}, valuesOf(each));
  }
}

function nameOf({ run_name, name }: Row): string {
  return run_name ?? name;
}

/** In CSV and in old JSON, only its name shows that a row is an aggregate. */
function withRunTypes(rows: readonly Row[]): Row[] {
  const names = new Set(rows.map(({ name }) => name));
  return rows.map((each) => {
    if (each.run_type && each.run_name) return each;
    const [, stem, aggregate] = /^(.+)_(mean|median|stddev|cv|min|max|BigO|RMS)$/.exec(each.name) ?? [];
    const isAggregate = /^(BigO|RMS)$/.test(aggregate) || (names.has(`${stem}_mean`) && names.has(`${stem}_stddev`));
    return isAggregate ? { ...each, run_type: 'aggregate', run_name: stem, aggregate_name: aggregate } : each;
  });
}

/** The file does not say which of the user's counters are rates, so only those whose names do can gate. */
function valuesOf(each: Row): Record<string, ImportedValue> {
  const counters = Object.entries(each).flatMap(([key, value]): [string, ImportedValue][] => {
    if (Object.hasOwn(row.shape, key) || (typeof value !== 'number' && value !== null)) return [];
    const unit = /^(.+)_per_second$/.exec(key)?.[1].concat('/s');
    return [[key, unit ? { value, unit } : { value, gate: false }]];
  });
  return {
    real_time: { value: each.real_time ?? null, unit: each.time_unit },
    cpu_time: { value: each.cpu_time ?? null, unit: each.time_unit },
    ...Object.fromEntries(counters),
  };
}
