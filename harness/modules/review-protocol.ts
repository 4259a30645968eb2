import type { Warn } from '../../model/errors.ts';
import type { TaskSet } from '../../model/task-set/task-set.ts';
import { fieldOf, type Prepared } from './module-call.ts';

/** Warns if the set names a locking protocol that the back end or its test will ignore. */
export function reviewProtocol({ protocol, tasks }: TaskSet, backend: Prepared<'backend'>, warn: Warn): void {
  if (!protocol || fieldOf(backend.module, 'protocol') || backend.test?.test.protocol === protocol) return;
  if (tasks.some(({ sections }) => sections.length > 0))
    warn(
      `the set's locks follow ${protocol}, but ${backend.test?.test.name ?? backend.ref.use} has no choice of protocol, and assumes its own`,
    );
}
