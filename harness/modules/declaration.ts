import type { z } from 'zod';
import type { Metrics } from '../../model/plug-ins/metric.ts';

export type JsonSchema = z.core.JSONSchema.BaseSchema;

/** What a generator or back end declares. */
export interface Declaration {
  readonly name: string;
  readonly description: string;
  /** For a module of the bundled papers, the folder of its source. */
  readonly folder?: string;
  readonly workload: string;
  readonly kind?: 'computed' | 'measured';
  readonly parameters: JsonSchema;
  readonly metrics: Metrics;
  readonly taskMetrics?: Metrics;
}

export interface Catalog {
  readonly generators: readonly Declaration[];
  readonly transforms: readonly Declaration[];
  readonly backends: readonly Declaration[];
  readonly experiments: readonly { name: string; paper: string; description: string; scales: readonly string[] }[];
}
