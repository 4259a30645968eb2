import { constants } from 'node:os';
import koffi from 'koffi';

// The scheduling calls of Linux, each for the calling thread.

const POLICIES = [
  'SCHED_OTHER',
  'SCHED_FIFO',
  'SCHED_RR',
  'SCHED_BATCH',
  'SCHED_ISO',
  'SCHED_IDLE',
  'SCHED_DEADLINE',
] as const;
type Policy = (typeof POLICIES)[number];

/** The C library has no wrapper for sched_setattr. */
const SCHED_SETATTR: Readonly<Record<string, number>> = { x64: 314, arm64: 274, riscv64: 274 };
const MASK_BYTES = 128;
const CLOCK_THREAD_CPUTIME_ID = 3;

const libc = koffi.load(null);
const call = {
  syscall: libc.func('long syscall(long number, long thread, void *attributes, long flags)'),
  setScheduler: libc.func('int sched_setscheduler(int thread, int policy, void *priority)'),
  getScheduler: libc.func('int sched_getscheduler(int thread)'),
  getParam: libc.func('int sched_getparam(int thread, void *priority)'),
  setAffinity: libc.func('int sched_setaffinity(int thread, size_t size, void *mask)'),
  getAffinity: libc.func('int sched_getaffinity(int thread, size_t size, void *mask)'),
  getCpu: libc.func('int sched_getcpu()'),
  getTime: libc.func('int clock_gettime(int clock, void *time)'),
};

function checked(result: number, what: string): number {
  if (result >= 0) return result;
  const errno = koffi.errno();
  const [code] = Object.entries(constants.errno).find(([, number]) => number === errno) ?? [String(errno)];
  throw Object.assign(new Error(`Linux refused ${what} with ${code}`), { code });
}

export function setPolicy(policy: 'SCHED_OTHER' | 'SCHED_FIFO', priority: number): void {
  checked(call.setScheduler(0, POLICIES.indexOf(policy), Int32Array.of(priority)), policy);
}

/** In milliseconds. */
export function setDeadline(runtime: number, deadline: number, period: number): void {
  const times = [runtime, deadline, period].map((time) => BigInt(Math.round(1e6 * time)));
  const attributes = BigUint64Array.of(0n, 0n, 0n, ...times);
  new Uint32Array(attributes.buffer).set([attributes.byteLength, POLICIES.indexOf('SCHED_DEADLINE')]);
  if (!SCHED_SETATTR[process.arch]) throw new Error(`SCHED_DEADLINE is not supported on ${process.arch}`);
  checked(Number(call.syscall(SCHED_SETATTR[process.arch], 0, attributes, 0)), 'SCHED_DEADLINE');
}

export function currentPolicy(): { policy: Policy; priority: number } {
  const priority = new Int32Array(1);
  checked(call.getParam(0, priority), 'sched_getparam');
  return { policy: POLICIES[checked(call.getScheduler(0), 'sched_getscheduler') & 0xff], priority: priority[0] };
}

/** From the highest down, as core 0 gets the most interrupts. */
export function allowedCores(): number[] {
  const mask = new Uint8Array(MASK_BYTES);
  checked(call.getAffinity(0, MASK_BYTES, mask), 'sched_getaffinity');
  return Array.from({ length: 8 * MASK_BYTES }, (_, index) => 8 * MASK_BYTES - 1 - index).filter(
    (core) => mask[core >> 3] & (1 << (core & 7)),
  );
}

export function pinTo(core: number): void {
  const mask = new Uint8Array(MASK_BYTES);
  mask[core >> 3] = 1 << (core & 7);
  checked(call.setAffinity(0, MASK_BYTES, mask), `pinning to core ${core}`);
}

export function currentCore(): number {
  return call.getCpu();
}

/** The CPU time that Linux has charged to the thread, in milliseconds. */
export function chargedMs(): number {
  const time = new BigInt64Array(2);
  checked(call.getTime(CLOCK_THREAD_CPUTIME_ID, time), 'clock_gettime');
  return 1000 * Number(time[0]) + Number(time[1]) / 1e6;
}
