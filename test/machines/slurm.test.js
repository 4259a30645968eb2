import { afterEach, expect, test, vi } from 'vitest';
import { PAUSE_MS } from '../../dist/harness/slurm/jobs.js';
import { lab } from '../support/lab.js';
import { smallSpec } from '../support/project.js';
import { standIns } from '../support/stand-ins.js';

Object.assign(PAUSE_MS, { first: 5, longest: 20 });
afterEach(() => vi.unstubAllEnvs());

const TIMES_OUT = 'echo "error: Socket timed out on send/recv operation" >&2; exit 1';
const REFUSES = 'echo "error: Invalid job array specification" >&2; exit 1';

/** Each script is shell text that sees `$n`, the number of this call of its program. The queue is a file of indices. */
function cluster({ sbatch = 'take 0 1; echo 7', squeue = 'list', scancel = '' }) {
  const self = lab({ calls: '', queue: '' });
  const script = (name, body) => `cd '${self.folder}'; echo "${name} $*" >> calls; n=$(grep -c ^${name} calls)
take() { printf '%s\\n' "$@" >> queue; }
list() { sed 's/$/ PENDING Priority/' queue; }
${body}`;
  const scripts = Object.entries({ sbatch, squeue, scancel }).map(([name, body]) => [name, script(name, body)]);
  vi.stubEnv('PATH', standIns(self, Object.fromEntries(scripts)));
  const calls = (name) =>
    self
      .read('calls')
      .split('\n')
      .filter((line) => line.startsWith(name));
  const run = (slurm, more) => self.run(smallSpec(), { executor: 'slurm', arraySize: 2, ...slurm, ...more });
  return {
    ...self,
    calls,
    run,
    detach: (slurm) => run({ detach: true, ...slurm }),
    /** Follows the campaign until the condition holds, and then presses Ctrl-C. */
    async follow(condition, slurm) {
      const stop = new AbortController();
      const onProgress = () => condition() && stop.abort(new Error('interrupted'));
      await expect(run(slurm, { signal: stop.signal, onProgress })).rejects.toThrow('interrupted');
    },
  };
}

test('a resubmission that times out is tried again, and cancels nothing', async () => {
  const { follow, calls } = cluster({
    sbatch: `case $n in 1) take 0;; 2|3|4|5) ${TIMES_OUT};; *) take 1;; esac; echo $n`,
  });
  await follow(() => calls('sbatch').length === 6);
  // The one is that of Ctrl-C.
  expect(calls('scancel')).toHaveLength(1);
  expect(calls('sbatch').map((line) => /--array=(\S+)/.exec(line)[1])).toEqual(['0-1', '1', '1', '1', '1', '1']);
});

test('a job that was taken though sbatch timed out is found, even a moment late', async () => {
  const { detach, calls } = cluster({ sbatch: `take 0 1; ${TIMES_OUT}`, squeue: '[ $n = 1 ] || list' });
  await detach();
  await detach();
  expect([calls('sbatch').length, calls('scancel')]).toEqual([1, []]);
});

test('--detach returns only once the job is in the queue', async () => {
  const { detach, read } = cluster({ sbatch: `[ $n = 1 ] && { ${TIMES_OUT}; }; take 0 1; echo 7` });
  await detach();
  expect(read('queue')).toBe('0\n1\n');
});

test("a command's first squeue may time out", async () => {
  const { detach, calls } = cluster({ squeue: `[ $n -le 2 ] && { ${TIMES_OUT}; }; list` });
  await detach();
  await detach();
  expect([calls('sbatch').length, calls('squeue').length]).toEqual([1, 3]);
});

test.each(['sbatch', 'squeue'])('when %s never gets an answer, the run ends and cancels nothing', async (name) => {
  const { run, calls } = cluster({ [name]: TIMES_OUT });
  await expect(run()).rejects.toThrow(/Socket timed out.*nothing was cancelled/s);
  expect([calls(name).length, calls('scancel')]).toEqual([11, []]);
});

test.each([
  ['at once', '', 1],
  ['after a time-out', `[ $n = 1 ] && { ${TIMES_OUT}; };`, 2],
])('a campaign that was refused %s is forgotten', async (_, first, tries) => {
  const { detach, calls } = cluster({
    sbatch: `${first} case "$*" in *--array=0-9*) ${REFUSES};; esac; take 0 1; echo 7`,
  });
  await expect(detach({ arraySize: 10 })).rejects.toThrow('Invalid job array specification');
  expect(calls('sbatch')).toHaveLength(tries);
  await detach();
  expect(calls('sbatch').at(-1)).toContain('--array=0-1 ');
});

test.each([
  [['--clusters=other'], "echo '7;other'", 'other'],
  [['-M', 'other,third'], "echo 'Welcome'; echo '7;other'", 'other'],
  [['-Mother,third'], TIMES_OUT, 'other,third'],
])('with %j the job is followed and cancelled where it went', async (sbatch, answer, asked) => {
  const { detach, follow, calls } = cluster({
    sbatch: `take 0 1; ${answer}`,
    squeue: `[ "$1" = --clusters=${asked} ] && echo 'CLUSTER: other' && list; true`,
  });
  await detach({ sbatch });
  await follow(() => calls('squeue').length > 4);
  expect([calls('sbatch').length, calls('scancel')]).toEqual([1, [expect.stringContaining(`--clusters=${asked} `)]]);
});

test('scancel is tried again, and the user is told if the jobs may go on', async () => {
  const { follow, calls, warnings } = cluster({ scancel: TIMES_OUT });
  await follow(() => true);
  expect([calls('scancel').length, warnings]).toEqual([3, [expect.stringMatching(/end them with scancel --name=/)]]);
});
