import { execa } from 'execa';
import { InputError } from '../../model/errors.ts';

export interface SlurmOptions {
  /** How many array tasks share the work; by default 16. */
  readonly arraySize?: number;
  /** How many of them may run at once. */
  readonly arrayLimit?: number;
  readonly partition?: string;
  readonly account?: string;
  /** For each array task, as sbatch writes them: `2:00:00`, `4G`. */
  readonly time?: string;
  readonly memory?: string;
  /** Further arguments for sbatch, such as `--exclusive`. */
  readonly sbatch?: readonly string[];
  /** Submit, and return without waiting. */
  readonly detach?: boolean;
}

export interface Submission extends SlurmOptions {
  readonly name: string;
  /** It has the script `task.sh`, and gets the logs. */
  readonly folder: string;
  readonly tasks: readonly number[];
  readonly cpus: number;
  readonly command: readonly string[];
}

/** Any other state, such as SUSPENDED, may still lead to results. */
const ENDED = /^(BOOT_FAIL|CANCELLED|COMPLETED|DEADLINE|FAILED|NODE_FAIL|OUT_OF_MEMORY|PREEMPTED|REVOKED|TIMEOUT)$/;

/** What the commands say when the controller is busy or away. */
const PASSING =
  /timed out|Unable to contact|connect failure|Connection re(fused|set)|Zero Bytes|Communication \w+ failure|temporarily|try again|standby mode/i;

/** Stands for the cluster that the commands ask by default. */
export const LOCAL = '';

/** The command may or may not have taken effect. */
export class NoAnswer extends InputError {}

/** Where sbatch may put a job: a cluster, or a list of them. */
export function clustersAsked({ sbatch = [] }: SlurmOptions): string {
  const named = [...sbatch.join(' ').matchAll(/(?:^| )(?:--clusters?[= ]|-M ?)(\S+)/g)].at(-1)?.[1];
  return named ?? process.env.SBATCH_CLUSTERS ?? LOCAL;
}

export async function submit(submission: Submission): Promise<{ id: string; cluster: string }> {
  const { name, folder, tasks, cpus, command, arrayLimit, partition, account, time, memory, sbatch = [] } = submission;
  const optional = Object.entries({ partition, account, time, mem: memory }).flatMap(([key, value]) =>
    value === undefined ? [] : `--${key}=${value}`,
  );
  const printed = await slurm('sbatch', folder, [
    ...['--nodes=1', '--ntasks=1', `--cpus-per-task=${cpus}`, ...optional, ...sbatch],
    // These come last, so that none of the user's replaces them. Slurm's array indices count from 0.
    ...['--parsable', `--job-name=${name}`, '--output=task-%a.log', '--open-mode=append', '--no-requeue'],
    `--array=${rangesOf(tasks)}${arrayLimit ? `%${arrayLimit}` : ''}`,
    ...['task.sh', ...command],
  ]);
  // A site's wrapper may print lines of its own.
  const [, id = printed, cluster = clustersAsked(submission)] = /^(\d+)(?:;(\S+))?$/m.exec(printed) ?? [];
  return { id, cluster };
}

/** The array tasks that wait, run or are ending. The name finds them whichever submission they belong to. */
export async function queued(name: string, cluster: string): Promise<Map<number, string>> {
  const printed = await slurm('squeue', '.', [
    ...on(cluster),
    '--noheader',
    '--all',
    '--array',
    `--name=${name}`,
    '--states=all',
    '--format=%K %T %r',
  ]);
  const tasks = [...printed.matchAll(/^\s*(\d+) (\w+) (.*)$/gm)].filter(([, , state]) => !ENDED.test(state));
  return new Map(tasks.map(([, index, , reason]) => [Number(index), reason.trim()]));
}

export async function cancel(name: string, cluster: string): Promise<void> {
  await slurm('scancel', '.', [...on(cluster), `--name=${name}`]);
}

export function cancelLine(name: string, cluster: string): string {
  return ['scancel', ...on(cluster), `--name=${name}`].join(' ');
}

function on(cluster: string): string[] {
  return cluster === LOCAL ? [] : [`--clusters=${cluster}`];
}

async function slurm(program: string, cwd: string, args: readonly string[]): Promise<string> {
  // A filter in the user's environment would make running tasks look lost.
  const env = Object.fromEntries(
    Object.keys(process.env).flatMap((key) => (/^(SQUEUE|SCANCEL)_|^SBATCH_WAIT$/.test(key) ? [[key, undefined]] : [])),
  );
  // Its own process group keeps Ctrl-C from ending a submission halfway.
  const { failed, timedOut, code, stdout, stderr, shortMessage } = await execa(program, args, {
    cwd,
    env,
    reject: false,
    stdin: 'ignore',
    detached: true,
    timeout: 300_000,
  });
  if (code === 'ENOENT')
    throw new InputError(
      `${program} is not here; run this on a machine that can submit Slurm jobs, or leave out --executor`,
    );
  if (!failed) return stdout;
  // sbatch may have retried by itself before its last word, which decides.
  const isPassing = timedOut || PASSING.test(stderr.trim().split('\n').at(-1) ?? '');
  throw new (isPassing ? NoAnswer : InputError)(`${program} failed: ${stderr.trim() || shortMessage}`);
}

function rangesOf(indices: readonly number[]): string {
  const firsts = indices.filter((index, at) => indices[at - 1] !== index - 1);
  const lasts = indices.filter((index, at) => indices[at + 1] !== index + 1);
  return firsts.map((first, at) => (first === lasts[at] ? first : `${first}-${lasts[at]}`)).join(',');
}
