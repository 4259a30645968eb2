import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';

// Node's own count heeds a CPU quota in some versions and not in others. `root` is where /proc and /sys are.

/** How many cores this process can keep busy: those it may run on, or fewer under a container's quota. */
export function usableCores(root = '/'): number {
  return Math.max(1, Math.min(availableParallelism(), Math.floor(quotaOf(root))));
}

/** How many cores the system may put this process on, whatever its quota. */
export function allowedCoreCount(root = '/'): number {
  const allowed = coresIn(/^Cpus_allowed_list:(.*)/m.exec(read(root, 'proc/self/status'))?.[1] ?? '');
  const online = coresIn(read(root, 'sys/devices/system/cpu/online'));
  return allowed.filter((core) => online.length === 0 || online.includes(core)).length || availableParallelism();
}

/** The tightest limit of our control group and those above it, in cores. Version 1 keeps it in two files. */
function quotaOf(root: string): number {
  const groups = read(root, 'proc/self/cgroup');
  const top = join(root, 'sys/fs/cgroup');
  const limits = [
    ...foldersDown(top, /^0::(.*)/m.exec(groups)?.[1]).map((folder) => read(folder, 'cpu.max').split(' ')),
    ...foldersDown(join(top, 'cpu'), /^\d+:(?:\w+,)*cpu(?:,\w+)*:(.*)/m.exec(groups)?.[1]).map((folder) => [
      read(folder, 'cpu.cfs_quota_us'),
      read(folder, 'cpu.cfs_period_us'),
    ]),
  ];
  return Math.min(...limits.map(([quota, period]) => Number(quota) / Number(period)).filter((cores) => cores > 0));
}

function foldersDown(top: string, group = ''): string[] {
  const names = group.split('/');
  return names.map((_, depth) => join(top, ...names.slice(0, depth + 1)));
}

/** From a list such as `0-3,8`. */
function coresIn(list: string): number[] {
  return [...list.matchAll(/(\d+)(?:-(\d+))?/g)].flatMap(([, first, last = first]) =>
    Array.from({ length: Number(last) - Number(first) + 1 }, (_, index) => Number(first) + index),
  );
}

function read(folder: string, name: string): string {
  try {
    return readFileSync(join(folder, name), 'utf8');
  } catch {
    return '';
  }
}
