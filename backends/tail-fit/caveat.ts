import type { Metric } from '../../model/plug-ins/metric.ts';

export const TAIL_CAVEAT = {
  type: 'text',
  // The warning is a statistical test, which some of any large number of trials fail by chance. So it decides no claim.
  caveat: {
    affects: ['pwcet', 'pwcet_alone', 'pwcet_ptc', 'pwcet_ftc'],
    note: 'the tail looks heavier than its fit, so the estimate may be too low',
  },
  description: 'Says so if the tail looks heavier than the fit, whose estimate may then be too low; else null',
} as const satisfies Metric;
