import { InputError, type Warn } from '../../../model/errors.ts';
import type { Metric } from '../../../model/plug-ins/metric.ts';
import { directionOf, scaled, standardOf } from '../../../model/time/quantity.ts';
import type { Factors } from '../../spec/references.ts';
import type { Conditions, Failure, Provenance } from '../../store/records.ts';
import { canonical } from '../../system/hash.ts';

export interface ImportedValue extends Partial<Metric> {
  readonly value: number | null;
}

export type ImportedTrial = ReadonlyMap<string, number | null> | Omit<Failure, 'sample'>;

export interface ImportedCase {
  readonly variant: string;
  readonly factors: Factors;
  readonly measured: boolean;
  readonly trials: ImportedTrial[];
}

/** What a file says of where its results come from. */
export interface Origin extends Partial<Provenance> {
  readonly id?: string;
  readonly experiment?: string;
  readonly label?: string | null;
  readonly scale?: string | null;
  readonly date?: string;
  readonly conditions?: Conditions;
}

/** The results of one run of another tool. */
export class ImportedRun {
  origin: Origin;
  readonly cases = new Map<string, ImportedCase>();
  /** Per variant. */
  readonly metrics = new Map<string, Map<string, Metric>>();

  constructor(origin: Origin = {}) {
    this.origin = origin;
  }

  /** Adds a trial, in standard units: one column of `history` must not hold both ms and µs. */
  add(variant: string, factors: Factors, values: Readonly<Record<string, ImportedValue>>): void {
    const entries = Object.entries(values).map(([name, { value, unit: written, ...declared }]) => {
      if (value === null) return [name, null] as const;
      const { unit, factor } = standardOf(written);
      const known = this.declare(variant, name, {
        type: 'number',
        ...(unit && { unit }),
        better: directionOf(unit),
        ...declared,
      });
      if ((known.unit ?? '') !== unit)
        throw new InputError(
          `${variant}: ${name} has ${written ?? 'no unit'} here and ${known.unit ?? 'no unit'} before, which cannot be converted`,
        );
      return [name, scaled(value, factor)] as const;
    });
    this.trialsOf(variant, factors).push(new Map(entries));
  }

  fail(variant: string, factors: Factors, message: string): void {
    this.trialsOf(variant, factors).push({ status: 'failed', message });
  }

  /** For a tool that lists each benchmark once: a second of the same name is another one, and no further sample. */
  unusedName(variant: string, factors: Factors, warn: Warn): string {
    let name = variant;
    for (let count = 2; this.cases.has(canonical([name, factors])); count++) name = `${variant} #${count}`;
    if (name !== variant)
      warn(`several benchmarks are named "${variant}", so one is stored as "${name}"; give each its own name`);
    return name;
  }

  /** Whether it has a value or a failure. */
  hasResults(): boolean {
    return [...this.cases.values()].some(({ trials }) =>
      trials.some((trial) =>
        'status' in trial ? trial.status !== 'skipped' : [...trial.values()].some((value) => value !== null),
      ),
    );
  }

  /** Returns the declaration that stands, which is the first. */
  declare(variant: string, name: string, metric: Metric): Metric {
    const known = this.metrics.get(variant) ?? new Map<string, Metric>();
    this.metrics.set(variant, known);
    if (!known.has(name)) known.set(name, metric);
    return known.get(name) as Metric;
  }

  trialsOf(variant: string, factors: Factors, measured = true): ImportedTrial[] {
    const key = canonical([variant, factors]);
    if (!this.cases.has(key)) this.cases.set(key, { variant, factors, measured, trials: [] });
    return (this.cases.get(key) as ImportedCase).trials;
  }
}

/** For a tool that gives no samples: its estimate, and the reach of the interval around it. */
export function timeWithin(value: number, reach: number | null, unit: string): Record<string, ImportedValue> {
  return { time: { value, unit }, time_range: { value: reach, unit, better: undefined } };
}

/** A tool's label, such as `·gc.alloc.rate` or `hits/op`, as a name that SQL takes without quotes. */
export function columnName(label: string): string {
  const words = label.toLowerCase().replaceAll('/', ' per ').replaceAll('%', ' percent ');
  return words.match(/[\p{L}\d]+/gu)?.join('_') ?? label;
}

/** A factor as a spec could have written it. Only text that reads back the same becomes a number, so 3.10 stays text. */
export function factorOf(name: string, text: string): [string, unknown] {
  const isNumber = text !== '' && String(Number(text)) === text && Number.isFinite(Number(text));
  return [name.replace(/\W/g, '_').replace(/^(?=\d|$)/, '_'), isNumber ? Number(text) : text];
}

/** ISO 8601 only, as 01/02/2026 has two readings. With no zone it is UTC. */
export function isoDate(text: string): string | undefined {
  const [, day, time = '00:00', zone = 'Z'] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?$/.exec(text.trim()) ?? [];
  const date = new Date(`${day}T${time}${zone}`);
  // JavaScript would take the 30th of February for a day in March.
  return Number.isNaN(date.getTime()) || !new Date(day).toISOString().startsWith(day) ? undefined : date.toISOString();
}
