import type { Settings, Witness } from '../../model/plug-ins/backend.ts';

/** The plainest sets that exercise a protocol: for a test that does not say what it covers. */
export function witness(settings: Settings): Witness {
  const spins = settings.protocol === 'msrp' || settings.protocol === 'mrsp';
  const sharing = settings.protocol === undefined ? {} : { resources: 'flat' };
  return {
    simulator: settings,
    workloads: { priorities: 'deadline-monotonic', ...sharing, ...(spins && { cpus: 4, partitioned: true }) },
  };
}
