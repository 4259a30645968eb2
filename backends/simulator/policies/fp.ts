import { definePolicy } from '../../../model/plug-ins/policy.ts';

export const fp = definePolicy({ description: 'Fixed priorities', rank: ({ task }) => -task.priority });
