import { defineBackend } from '../../model/plug-ins/backend.ts';
import { HORIZON_CAVEAT } from '../schedule/overload.ts';
import { SET_METRICS, TASK_METRICS, totalsOf } from '../schedule/schedule-metrics.ts';
import { parameters } from './parameters.ts';
import { simulateSoundly } from './past-horizon.ts';
import { witness } from './witness.ts';

export default defineBackend({
  description: 'Discrete-event simulation of a schedule',
  takes: 'task-set',
  kind: 'computed',
  traces: true,
  witness,
  parameters,
  metrics: { ...SET_METRICS, horizon_caveat: HORIZON_CAVEAT },
  taskMetrics: TASK_METRICS,
  run(set, options, { random, trace }) {
    const { tasks, deadlock, caveat } = simulateSoundly(set, options, random.key(), trace);
    return Object.assign(totalsOf(tasks), {
      deadlock: deadlock !== null,
      deadlock_at: deadlock?.time ?? null,
      deadlock_cycle: deadlock?.cycle ?? null,
      horizon_caveat: caveat,
      tasks,
    });
  },
});
