import type { ImportedValue } from './imported.ts';

export type Latencies = Readonly<Record<'min' | 'avg' | 'max', number | null>>;

/** The worst case is what a latency test is run for. The others are a few whole microseconds, and jump by rounding. */
export function latencyValues({ min, avg, max }: Latencies, unit: string): Record<string, ImportedValue> {
  return {
    max_latency: { value: max, unit },
    avg_latency: { value: avg, unit, gate: false },
    min_latency: { value: min, unit, gate: false },
  };
}

/** The cells of a row of figures. A dash, or anything else that is no number, is null. */
export function figuresOf(row: string): (number | null)[] {
  return (row.match(/\S+/g) ?? []).map((cell) => (/^-?\d+(\.\d+)?$/.test(cell) ? Number(cell) : null));
}
