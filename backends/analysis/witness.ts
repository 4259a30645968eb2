import { overheadParameters } from '../../model/overheads/overhead-parameters.ts';
import type { Settings, Witness } from '../../model/plug-ins/backend.ts';
import type { TestOptions } from './tests.ts';

const UNIPROCESSOR = { deadlines: 'arbitrary', jitter: true, resources: 'nested', non_preemptive: true, ties: true };
const SPINNING = { cpus: 4, partitioned: true, deadlines: 'constrained', resources: 'flat', ties: true };
const NESTED = { ...SPINNING, resources: 'nested' };

const WITNESSES: Record<TestOptions['test'], Required<Omit<Witness, 'time'>>> = {
  'fp-rta': { simulator: { policy: 'fp' }, workloads: UNIPROCESSOR },
  'edf-qpa': { simulator: { policy: 'edf' }, workloads: UNIPROCESSOR },
  'edf-rta': { simulator: { policy: 'edf' }, workloads: UNIPROCESSOR },
  'liu-layland': {
    simulator: { policy: 'fp' },
    workloads: { deadlines: 'implicit', priorities: 'deadline-monotonic' },
  },
  hyperbolic: { simulator: { policy: 'fp' }, workloads: { deadlines: 'implicit', priorities: 'deadline-monotonic' } },
  'global-fp': { simulator: { policy: 'fp' }, workloads: { cpus: 4, deadlines: 'constrained' } },
  'global-edf': { simulator: { policy: 'edf' }, workloads: { cpus: 4, deadlines: 'arbitrary' } },
  msrp: { simulator: { policy: 'fp', protocol: 'msrp' }, workloads: SPINNING },
  mrsp: { simulator: { policy: 'fp', protocol: 'mrsp' }, workloads: SPINNING },
  'msrp-holistic': { simulator: { policy: 'fp', protocol: 'msrp' }, workloads: SPINNING },
  'mrsp-holistic': { simulator: { policy: 'fp', protocol: 'mrsp' }, workloads: SPINNING },
  'nested-mrsp': { simulator: { policy: 'fp', protocol: 'mrsp' }, workloads: NESTED },
  'nested-mrsp-unsafe': { simulator: { policy: 'fp', protocol: 'mrsp' }, workloads: NESTED },
};

/** The parameters that mean the same to the simulator. */
const PASSED_ON = [...Object.keys(overheadParameters), 'profile', 'protocol', 'local', 'raise_ceilings'];

export function witness(settings: Settings): Witness {
  const { simulator, workloads } = WITNESSES[settings.test as TestOptions['test']];
  const passed = Object.entries(settings).filter(([name]) => PASSED_ON.includes(name));
  return {
    simulator: { ...simulator, ...Object.fromEntries(passed) },
    workloads: settings.protocol === 'pip' ? { ...workloads, non_preemptive: false } : workloads,
    time: settings.time === 'discrete' ? 'discrete' : 'dense',
  };
}
