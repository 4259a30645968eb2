import { InputError, z } from 'schedlab';

export const MOST_TASKS = 10_000;
export const TOO_MANY_TASKS = `a set may have up to ${MOST_TASKS} tasks, and this has more; are several sets run together?`;
export const MOST_TIME = 1e9;
export const wholeTime = z.int().min(1).max(MOST_TIME);
export const coreCount = z.int().min(1).max(1024);

/** A task of a system with two criticality levels. Only a HI task runs in HI mode, so a LO task's `cHi` is 0. */
export interface McTask {
  readonly name: string;
  readonly isHi: boolean;
  readonly cLo: number;
  readonly cHi: number;
}

export const mcTaskSchema = z.strictObject({
  name: z.string().min(1),
  criticality: z.enum(['HI', 'LO']),
  c_lo: wholeTime,
  c_hi: wholeTime.optional(),
});

/** Checks the list under the key `tasks`. */
export function toMcTasks(written: readonly z.output<typeof mcTaskSchema>[]): McTask[] {
  const names = new Set<string>();
  return written.map(({ name, criticality, c_lo, c_hi }, index) => {
    const refuse = (key: string, message: string): never => {
      throw new InputError(message, ['tasks', index, key]);
    };
    const isHi = criticality === 'HI';
    if (names.has(name)) refuse('name', `two tasks are named ${name}; rename one`);
    if (isHi && c_hi === undefined) refuse('c_hi', `missing; ${name} is a HI task, which needs it`);
    if (!isHi && c_hi !== undefined) refuse('c_hi', `${name} is a LO task, which has only c_lo; remove this`);
    if (c_hi !== undefined && c_hi < c_lo) refuse('c_hi', `${name} has c_hi ${c_hi}, below its c_lo of ${c_lo}`);
    names.add(name);
    return { name, isHi, cLo: c_lo, cHi: c_hi ?? 0 };
  });
}
