import { defineBackend, type Task } from 'schedlab';

// A sufficient fixed-priority test with no iteration: each interfering task's
// demand is replaced by the straight line that bounds it from above.
export default defineBackend({
  description: 'A closed-form upper bound on fixed-priority response times',
  takes: 'task-set',
  kind: 'computed',
  metrics: { schedulable: { type: 'boolean', better: 'higher' } },
  taskMetrics: { response: { type: 'time', better: 'lower' } },
  witness: () => ({ simulator: { policy: 'fp' }, workloads: { deadlines: 'constrained', ties: true } }),
  run({ cpus, tasks }) {
    if (cpus > 1 || !tasks.every(isSimple))
      throw new Error('the bound is for independent preemptive tasks on one CPU, D <= T');
    const responses = tasks.map((task) => {
      const others = tasks.filter((other) => other !== task && other.priority >= task.priority);
      const load = others.reduce((sum, { wcet, period }) => sum + wcet / period, 0);
      const burst = others.reduce((sum, { wcet, period }) => sum + wcet * (1 - wcet / period), 0);
      const bound = Math.ceil((task.wcet + burst) / (1 - load));
      return load < 1 && bound <= task.deadline ? bound : null;
    });
    return {
      schedulable: !responses.includes(null),
      tasks: responses.map((response) => ({ response })),
    };
  },
});

function isSimple({ deadline, period, jitter, blocking, sections, preemptive }: Task): boolean {
  return preemptive && deadline <= period && jitter === 0 && blocking === 0 && sections.length === 0;
}
