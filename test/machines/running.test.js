import os from 'node:os';
import { execa, execaSync } from 'execa';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { drawSet, withoutTies } from '../../benchmarks/against-simulator.ts';
import { MachineWatch } from '../../dist/harness/run/machine-watch.js';
import { simulate } from '../../dist/index.js';
import { allowedCoreCount, usableCores } from '../../dist/model/cores.js';
import { CLI, project, smallSpec } from '../support/project.js';
import { needs } from '../support/tools.js';

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

const V1 = 'sys/fs/cgroup/cpu/job/cpu.cfs_';

test.each([
  [{ 'sys/fs/cgroup/cpu.max': '100000 100000\n' }, 1],
  [{ 'sys/fs/cgroup/cpu.max': '20000 100000\n' }, 1],
  [{ 'sys/fs/cgroup/cpu.max': 'max 100000\n' }, Infinity],
  [
    {
      'proc/self/cgroup': '0::/a/b\n',
      'sys/fs/cgroup/a/cpu.max': '150000 100000',
      'sys/fs/cgroup/a/b/cpu.max': 'max 100000',
    },
    1,
  ],
  [
    {
      'proc/self/cgroup': '3:cpuset:/\n2:cpu,cpuacct:/job\n',
      [`${V1}quota_us`]: '50000\n',
      [`${V1}period_us`]: '50000\n',
    },
    1,
  ],
  [{ 'proc/self/cgroup': '2:cpu:/job\n', [`${V1}quota_us`]: '-1\n', [`${V1}period_us`]: '50000\n' }, Infinity],
  [{}, Infinity],
])('the usable cores heed the quota of %j, and those of SCHED_DEADLINE do not', (files, quota) => {
  const { folder } = project({
    ...files,
    'proc/self/status': 'Cpus_allowed:\tff\nCpus_allowed_list:\t0-3,6,8-63\n',
    'sys/devices/system/cpu/online': '0-7\n',
  });
  expect([usableCores(folder), allowedCoreCount(folder)]).toEqual([Math.min(quota, os.availableParallelism()), 5]);
});

describe('other load', () => {
  /** On a machine that does nothing but run a program of ours, for so much CPU time. */
  function conditionsAfter(busyMs) {
    let user = 0;
    vi.spyOn(os, 'cpus').mockImplementation(() => [{ times: { user, nice: 0, sys: 0, irq: 0 } }]);
    const watch = new MachineWatch({ points: [], loaded: { spec: { name: 'quiet' } } });
    execaSync(process.execPath, ['-e', `while (process.cpuUsage().user < ${1000 * busyMs});`]);
    user += busyMs;
    const warnings = [];
    return { ...watch.conditions((message) => warnings.push(message)), warnings };
  }

  test('is never our own programs', () => {
    expect(conditionsAfter(300)).toMatchObject({ other_load: 0, noisy: false, warnings: [] });
  });

  test.each([
    ['darwin', expect.toBeOneOf([0, null])],
    ['win32', null],
  ])('nor is it on %s', (platform, other_load) => {
    vi.stubGlobal('process', Object.create(process, { platform: { value: platform } }));
    expect(conditionsAfter(300)).toMatchObject({ other_load, noisy: false, warnings: [] });
  });
});

describe('a file system without locks', () => {
  needs('cc');

  const NO_LOCKS = `#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>
int fcntl(int fd, int command, ...) {
  va_list rest;
  va_start(rest, command);
  char link[64], path[4096] = "";
  sprintf(link, "/proc/self/fd/%d", fd);
  if ((command == F_SETLK || command == F_GETLK) && readlink(link, path, 4095) > 0 && strstr(path, "/results/"))
    return errno = REASON, -1;
  return syscall(SYS_fcntl, fd, command, va_arg(rest, void *));
}
int fcntl64(int, int, ...) __attribute__((alias("fcntl")));`;

  test.each(['ENOLCK', 'ENOSYS', 'ENOTSUP'])('works, and is named once: %s', async (reason) => {
    const { folder, path } = project({ 'spec.yaml': smallSpec({ samples: 2 }), 'no-locks.c': NO_LOCKS });
    await execa('cc', ['-shared', '-fPIC', `-DREASON=${reason}`, 'no-locks.c', '-o', 'no-locks.so'], { cwd: folder });
    const cli = (...args) => execa('node', [CLI, ...args], { cwd: folder, env: { LD_PRELOAD: './no-locks.so' } });
    const { stderr } = await cli('run', 'spec.yaml');
    expect(stderr.match(/has no locks|another program|damaged/g)).toEqual(['has no locks']);
    const { DuckDBInstance } = await import('@duckdb/node-api');
    const database = await DuckDBInstance.create(path('results/schedlab.duckdb'), { access_mode: 'READ_ONLY' });
    const stored = await (await database.connect()).runAndReadAll('select count(*)::int from history');
    database.closeSync();
    expect(stored.getRows()).toEqual([[8]]);
    expect((await cli('query', 'select count(*) as n from trials', '--format', 'csv')).stdout).toBe('n\n8');
  });
});

test("the order of the tasks makes no difference to the sets of SCHED_DEADLINE's benchmark", async () => {
  const responses = async (set) => {
    const [{ tasks }] = await simulate(set, { policy: 'edf', horizon: '3s' });
    return Object.fromEntries(tasks.map(({ sum_response }, at) => [set.tasks[at].name, sum_response]));
  };
  const bothWays = (set) => Promise.all([set, { ...set, tasks: set.tasks.toReversed() }].map(responses));
  for (let sample = 0; sample < 5; sample++) {
    const set = await drawSet(2, sample);
    const [tied, untied] = [await bothWays(set), await bothWays(withoutTies(set))];
    expect(tied[0]).not.toEqual(tied[1]);
    expect(untied[0]).toEqual(untied[1]);
  }
});
