import { defineTransform, type Transform } from '../../../model/plug-ins/transform.ts';
import { deadlineMonotonic } from '../../../model/task-set/task-set.ts';

export function monotonicIn(field: 'period' | 'deadline'): Transform {
  return defineTransform({
    description: `Priorities by ${field}, the shortest most urgent, with ties in declaration order`,
    apply(set) {
      const priorities = deadlineMonotonic(set.tasks.map((task) => task[field]));
      return { set: set.withTasks((_, index) => ({ priority: priorities[index] })) };
    },
  });
}
