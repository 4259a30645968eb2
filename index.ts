// Plug-ins import this in every worker, so the commands, which need DuckDB and Vega, load on first use.

import { reviewed } from './harness/api/known-options.ts';

export { z } from 'zod';
export { requireLockOrder } from './analysis/common/nesting.ts';
export { type NestedCost, nestedCosts } from './analysis/spin-locks/nested-costs.ts';
export type { World } from './backends/threads/primitives/world.ts';
export { defineProgram } from './backends/threads/program.ts';
export type { ProgramOptions, ProgramResult } from './backends/threads/run-program.ts';
export { pilot } from './generators/rounding.ts';
export type { CalibrateOptions } from './harness/api/calibrate.ts';
export type { ConvertOptions } from './harness/api/convert.ts';
export type { PlotOptions } from './harness/api/plot.ts';
export type { RunOptions, RunResult } from './harness/campaign/options.ts';
export type { ClaimResult } from './harness/claims/judge.ts';
export type { CrosscheckOptions, CrosscheckResult } from './harness/crosscheck/types.ts';
export type { AnalyzeOptions, SimulateOptions } from './harness/evaluate/evaluate.ts';
export type { GenerateOptions } from './harness/evaluate/generate.ts';
export type { SetResult } from './harness/modules/set-result.ts';
export type { Replay, ReplayOptions } from './harness/replay/types.ts';
export type { NotebookOptions } from './harness/report/options.ts';
export type { QueryOptions } from './harness/store/with-views.ts';
export type { Bisection, BisectOptions } from './harness/tracking/bisect/types.ts';
export type { Changes } from './harness/tracking/changes.ts';
export type { CompareOptions, Comparison } from './harness/tracking/comparison.ts';
export type { ChangesOptions } from './harness/tracking/find-changes.ts';
export type { ImportOptions } from './harness/tracking/import/types.ts';
export type { Tracked, TrackOptions } from './harness/tracking/track/types.ts';
export { suggest } from './model/checking/suggest.ts';
export { checkedBy, describeValue, parseWith } from './model/checking/validate.ts';
export { usableCores } from './model/cores.ts';
export { InputError, SkipTrial } from './model/errors.ts';
export type { ExecutionTimes } from './model/execution-times.ts';
export { readDocuments, readLines } from './model/formats/plug-in-files.ts';
export { type Backend, defineBackend } from './model/plug-ins/backend.ts';
export type { ChainResult } from './model/plug-ins/chain-result.ts';
export { defineGenerator, type Generator } from './model/plug-ins/generator.ts';
export { inputFile } from './model/plug-ins/input-file.ts';
export type { Metric } from './model/plug-ins/metric.ts';
export { definePolicy, type Policy } from './model/plug-ins/policy.ts';
export { defineProtocol, type Protocol } from './model/plug-ins/protocol.ts';
export { defineTest, type Test } from './model/plug-ins/test.ts';
export { defineTransform, type Transform } from './model/plug-ins/transform.ts';
export { power } from './model/power.ts';
export { Random, type RandomKey } from './model/random.ts';
export type { Task, TaskSet } from './model/task-set/task-set.ts';
export type { TaskSetInput } from './model/task-set/task-set-schema.ts';
export { lcm } from './model/time/integers.ts';
export { duration, positiveDuration } from './model/time/time.ts';
export type { Slice, Trace, TraceEvent } from './model/trace.ts';
export * as stats from './stats/public.ts';
export type { TailAnalysis } from './stats/tail-analysis.ts';

type Evaluate = typeof import('./harness/api/evaluate.ts');
type SeriesChanges = typeof import('./harness/api/series-changes.ts').seriesChanges;
type RecordSchedule = typeof import('./backends/simulator/record.ts').recordSchedule;
type AnalyzeTail = typeof import('./stats/tail-analysis.ts').analyzeTail;
type Run = typeof import('./harness/api/run.ts');

/** Runs spec files, folders or bundled experiments, then draws their figures and judges their claims. */
export const run: Run['run'] = async (specs, options) =>
  (await import('./harness/api/run.ts')).run(specs, reviewed('run', options));

/** What `run` would compute, and why. */
export const dryRun: Run['dryRun'] = async (specs, options) =>
  (await import('./harness/api/run.ts')).dryRun(specs, reviewed('dryRun', options));

/** Runs SQL over the stored results. */
export const query: typeof import('./harness/api/query.ts').query = async (sql, options) =>
  (await import('./harness/api/query.ts')).query(sql, reviewed('query', options));

/** Draws figures and tables from stored results, and returns their files. */
export const plot: typeof import('./harness/api/plot.ts').plot = async (experiment, options) =>
  (await import('./harness/api/plot.ts')).plot(experiment, reviewed('plot', options));

/** Judges claims on stored results. */
export const check: typeof import('./harness/api/check.ts').check = async (experiment, options) =>
  (await import('./harness/api/check.ts')).check(experiment, reviewed('check', options));

/** Applies a schedulability test to each task set. */
export const analyze: Evaluate['analyze'] = async (sets, options) =>
  (await import('./harness/api/evaluate.ts')).analyze(sets, reviewed('analyze', options));

/** Simulates each task set. */
export const simulate: Evaluate['simulate'] = async (sets, options) =>
  (await import('./harness/api/evaluate.ts')).simulate(sets, reviewed('simulate', options));

/** The workloads that a spec with this generator, seed and parameters has as its first samples. */
export const generate: typeof import('./harness/api/generate.ts').generate = async (generator, options) =>
  (await import('./harness/api/generate.ts')).generate(generator, reviewed('generate', options));

/** Task sets as the text of another format. */
export const convert: typeof import('./harness/api/convert.ts').convert = async (sets, options) =>
  (await import('./harness/api/convert.ts')).convert(sets, reviewed('convert', options));

