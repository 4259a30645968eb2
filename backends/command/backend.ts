import { z } from 'zod';
import { defineBackend } from '../../model/plug-ins/backend.ts';
import { timerName } from './launch.ts';
import { measure, withTrial } from './measure.ts';
import { declaredMetrics } from './output-metrics.ts';
import { argumentList, COMMAND_METRICS, commandParameters } from './parameters.ts';

export default defineBackend({
  description: 'Any program, timed from outside',
  takes: 'nothing',
  kind: 'measured',
  parameters: z.strictObject({
    run: argumentList.min(1).describe("The program and its arguments. `{workload}` stands for the workload's file"),
    ...commandParameters.shape,
  }),
  metrics: COMMAND_METRICS,
  moreMetrics: ({ output }) => declaredMetrics(output),
  environment: async () => ({ timer: await timerName() }),
  run: (workload, parameters, { sample }) =>
    withTrial(workload, parameters, sample, (runOnce) => measure(runOnce, parameters.run, parameters, sample)),
});
