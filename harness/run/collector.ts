import type { Value } from '../modules/metric-values.ts';
import type { Outcome, TrialRunner } from '../modules/trial.ts';
import type { Column, Layout } from '../store/records.ts';
import { type Block, type Failure, type Frame, NULL_BOOLEAN, type Values } from '../store/records.ts';

/** Gathers the trials of one series into the columns of a block. */
export class Collector {
  private readonly failures: Failure[] = [];
  private readonly trials: FrameBuilder;
  private readonly tasks: FrameBuilder | undefined;
  private readonly chains: FrameBuilder | undefined;
  private readonly observations: FrameBuilder | undefined;
  private readonly metrics: TrialRunner['metrics'];

  constructor(layout: Layout, metrics: TrialRunner['metrics']) {
    this.metrics = metrics;
    this.trials = new FrameBuilder(layout.trials);
    this.tasks = layout.task_results && new FrameBuilder(layout.task_results);
    this.chains = layout.chain_results && new FrameBuilder(layout.chain_results);
    this.observations = layout.observations && new FrameBuilder(layout.observations);
  }

  add(facts: readonly Value[], { values, tasks, chains }: Outcome): void {
    this.trials.addRow(facts.length === 0 ? values : [...facts, ...values]);
    this.tasks?.addSample(
      tasks?.map(({ name, attributes, values }, index) => [name, index, ...attributes, ...values]) ?? [],
    );
    this.chains?.addSample(
      chains?.map((chain, index) => [chain.name, index, chain.reaction_time, chain.data_age, chain.caveat ?? null]) ??
        [],
    );
    this.observations?.addSample(
      values.flatMap((value, at) =>
        Array.isArray(value) ? value.map((item, position) => [this.metrics[at].name, position, item]) : [],
      ),
    );
  }

  fail(failure: Failure): void {
    this.failures.push(failure);
  }

  toBlock(series: string, first: number, end: number): Block {
    const frames = {
      trials: this.trials.build(),
      task_results: this.tasks?.build(),
      chain_results: this.chains?.hasRows ? this.chains.build() : undefined,
      observations: this.observations?.build(),
    };
    return { series, first, end, failures: this.failures, frames };
  }
}

class FrameBuilder {
  private readonly columns: readonly Column[];
  private readonly cells: Value[][];
  private readonly rowsPerSample: number[] = [];

  constructor(columns: readonly Column[]) {
    this.columns = columns;
    this.cells = columns.map(() => []);
  }

  get hasRows(): boolean {
    return this.cells[0].length > 0;
  }

  addRow(row: readonly Value[]): void {
    for (let column = 0; column < row.length; column++) this.cells[column].push(row[column]);
  }

  addSample(rows: readonly (readonly Value[])[]): void {
    for (const row of rows) this.addRow(row);
    this.rowsPerSample.push(rows.length);
  }

  build(): Frame {
    const columns = this.columns.map(({ type }, index) => pack(type, this.cells[index]));
    return this.rowsPerSample.length > 0
      ? { columns, rowsPerSample: Int32Array.from(this.rowsPerSample) }
      : { columns };
  }
}

function pack(type: Column['type'], cells: readonly Value[]): Values {
  if (type === 'VARCHAR') return cells as (string | null)[];
  if (type === 'BOOLEAN') return new Uint8Array(cells.map((cell) => (cell === null ? NULL_BOOLEAN : +(cell === true))));
  return new Float64Array(
    cells.map((cell) => (Array.isArray(cell) ? mean(cell) : ((cell as number | null) ?? Number.NaN))),
  );
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