/** Looks for a simulated schedule that beats a test. */
export const crosscheck: typeof import('./harness/api/crosscheck.ts').crosscheck = async (options) =>
  (await import('./harness/api/crosscheck.ts')).crosscheck(reviewed('crosscheck', options));

/** Measures the emulated kernel's costs on task sets, for the `profile` of the simulator and the analyses. */
export const calibrate: typeof import('./harness/api/calibrate.ts').calibrate = async (sets, options) =>
  (await import('./harness/api/calibrate.ts')).calibrate(sets, reviewed('calibrate', options));

/** Which back ends work on this machine. */
export const doctor: typeof import('./harness/api/doctor.ts').doctor = async () =>
  (await import('./harness/api/doctor.ts')).doctor();

/** Fetches the kernel of the Linux guest into the user's cache. */
export const setup: typeof import('./harness/api/setup.ts').setup = async (options) =>
  (await import('./harness/api/setup.ts')).setup(reviewed('setup', options));

/** Brings back the workload of a stored trial, runs it again, and compares. */
export const replay: typeof import('./harness/api/replay.ts').replay = async (experiment, options) =>
  (await import('./harness/api/replay.ts')).replay(experiment, reviewed('replay', options));

/** Checks specs without running them. Throws an InputError. */
export const validate: typeof import('./harness/api/validate.ts').validate = async (specs, options) =>
  (await import('./harness/api/validate.ts')).validate(specs, reviewed('validate', options));

/** The built-in generators and back ends, and the bundled experiments. */
export const list: typeof import('./harness/api/list.ts').list = async () =>
  (await import('./harness/api/list.ts')).list();

/** Writes a starter spec and the JSON Schema beside it, and returns the two files. */
export const init = async (target?: string): Promise<string[]> => (await import('./harness/api/init.ts')).init(target);

/** Runs the `program` that a module exports, on real threads. */
export const runProgram: typeof import('./backends/threads/run-program.ts').runProgram = async (...args) =>
  (await import('./backends/threads/run-program.ts')).runProgram(...args);

/** For a back end that judges a schedule: simulates a set, and returns all that happened. */
export const recordSchedule = async (...args: Parameters<RecordSchedule>): Promise<ReturnType<RecordSchedule>> =>
  (await import('./backends/simulator/record.ts')).recordSchedule(...args);

/** For a back end that produces times: the tests and the fit of `tail`, on a list. */
export const analyzeTail = async (...args: Parameters<AnalyzeTail>): Promise<ReturnType<AnalyzeTail>> =>
  (await import('./stats/tail-analysis.ts')).analyzeTail(...args);

/** Compares two labels, runs, commits or branches, metric by metric. */
export const compare: typeof import('./harness/api/compare.ts').compare = async (base, head, options) =>
  (await import('./harness/api/compare.ts')).compare(base, head, reviewed('compare', options));

/** Finds the steps in the history of every tracked metric, and draws the trends. */
export const changes: typeof import('./harness/api/changes.ts').changes = async (options) =>
  (await import('./harness/api/changes.ts')).changes(reviewed('changes', options));

/** One night: restores a history, runs a spec or imports results, saves the history, and judges it. */
export const track: typeof import('./harness/api/track.ts').track = async (source, options) =>
  (await import('./harness/api/track.ts')).track(source, reviewed('track', options));

/** Finds the first commit at which a gating metric of a spec is worse. */
export const bisect: typeof import('./harness/api/bisect.ts').bisect = async (spec, good, bad, options) =>
  (await import('./harness/api/bisect.ts')).bisect(spec, good, bad, reviewed('bisect', options));

/** Finds the steps in plain series of numbers, or in a file of them. */
export const seriesChanges = async (
  ...[series, options]: Parameters<SeriesChanges>
): Promise<ReturnType<SeriesChanges>> =>
  (await import('./harness/api/series-changes.ts')).seriesChanges(series, reviewed('seriesChanges', options));

/** Stores the results of another tool, or a history that `exportHistory` wrote, as runs. */
export const importResults: typeof import('./harness/api/import.ts').importResults = async (file, options) =>
  (await import('./harness/api/import.ts')).importResults(file, reviewed('importResults', options));

/** Saves every run's numbers as one Parquet file. */
export const exportHistory: typeof import('./harness/api/export.ts').exportHistory = async (file, options) =>
  (await import('./harness/api/export.ts')).exportHistory(file, reviewed('exportHistory', options));

/** Writes a site with the scorecard and a page for each stored experiment, and returns its front page. */
export const report: typeof import('./harness/api/report.ts').report = async (options) =>
  (await import('./harness/api/report.ts')).report(reviewed('report', options));

/** Renders a notebook over the stored results, and returns the file that it wrote. */
export const renderNotebook: typeof import('./harness/api/notebook.ts').renderNotebook = async (name, options) =>
  (await import('./harness/api/notebook.ts')).renderNotebook(name, reviewed('renderNotebook', options));

/** Adds the runs of other results folders, such as those of shards. */
export const merge: typeof import('./harness/api/merge.ts').merge = async (folders, options) =>
  (await import('./harness/api/merge.ts')).merge(folders, reviewed('merge', options));

/** Removes old or bad runs for good. */
export const prune: typeof import('./harness/api/prune.ts').prune = async (options) =>
  (await import('./harness/api/prune.ts')).prune(reviewed('prune', options));

/** Tests a column of times for independence, fits its tail, and estimates what a run exceeds with a given probability. */
export const tail: typeof import('./harness/api/tail.ts').tail = async (name, options) =>
  (await import('./harness/api/tail.ts')).tail(name, reviewed('tail', options));
