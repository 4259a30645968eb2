import type { Metric } from '../../model/metric.ts';

export const TAIL_CAVEAT = {
  type: 'text',
  caveat: true,
  description: 'Says so if the tail looks heavier than the fit, whose estimate may then be too low; else null',
} as const satisfies Metric;
