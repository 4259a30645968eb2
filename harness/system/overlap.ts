import pLimit from 'p-limit';

/** Two keep both DuckDB and this thread busy. */
const AT_ONCE = 2;

/** Works on the next item while the last one waits. It ends only when none is under way, with the earliest item's error. */
export async function overlapping<T, R>(items: readonly T[], work: (item: T) => Promise<R>): Promise<R[]> {
  const errors = new Map<number, unknown>();
  const results = await pLimit(AT_ONCE).map(items, (item, index) =>
    errors.size > 0 ? undefined : work(item).catch((error: unknown) => void errors.set(index, error)),
  );
  if (errors.size > 0) throw errors.get(Math.min(...errors.keys()));
  return results as R[];
}
