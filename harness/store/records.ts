import type { Metrics } from '../../model/plug-ins/metric.ts';
import type { Factors } from '../spec/references.ts';
import type { Spec } from '../spec/schema.ts';
import type { WatchedFile } from '../system/watched-files.ts';
import { type Range, type Ranges, subtract, union } from './ranges.ts';

// These are written to disk. Changing one means a new FORMAT and a migration.

export type ColumnType = 'BOOLEAN' | 'BIGINT' | 'DOUBLE' | 'VARCHAR';

export interface Column {
  readonly name: string;
  readonly type: ColumnType;
}

export const ROW_KINDS = ['trials', 'task_results', 'chain_results', 'observations'] as const;
export type RowKind = (typeof ROW_KINDS)[number];

/** The columns that a series has in each view it feeds. */
export type Layout = { readonly trials: readonly Column[] } & { readonly [K in RowKind]?: readonly Column[] };

/** All that a trial's result depends on, but for its sample number. Each part is a hash, or a small value. */
export interface Identity {
  readonly seed: number;
  readonly harnessCode: string;
  readonly generatorCode: string | null;
  readonly generatorParameters: string | null;
  readonly transforms: string;
  readonly backendCode: string;
  readonly backendParameters: string;
  readonly storedMetrics: string;
  /** The outside tools of a back end that has any. */
  readonly tools?: string;
}

/** The trials of one variant at one point: one for each sample number. */
export interface SeriesRecord {
  /** The hash of the identity; for a measured back end, of the run, the variant and the point. */
  readonly key: string;
  readonly identity: Identity;
  readonly layout: Layout;
  readonly measured: boolean;
}

/** Says that a run's results include the first `samples` trials of a series, under these names. */
export interface Selection {
  readonly series: string;
  readonly variant: string;
  readonly factors: Factors;
  readonly samples: number;
}

export interface Provenance {
  readonly gitCommit: string | null;
  readonly gitBranch: string | null;
  readonly gitDirty: boolean | null;
  readonly machine: Readonly<Record<string, string | number>>;
  readonly tools: Readonly<Record<string, string>>;
}

export interface RunRecord extends Provenance {
  /** Sorts by time, and is unique across machines. */
  readonly id: string;
  readonly startedAt: string;
  readonly scale: string | null;
  readonly label: string | null;
  readonly specFile: string;
  /** Where the results were, which shows how the project has moved since. Left out before format 3. */
  readonly resultsFolder?: string;
  readonly overrides: readonly string[];
  readonly spec: Spec;
  /** Per variant, what its metrics declare. */
  readonly metrics: Readonly<Record<string, Metrics>>;
  /** The hash of each module's code, by the name the spec uses for it. */
  readonly code: Readonly<Record<string, string>>;
  /** The user's plug-ins and input files. */
  readonly inputs: readonly WatchedFile[];
  readonly factorTypes: Readonly<Record<string, string>>;
  readonly series: readonly SeriesRecord[];
  readonly selections: readonly Selection[];
  /** For a forced run: the samples whose stored results are outdated from its start. */
  readonly renews?: readonly (Range & { readonly series: string })[];
  /** `campaign` is the same for shards that belong together. */
  readonly shard?: { readonly index: number; readonly count: number; readonly campaign: string };
  /** For a cluster's array task: the run that it is a part of, and whose series it fills. It selects nothing itself. */
  readonly partOf?: string;
}

/** Trials by what became of them. `failed` includes timeouts. */
export interface TrialCounts {
  computed: number;
  reused: number;
  failed: number;
  skipped: number;
}

/** The state of the machine while measured trials ran. */
export interface Conditions {
  readonly cores: number;
  /** Over the minute before they ended. */
  readonly load_average: number;
  /** How many cores' worth of time other processes took; null where the system does not tell them from ours. */
  readonly other_load: number | null;
  readonly noisy: boolean;
  /** Whether a trial said that it had more threads to run than there were cores. */
  readonly oversubscribed: boolean;
}

export interface Failure {
  readonly sample: number;
  readonly status: 'failed' | 'timeout' | 'skipped';
  readonly message: string;
}

/** Numbers use NaN for null, and booleans NULL_BOOLEAN. */
export type Values = Float64Array | Uint8Array | readonly (string | null)[];
export const NULL_BOOLEAN = 2;

/** Rows for the samples of a block that did not fail, in order. */
export interface Frame {
  /** Left out where every sample has one row. */
  readonly rowsPerSample?: Int32Array;
  readonly columns: readonly Values[];
}

/** Fingerprints of a block's samples, from its first on, which show whether they repeat each other. */
export interface Census {
  /** Whether the generator drew at random. */
  readonly drawn: boolean;
  /** NaN where the trial failed, or itself drew at random. */
  readonly workloads: Float64Array;
  readonly outcomes: Int32Array;
}

/** The outcome of a range of samples of one series. */
export interface Block extends Range {
  readonly series: string;
  readonly failures: readonly Failure[];
  readonly frames: { readonly [K in RowKind]?: Frame };
  /** Left out where the samples are known to be independent, and in format 1. */
  readonly census?: Census;
}

export interface Segment {
  readonly run: string;
  readonly started?: RunRecord;
  readonly blocks?: readonly Block[];
  /** Whether the blocks replace stored results, instead of only filling gaps. */
  readonly replaces?: boolean;
  readonly finished?: { readonly at: string; readonly counts: TrialCounts; readonly conditions?: Conditions };
}

export function okRanges({ first, end, failures }: Block): Ranges {
  const failed = failures.map(({ sample }) => ({ first: sample, end: sample + 1 }));
  return subtract([{ first, end }], union(failed, []));
}

/** The entry of a run's `code` for the older code whose trials `--keep-stale` reused. */
export const STALE_CODE = 'stale trials';
