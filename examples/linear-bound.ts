import { defineTest } from 'schedlab';

// A sufficient fixed-priority test with no iteration: each interfering task's
// demand is replaced by the straight line that bounds it from above.
export default defineTest({
  description: 'A closed-form upper bound on fixed-priority response times',
  policy: 'fp',
  // Jitter, resources, non-preemptive tasks and several CPUs are not listed, so schedlab refuses them.
  covers: ['constrained-deadlines'],
  run({ tasks }) {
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
