import { definePolicy } from '../../../model/plug-ins/policy.ts';

export const edf = definePolicy({ description: 'Earliest deadline first', rank: ({ deadline }) => deadline });
